import { describe, expect, test } from 'vitest';
import { fails, gives, show } from './support.js';

describe('reading', () => {
  gives([
    ["parsejson('{', 'spare')", "'spare'"],
    ["parsejson('false', 'spare')", "'spare'"],
    ['parseyaml("base: &b {x: 1}\\nmore: {<<: *b, y: 2}")[more]', "{'x' => 1, 'y' => 2}"],
    ["parsepson('7', undef)", 'undef'],
  ]);
  fails([
    ["parsejson('{', false)", 'input'],
    ['parseyaml(7)', 'input', 'expected a String of YAML'],
    [`parsejson('${'['.repeat(300)}', 'spare')`, 'limit'],
  ]);
});

describe('HOCON', () => {
  test.each([
    ['a.x = 1, a { y = 2 } // note', "{'a' => {'y' => 2, 'x' => 1}}"],
    ['a = [1.0, 2.50, 010, 5 s, null]', "{'a' => [1, 2.5, 8, '5 s', undef]}"],
    ['a = [1]\na += 2\nb = ${a} [3]', "{'a' => [1, 2], 'b' => [1, 2, 3]}"],
    ['p = bin, p = ${p}":sbin", p = ${?unset}', "{'p' => 'bin:sbin'}"],
    ['a = ${?unset} { x = ${b} }, b = """q"r"""', "{'a' => {'x' => 'q\"r'}, 'b' => 'q\"r'}"],
    ['"a.b".c = [${?"a.b"}]', "{'a.b' => {'c' => []}}"],
  ])('%s gives %s', (text, result) => expect(show('parsehocon($text)', { variables: { text } })).toBe(result));

  fails([
    ["parsehocon('a = ${b}, b = ${a}')", 'input', 'depends on itself'],
    ["parsehocon('a { b = ${a} }')", 'input', 'a value that holds it'],
    ["parsehocon('a = ${PATH}')", 'input', 'PATH is not set'],
    ["parsehocon('a = [1] {}')", 'input', 'one kind'],
    ["parsehocon('a = [1,,2]')", 'input', 'expected a value'],
    ['parsehocon(\'include "more"\', {})', 'unsupported'],
    [`parsehocon('a = xx${', a = ${a}${a}'.repeat(40)}')`, 'limit'],
  ]);
});

describe('writing', () => {
  gives([
    ['to_toml({t => [{k => 1}], s => {u => {v => []}}, z => 1})', '"z = 1\\n[s.u]\\nv = []\\n[[t]]\\nk = 1\\n"'],
    ['to_python({2 => /x/})', `'{"__ptype": "Hash", "__pvalue": [2, {"__ptype": "Regexp", "__pvalue": "x"}]}'`],
    ['to_ruby([Sensitive(1)])', 'Sensitive [value redacted]'],
    ['to_json([Sensitive(1)]).unwrap', "'[1]'"],
    ["base64('decode', base64('encode', 'naïve?>', 'urlsafe'), 'urlsafe')", "'naïve?>'"],
  ]);
  fails([
    ['to_toml({t => [{}, 1]})', 'type-mismatch', 'cannot hold Integer 1'],
    ['to_toml({1 => 1, a => 1})', 'type-mismatch', 'have no order'],
    ['to_json(Integer[1, 101].reduce(1) |$inner, $_| { [$inner] })', 'evaluation', 'max_nesting'],
    ["base64('decode', 'YQ', 'strict')", 'evaluation', 'not strict Base64'],
  ]);
});
