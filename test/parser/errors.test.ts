import { describe, expect, it } from 'vitest';
import { errorsOf } from './support.js';

/** In each case, `‸` marks where the error must point. */
function expectError(marked: string, words: string) {
  const [error] = errorsOf(marked.replace('‸', ''));
  expect(error.code).toBe('syntax');
  expect(`${error.message} / ${error.hint}`).toContain(words);
  expect(error.range?.start.offset).toBe(marked.indexOf('‸'));
}

describe('syntax errors', () => {
  it.each([
    ['f(1, ‸[2', "this '[' is never closed"],
    ["$a = ‸'open", 'this string is never closed'],
    ['"a‸${b"', "this '${' is never closed"],
    ['$a = ‸@(T)\ntext', 'this heredoc is never closed'],
    ['1 ‸/* note', "no closing '*/'"],
    ['[1, 2‸)', "expected ',' or ']', but found ')'"],
    ['f(1)‸)', 'nothing to close'],
    ['$a ‸+', "expected a value after '+'"],
    ['$a[‸]', 'expected an index'],
    ['user { al: uid => 1 ‸gid => 2 }', "add a comma before 'gid'"],
    ['user { al: uid ‸= 1 }', "write '=>' in place of '='"],
    ['‸user { uid => 1 }', 'has no title'],
    ['if $a {} else ‸if $b {}', "write 'elsif'"],
    ['if $a {} elseif $b { f() ‸}', "write 'elsif'"],
    ['if $a ‸= 1 {}', "write '=='"],
    ['$a ‸&& $b', "write 'and'"],
    ['$a ‸|| $b', "write 'or'"],
    ['$a ? 1 ‸: 2', "there is no 'a ? b : c'"],
    ['$a ‸+= 1', 'a variable cannot change'],
    ['f(‸“a”)', 'straight quotes'],
    ['1‸\u200b', 'U+200B'],
    ['‸0789', 'octal'],
    ['‸2e+5', "without its '+'"],
    ['‸9223372036854775808', 'too large'],
    ['"‸\\u{d800}"', 'not a Unicode character'],
    ['‸@(T/q)\nT', 'not a heredoc escape'],
    ['‸inclde web, db', "did you mean 'include'?"],
    ['$a.f(1‸,)', 'comma after its last argument'],
    ['[‸private]', 'reserved word'],
    ['node web ‸inherits base {}', 'cannot inherit'],
  ])('%j', expectError);

  it('shows the bracket that a wrong one fails to close', () => {
    expect(errorsOf('f(\n1]')[0].format()).toContain("test.pp:1:2: note: this '(' is still open");
  });
});

describe('static checks', () => {
  it.each([
    ['‸$Port', 'not a valid variable name'],
    ['[$a, ‸$2] = $b', 'set by a match'],
    ['‸$web::port = 1', 'another scope'],
    ['‸$h[k] = 1', 'values do not change'],
    ['‸port = 1', 'did you mean $port?'],
    ['‸$a == 1 f()', "write '=' to assign"],
    ['‸if $a { 1 } f()', 'never used'],
    ['class web { f() ‸$a }', 'a class returns nothing'],
    ['if $a { ‸class web {} }', 'top level or directly inside a class'],
    ['class web { ‸function f() {} }', 'only at the top level'],
    ['‸define Site {}', 'not a valid name'],
    ['‸function hash() {}', 'built-in type'],
    ["node ‸'a b' {}", 'host name'],
    ['function f($a, ‸$a) {}', 'declared twice'],
    ['define site(‸$title) {}', 'has it already'],
    ['class web(‸*$all) {}', 'only a function or a lambda'],
    ['f() |‸*$a, $b| {}', 'must come last'],
    ['class web($a = [‸$b = 1]) {}', 'cannot assign'],
    ['$a ? { default => 1, ‸default => 2 }', "'default' already"],
    ["{ [k] => 1, ‸['k'] => 2 }", 'twice'],
    ['$a = ‸User <| |>', 'no value'],
    ['User <| ‸uid > 1 |>', 'a query can use only'],
    ['user { al: ‸groups +> 1 }', 'override or a collector'],
    ['user { al: * => $a, ‸* => $b }', 'only one'],
    ['‸@class { web: }', 'cannot be virtual'],
    ['‸$f(1)', 'can be called'],
  ])('%j', expectError);

  it.each([
    '$a =~ /b/ f()',
    '{ 1 => a, 1.0 => b }',
    'f() |$a, $a| {}',
    'class web($a = f() || { $b = 1 }) {}',
    'User <| |> -> Group <| |>',
  ])('allows %j', (text) => expect(errorsOf(text)).toEqual([]));

  it('lists every fault, in the order of the text', () => {
    expect(errorsOf('$1 = $B\n$c::d = 2').map(({ range }) => range?.start.offset)).toEqual([0, 5, 8]);
  });

  it('allows a repeated key when not strict', () => {
    expect(errorsOf('{ k => 1, k => 2 }', { strict: false })).toEqual([]);
  });

  it('lets the caller judge regular expressions', () => {
    const regexpProblem = (pattern: string) => (pattern === '(' ? 'unbalanced' : undefined);
    expect(errorsOf('[/a/, /(/]', { regexpProblem })).toMatchObject([{ message: 'unbalanced' }]);
  });
});
