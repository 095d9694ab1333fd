import { describe } from 'vitest';
import { fails, gives } from './support.js';

describe('collections', () => {
  gives([
    ["['😀'.length, {1 => 2}.size, empty(undef), empty(0)]", '[1, 1, true, false]'],
    ["[2, 2.0, 'x', 'X', [2], [2], 2].unique", "[2, 2.0, 'x', 'X', [2]]"],
    ['{x => 1, y => 2, z => 1}.unique', "{['x', 'z'] => [1], ['y'] => [2]}"],
    ['{x => 1, y => 2}.group_by |$key, $value| { [$value > 1] }', "{[false] => [['x', 1]], [true] => [['y', 2]]}"],
    ['[5, 6, 7].partition |$index, $n| { $index == 1 }', '[[6], [5, 7]]'],
    ['[1, 2].any |$n| { if $n == 2 { fail("too far") } true }', 'true'],
    ['[].all |$n| { false }', 'true'],
    ["['😀xy'.index(/y/), ['X'].index('x'), {k => 3}.index |$value| { $value == 3 }]", "[2, undef, 'k']"],
  ]);
});

describe('order and numbers', () => {
  gives([
    ["['b', '😀', 'B', '\uff5e'].sort", "['B', 'b', '\uff5e', '😀']"],
    ['[[2, 0], [1, 9], [1]].sort', '[[1], [1, 9], [2, 0]]'],
    ["[max('9', '10'), max('9', '10x'), min([2, 1.5])]", "['10', '9', 1.5]"],
    ["[abs('-07'), floor('0x1f'), ceiling(-0.5), round(-0.5)]", '[7, 31, 0, -1]'],
  ]);
  fails([
    ["[1, 'x'].sort", 'type-mismatch', 'cannot compare'],
    ['[1, 2].sort |$a, $b| { $a < $b }', 'type-mismatch', 'must give a number'],
    ['max([])', 'evaluation', 'empty'],
    ["floor('many')", 'type-mismatch', 'not a number'],
  ]);
});

describe('nested data', () => {
  gives([
    ['{x => [1, 2]}.dig(x, -1)', '2'],
    ['dig({x => [1, 2]}, [x, 5], none)', "'none'"],
    ['dig({[x] => 1, x => 2}, [x])', '1'],
    [`{'x.y' => {'0' => 1, 0 => 2}}.with |$d| { [$d.get('"x.y".0'), $d.get('"x.y"."0"')] }`, '[2, 1]'],
    ["{x => [1]}.get('x.y') |$error| { $error.issue_code }", "'EXPECTED_INTEGER_INDEX'"],
    ["getvar('missing.key', 4)", '4'],
  ]);
  fails([
    ['{x => 1}.dig(x, y)', 'type-mismatch', "at ['x']"],
    ["'text'.get('x') |$error| { 1 }", 'type-mismatch', 'not an array or hash'],
    ["{}.get('x..y')", 'evaluation', 'not a dotted path'],
    ["getvar('$x')", 'evaluation', 'variable name'],
    ["import('x.pp')", 'evaluation', 'removed'],
  ]);
});

describe('iterators', () => {
  gives([
    ['Integer[1, 4000000000000].reverse_each.step(2000000000000).map |$n| { $n }', '[4000000000000, 2000000000000]'],
    ["'wxyz'.step(3).reverse_each.map |$letter| { $letter }", "['z', 'w']"],
    ['{x => 1, y => 2, z => 3}.slice(2)', "[[['x', 1], ['y', 2]], [['z', 3]]]"],
    ['[[1], 2].tree_each.map |$visit| { $visit[0] }', '[[], [0], [0, 0], [1]]'],
    ['[[1], 2].tree_each({order => breadth_first}).map |$visit| { $visit[0] }', '[[], [0], [1], [0, 0]]'],
  ]);
  fails([
    ['[1].slice(3) |$a, $b| { }', 'type-mismatch', 'one for each of 3 elements'],
    ['[1].slice(2) |$a, $b| { fail([$a, $b =~ Undef]) }', 'fail', '[1, true]'],
  ]);
});
