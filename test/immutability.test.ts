import fc from 'fast-check';
import { expect, test } from 'vitest';
import { createEngine } from '../src/index.js';
import { gives } from './support.js';

// Hashes and `reduce` accumulators are extended in place where that cannot be seen. These try to see it.

gives([
  ['$start = [0]; [[1, 2].reduce($start) |$m, $n| { $m << $n }, $start]', '[[0, 1, 2], [0]]'],
  [
    '$a = 20.reduce({}) |$m, $n| { $m + {$n => 0} }; $b = 30.reduce($a) |$m, $n| { $m + {29 - $n => 1} }; [$a.size, $a[3], $b.size, $b[3]]',
    '[20, 0, 30, 1]',
  ],
  ['20.reduce({}) |$m, $n| { $m + {$n => $m} }.then |$all| { [$all[17].size, $all[19].size] }', '[17, 19]'],
  ['20.reduce({}) |$m, $n| { $m + {$n => $m.size} + {a => $m.size} }.then |$all| { [$all[19], $all[a]] }', '[20, 20]'],
  ['[1, 2].reduce([]) |$m, $n| { $m + {$n => 0} }', '[[1, 0], [2, 0]]'],
  ['[1, 2, 3].reduce([]) |$m, $n| { $m << $m }', '[[], [[]], [[], [[]]]]'],
  ['[1, 2, 3].reduce([]) |$m, $n| { $m + [$n] + [$m[-1]] }', '[1, undef, 2, undef, 3, undef]'],
  ['[1, 2, 3].reduce([]) |$m, $n| { $old = $m; $m + [$old] }', '[[], [[]], [[], [[]]]]'],
  ['[1, 2, 1, 3].reduce([]) |$m, $n| { if $n in $m { $m } else { $m << $n } }', '[1, 2, 3]'],
  ['[1, 2].map |$_| { [1, 2].reduce([]) |$m, $n| { $m << $n } }', '[[1, 2], [1, 2]]'],
  ['function size($v) { $v } [1, 2, 3].reduce([]) |$m, $n| { $m << $m.size }', '[[], [[]], [[], [[]]]]'],
  ['[1, 2].reduce([0]) |$m, $n| { concat($m, [$n], $m) }', '[0, 1, 0, 2, 0, 1, 0]'],
  ['[1, 2, 3].reduce([]) |$m, $n| { $m.concat([$n], $m.size) }', '[1, 0, 2, 2, 3, 4]'],
]);

test('every version of a hash keeps its entries, whatever is merged into it later', () => {
  const script = createEngine().compile(`
    $base = 20.reduce({}) |$hash, $n| { $hash + { "k\${n}" => $n } }
    $steps.reduce([$base]) |$versions, $step| { $versions << ($versions[$step[0]] + { "k\${step[1]}" => $step[2] }) }`);
  const step = fc.tuple(fc.nat(3), fc.nat(40), fc.integer());
  fc.assert(
    fc.property(fc.array(step, { maxLength: 30 }), (choices) => {
      const steps = choices.map(([back, key, value], index) => [Math.max(0, index - back), key, value]);
      const versions = [Object.fromEntries(Array.from({ length: 20 }, (_, n) => [`k${n}`, n]))];
      for (const [from, key, value] of steps) versions.push({ ...versions[from], [`k${key}`]: value });
      expect(script.evaluate({ steps }).map(Object.entries)).toEqual(versions.map(Object.entries));
    }),
    { seed: 1 },
  );
});

test('changing a result does not change the next run', () => {
  const script = createEngine().compile('[[1], {a => [2]}]');
  script.evaluate()[0].push(9);
  script.run().value[0].push(9);
  expect(script.evaluate()).toEqual([[1], { a: [2] }]);
});

// A long array or hash that `in` keeps asking gets an index, which must answer as the first scans did.
gives([
  [
    `$long = range(100, 200) + [2.0, 2.5, 'É', 'Ab', '7', [3], undef]
     20.map |$_| { [2, 3, 7, '2', 'é', 'aB', ''].map |$x| { $x in $long } }.unique`,
    '[[true, false, false, false, false, true, false]]',
  ],
  ["$long = range(100, 200) << /^a/; 20.map |$_| { ['ab' in $long, 'b' in $long] }.unique", '[[true, false]]'],
  [
    `$old = 100.reduce({}) |$m, $n| { $m + { "k\${n}" => 1 } }
     20.each |$_| { notice('x' in $old) }
     $new = $old + { 'X' => 1 }; ['x' in $new, 'x' in $old]`,
    '[true, false]',
  ],
]);
