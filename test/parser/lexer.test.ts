import { describe, expect, it } from 'vitest';
import { checkSyntax, heredocProblem } from '../../src/parser/index.js';
import { errorsOf, shapeOf, sourceOf, templateShapeOf } from './support.js';

describe('tokens', () => {
  it.each([
    ['[0x2A, 017, 25e-1, 3.0]', '(Array 42 15 2.5f 3f)'],
    ['9223372036854775807', '9223372036854775807'],
    ['0x1e-2', '(- 30 2)'],
    ['[web-01, ::web, Web-db]', '(Array <web-01> ::web (- Web db))'],
    ['$total / 4 / 2', '(/ (/ $total 4) 2)'],
    ['$path =~ /^\\/srv/', '(=~ $path /^/srv/)'],
    ['$n = 8 /* eight */ + 1 # nine', '(Assignment $n (+ 8 1))'],
    ['4\u00a0+\u20035', '(+ 4 5)'],
    ['$n = $list[0]', '(Assignment $n (Access $list 0))'],
    ['$n = $list [0]', '(Assignment $n $list); (Array 0)'],
    ['$n = size (4)', '(Assignment $n (Call size 4))'],
    ['$n = size\n  (4)', '(Assignment $n size); (Parenthesized 4)'],
  ])('%j', (text, shape) => expect(shapeOf(text)).toBe(shape));
});

describe('strings', () => {
  it.each([
    [String.raw`'it\'s \\ \n'`, String.raw`<it's \ \n>`],
    [String.raw`"\t\s\$\"\q\u00e9\u{1F980}"`, '<\t $"\\qé🦀>'],
    ['"one \\\nline"', '<one line>'],
    ['"5$ or $-"', '<5$ or $->'],
    ['"$host:$::port[0]"', '(Interpolation $host <:> $::port <[0]>)'],
    ['"${ host }${case}${2}"', '(Interpolation $host $case $2)'],
    ['"${ports[0]}${ports.size + 1}"', '(Interpolation (Access $ports 0) (+ (Call size $ports) 1))'],
    ['"${2 + 3}${size(ports)}"', '(Interpolation (+ 2 3) (Call size ports))'],
    ['"${{k => "${v}"}}!"', '(Interpolation (Hash (HashEntry k (Interpolation $v))) <!>)'],
  ])('%j', (text, shape) => expect(shapeOf(text)).toBe(shape));
});

describe('heredocs', () => {
  it.each([
    ['@(T)\n  $raw\\n\nT', '<  $raw\\n\n>'],
    ['@(T)\n   one\n two\n  | T', '< one\n two\n>'],
    ['@(T)\r\n  one\r\n  two\r\n  |- T\r\n', '<one\r\ntwo>'],
    ['@(T)\n-T', '<>'],
    ['@(T/tL)\n  a\\t\\n\\\n  b\n  |- T', '<a\t\\nb>'],
    ['@("T")\n  "$who"\n  \\$x\n  |- T', '(Interpolation <"> $who <"\n\\> $x)'],
    ['@("T"/$)\n\\$who\n-T', '<$who>'],
    ['[@(L), @(R), # both\nleft\nL\nright\nR\n3]', '(Array <left\n> <right\n> 3)'],
  ])('%j', (text, shape) => expect(shapeOf(text)).toBe(shape));

  it.each([
    ['json', '{"a\\"": [1] /* c */}', true],
    ['json', '{a: 1}', false],
    ['geo+json', '[', false],
    ['base64', 'cG9w\ncA==\n', true],
    ['base64', 'cG9wcA', false],
    ['pp', '$ok = 1', true],
    ['pp', '$1 = 1', false],
    ['epp', '<%= %>', false],
    ['toml', '[[[', true],
  ])('%s %j is valid: %s', (syntax, text, isValid) => {
    expect(heredocProblem(syntax, text) === undefined).toBe(isValid);
    expect(errorsOf(`@(END:${syntax})\n${text}\nEND`)).toHaveLength(isValid ? 0 : 1);
  });
});

describe('templates', () => {
  it.each([
    ['', ''],
    ['Hi <%= $who %>!', '(Render <Hi >); (Render $who); (Render <!>)'],
    ['a\n  <%- $n = 1 -%>  \r\nb', '(Render <a\n>); (Assignment $n 1); (Render <b>)'],
    ['a <%# one %> b <%#- two -%>\nc', '(Render <a  bc>)'],
    ['<%% and %%>', '(Render <<% and %>>)'],
    ['<%- |$who| -%>\n<%= "%>" %>', '(Render <%>>)'],
    ['<% if $a { %>x<% } %><% else { %>y<% } %>', '(If $a (Block (Render <x>)) (Block (Render <y>)))'],
  ])('%j', (text, shape) => expect(templateShapeOf(text)).toBe(shape));

  it.each([
    ['a <%= $who', "this tag has no closing '%>'"],
    ['a <%# note', "this comment has no closing '%>'"],
    ['a <% |$who| %>', "found '|'"],
    ['<% |*$all| %>', 'only a function or a lambda'],
    ['<%= $a $b %>', "expected '%>'"],
    ['<% $who %>!', 'never used'],
  ])('refuses %j', (text, message) => expect(checkSyntax(sourceOf(text), 'template')[0].message).toContain(message));
});
