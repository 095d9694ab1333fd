import { describe, expect, test } from 'vitest';
import { fails, failure, gives } from './support.js';

describe('new', () => {
  gives([
    ["Integer[0, 99].new('57') |$n| { $n + 1 }", '58'],
    ["'0b110'.convert_to(Integer)", '6'],
    ["type Port = Integer[1, 65535] Port('8080')", '8080'],
    ["[Optional[Float]('2'), Optional[Float](undef), NotUndef[Boolean]('n')]", '[2.0, undef, false]'],
    ["Enum[red, green]('red')", "'red'"],
    ["[Regexp('a+b'), Regexp('a+b', true)]", String.raw`[/a+b/, /a\+b/]`],
    ["Type('Array[String, 1]')", 'Array[String, 1]'],
    ['Sensitive(Sensitive(7)).unwrap', '7'],
  ]);
  fails([
    ["Integer[0, 9]('57')", 'type-mismatch', 'the result of Integer()'],
    ["Enum[red, green]('blue')", 'type-mismatch', 'cannot make'],
    ['Float()', 'type-mismatch', 'Float() expects 1 to 2 arguments'],
    ["new('Integer', '1')", 'type-mismatch', '$type'],
  ]);
  test('a Sensitive value stays out of the message', () => {
    for (const code of [
      "Integer(Sensitive('s3cret'))",
      "Hash(Sensitive('s3cret'))",
      "sprintf('%d', Sensitive('s3cret'))",
    ]) {
      expect(failure(code).message).not.toContain('s3cret');
    }
  });
});

describe('numbers and booleans', () => {
  gives([
    ["['73', '- 073', '0x7B', '0B101', -7.9, true].map |$x| { Integer($x) }", '[73, -59, 123, 5, -7, 1]'],
    ["[Integer('073', 10), Integer('0b1', 16), Integer('-11', 2, true)]", '[73, 177, 3]'],
    ["Integer({'from' => '-70', 'radix' => 8, 'abs' => true})", '56'],
    ["Integer('9223372036854775807')", '9223372036854775807'],
    ["['073', '25e-1', '-0x20', '0', false].map |$x| { Float($x) }", '[73.0, 2.5, -32.0, 0.0, 0.0]'],
    ["['073', '7.0', '3e2', '0b11'].map |$x| { Numeric($x) }", '[59, 7.0, 300.0, 3]'],
    ['[Integer(Timespan(-2.5)), Float(Timespan(-2.5), true), Numeric(Timestamp(9))]', '[-3, 2.5, 9.0]'],
    ["['YES', 'n', 0.0, -3].map |$x| { Boolean($x) }", '[true, false, false, true]'],
  ]);
  fails([
    ["Integer('7.5')", 'type-mismatch', "String '7.5'"],
    ["Integer('091')", 'type-mismatch', 'cannot be converted'],
    ["Integer('7', 7)", 'type-mismatch', '$radix'],
    ["Integer('9223372036854775808')", 'evaluation', '64 bits'],
    ['Integer(1e19)', 'evaluation', '64 bits'],
    ["Boolean('on')", 'type-mismatch', "String 'on'"],
  ]);
});

describe('arrays and hashes', () => {
  gives([
    ["[Array('hé'), Array(2), Array({'k' => 1}), Array(Integer[4, 5])]", "[['h', 'é'], [0, 1], [['k', 1]], [4, 5]]"],
    ['[Array(undef, true), Array([7], true)]', '[[undef], [7]]'],
    ["Array(Binary('AQL/'))", '[1, 2, 255]'],
    ["[Hash([['k', 1], ['k', 2]]), Hash(['k', 1]), Hash([[1, 2], [3]])]", "[{'k' => 2}, {'k' => 1}, {[1, 2] => [3]}]"],
    ["Hash([[['a', 'b'], 1], [['l'], [5]], [['l', 2], 6]], tree)", "{'a' => {'b' => 1}, 'l' => [5, undef, 6]}"],
    ["Hash([[['l'], [5]], [['l', 2], 6]], hash_tree)", "{'l' => {0 => 5, 2 => 6}}"],
    ["Hash([[['a', 'b'], 1], [['a'], 2]], tree)", "{'a' => 2}"],
    ["$list = [5] $tree = Hash([[['l'], $list], [['l', 0], 6]], tree); [$list, $tree]", "[[5], {'l' => [6]}]"],
  ]);
  fails(
    [
      ['Array(2.5)', 'type-mismatch'],
      ["Hash(['k'])", 'evaluation', 'odd number'],
      ["Hash([[['a'], 1], [['a', 'b'], 2]], tree)", 'type-mismatch', 'cannot be followed'],
      ["Hash([[['l'], []], [['l', 4000000000], 1]], tree)", 'limit'],
      ['Array(4000000000)', 'limit'],
    ],
    { limits: { memory: 1e6 } },
  );
});

describe('Init', () => {
  gives([
    ["['12', 'twelve', ['12', 8], ['12', 7]].map |$x| { $x =~ Init[Integer] }", '[true, false, true, false]'],
    ["[Init[Integer, 8]('17'), Init[Integer](['17', 16]), Init[Hash]([1, 2])]", '[15, 23, {1 => 2}]'],
    ['[Float < Init[Integer], String < Init[Integer], Init[Float] < Init[Numeric]]', '[true, false, true]'],
    ['type Pair = Object[{attributes => {a => Integer, b => String}}] Tuple[Integer, String] < Init[Pair]', 'true'],
    ["Init[String, '%x']", "Init[String, '%x']"],
  ]);
  fails([
    ["'1' =~ Init[Integer, 7]", 'type-mismatch', 'cannot take'],
    ["'1' =~ Init[Scalar]", 'type-mismatch', 'that new can make'],
    ["Init('1')", 'type-mismatch', 'needs a type'],
  ]);
});

describe('Sensitive data', () => {
  gives([
    ["[unwrap('plain'), Sensitive(2).unwrap |$n| { $n * 3 }]", "['plain', 6]"],
    ["stdlib::rewrap_sensitive_data(['plain']) |$clear| { $clear[0] }", "'plain'"],
    ["stdlib::rewrap_sensitive_data({Sensitive('k') => [Sensitive(1)]}).unwrap", "{'k' => [1]}"],
    [
      'stdlib::rewrap_sensitive_data([Sensitive(1)]) |$clear| { stdlib::rewrap_sensitive_data($clear) }',
      'Sensitive [value redacted]',
    ],
  ]);
});
