import { describe } from 'vitest';
import { fails, gives } from './support.js';

describe('arrays', () => {
  gives([
    ['[any2array(undef), any2array(undef, 1), any2array({k => [1]})]', "[[], ['', 1], ['k', [1]]]"],
    ['concat([undef], undef, [[2]])', "[undef, '', [2]]"],
    ["difference([1, 1.0, 'a', [2]], [1, 'A', [2]])", "[1.0, 'a']"],
    ['intersection([{k => 1}, {k => 1}, 2], [{k => 1}, 2.0])', "[{'k' => 1}]"],
    ['union([1, 1], [1.0], [undef])', '[1, 1.0, undef]'],
    ['[member([1.0], 1), member([1, 2], [2, 1]), member([[1]], [1])]', '[false, true, false]'],
    ["prefix([undef, 2.0, ['x', undef]], '>')", `['>', '>2.0', '>["x", nil]']`],
    ["suffix({1 => a, '1' => b}, '!')", "{'1!' => 'b'}"],
    ["reverse('a😀b')", "'b😀a'"],
    ["values_at([a, b, c], ['0...2', [2]])", "['a', 'b', 'c']"],
    ["values_at([undef, false], '0-1')", '[false]'],
    ['zip([1, [2]], [3], true)', '[1, 3, 2, undef]'],
  ]);
  fails([
    ["values_at([a, b], '1-0')", 'evaluation', 'backwards'],
    ['values_at([a, b], -1)', 'evaluation', 'neither an index'],
    ['member([1], [])', 'type-mismatch'],
  ]);
});

describe('hashes', () => {
  gives([
    ["merge(undef, {a => 1, b => 2}, '', {a => 3})", "{'a' => 3, 'b' => 2}"],
    ['[4, 5].merge |$memo, $n| { {$n => $memo} }', '{4 => {}, 5 => {4 => {}}}'],
    ['{a => 1}.merge |$memo, $key, $value| { {$value => $key} }', "{1 => 'a'}"],
    ['[1, 2, 3].merge |$memo, $n| { if $n == 2 { break() }; {$n => 0} }', '{1 => 0}'],
    ['deep_merge({a => {b => 1}, c => {d => 1}}, {a => {e => 2}, c => 3})', "{'a' => {'b' => 1, 'e' => 2}, 'c' => 3}"],
    ["[has_key({'' => 1}, undef), has_key({1 => 1}, 1.0)]", '[true, false]'],
    ["join_keys_to_values({a => [], b => undef, c => [1, 2]}, '=')", "['b=', 'c=1', 'c=2']"],
  ]);
  gives([
    [
      '$a = range(1, 20).reduce({}) |$memo, $n| { deep_merge($memo, {k => {$n => 0}}) }; $b = deep_merge($a, {k => {1 => 9, 21 => 9}}); [$a[k][1], $a[k][21], $b[k][1]]',
      '[0, undef, 9]',
    ],
  ]);
  fails([['hash([a, [1, b]])', 'evaluation', 'a value for each key']]);
});

describe('filtering', () => {
  gives([
    ["[count([1, 1.0, '1'], 1), count('decade', 'a-d'), count('decade', '^e')]", '[2, 4, 4]'],
    ["[delete([1, 1.0, 2], 1), delete({1 => a}, 1.0), delete('a.b.', '.')]", "[[2], {1 => 'a'}, 'ab']"],
    ["[delete_at([a, b], '1'), delete_at([a, b], -3)]", "[['a'], ['a', 'b']]"],
    ["delete_regex(['x-1', 'x1', 1], '1')", "['x1', 1]"],
    ['delete_undef_values([undef, [undef]])', '[[undef]]'],
    ["delete_values({a => 1, b => 1.0, c => '1'}, 1)", "{'c' => '1'}"],
    ["reject({web => 1, db => 2}, '^w')", "{'db' => 2}"],
  ]);
  fails([
    ['delete_at([a], 1)', 'evaluation', 'beyond the end'],
    ["delete('a1', 1)", 'type-mismatch', 'only a String'],
  ]);
});

describe('choosing and sorting', () => {
  gives([
    ["[pick('', [], 1), pick_default(undef)]", "[[], '']"],
    ["[dig44([[1, 2]], ['0', -1]), dig44({a => false}, [a], 1), dig44({a => 'b'}, [a, 0], 1)]", '[2, false, 1]'],
    ["try_get_value({a => {1 => b}}, 'a.1', undef, '.')", "'b'"],
    ["[clamp('12', [1, 9]), clamp(2.9, 1, 9)]", '[9, 2]'],
    ['[a, b, "C"].stdlib::sort_by |$s| { $s }', "['C', 'a', 'b']"],
    ['[[2, a], [1, b], [1]].stdlib::sort_by |$s| { $s }', "[[1], [1, 'b'], [2, 'a']]"],
    ['{a => 2, b => 1, c => 2}.stdlib::sort_by |$key, $n| { $n }', "{'b' => 1, 'a' => 2, 'c' => 2}"],
  ]);
  fails([
    ["pick(undef, '')", 'evaluation'],
    ["clamp('-1', 0, 9)", 'type-mismatch', 'digits'],
    ['[true, false].stdlib::sort_by |$b| { $b }', 'type-mismatch', 'cannot compare'],
  ]);
});

describe('range', () => {
  gives([
    ["range('08', '11', -3)", '[8, 11]'],
    ["range('x...z')", "['x', 'y']"],
    ["range('Y', 'a', 4)", "['Y', ']', 'a']"],
    ["range('Az8', 'Ba0')", "['Az8', 'Az9', 'Ba0']"],
    ["range('1.9', '2.1')", "['1.9', '2.0', '2.1']"],
    ["range('n-8', 'o-1')", "['n-8', 'n-9']"],
    ["range('a', 'ab')[-3, 3]", "['z', 'aa', 'ab']"],
    ["range('Õ', 'Ø')", "['Õ', 'Ö', 'Ø']"],
    ['range(-2, 2)', "['-2']"],
    ['range(9007199254740991, 9007199254740993)', '[9007199254740991, 9007199254740992, 9007199254740993]'],
    ['range(1, 9223372036854775807)[-1]', '1000000'],
  ]);
  fails([
    ['range(1, 5, 0)', 'evaluation', 'other than 0'],
    ["range('five')", 'evaluation', 'not a range'],
  ]);
  fails([['range(1, 900000)', 'limit', 'memory']], { limits: { memory: 100_000 } });
  fails([["range('aaaaaaaa', 'zzzzzzzz', 1000000000)", 'limit', 'steps']], { limits: { steps: 100_000 } });
});
