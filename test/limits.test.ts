import { expect, test } from 'vitest';
import { PoppetError, createEngine } from '../src/index.js';
import { RUNAWAYS } from './runaways.js';
import { failure, gives } from './support.js';

// Low limits keep these quick. The benchmark runs the same scripts under the defaults, and measures them.
const engine = createEngine({ limits: { steps: 500_000, memory: 2 ** 25 } });

test.each(Object.entries(RUNAWAYS))('%s ends with a value or a limit error', (_, code) => {
  let outcome;
  try {
    outcome = typeof engine.evaluate(code);
  } catch (error) {
    outcome = error instanceof PoppetError && error.code === 'limit' ? error.message : error;
  }
  expect(outcome).toMatch(/^boolean$|\b(steps|memory|time|nesting|callDepth)'? limit/);
});

test.each([
  ['sourceSize', 5, '1 + 2 + 3'],
  ['nesting', 3, '[[[[[1]]]]]'],
  ['nesting', 3, '5.reduce([]) |$m, $_| { [$m] }'],
  ['callDepth', 3, 'function f($n) { if $n > 0 { f($n - 1) } } f(3)'],
  ['steps', 100, '200.each |$n| { }'],
  ['memory', 1000, '200.map |$n| { $n }'],
  ['time', 0, '100000.each |$n| { }'],
])('the %s limit can be set to %d', (name, amount, code) => {
  expect(() => createEngine().evaluate(code)).not.toThrow();
  const error = failure(code, { limits: { [name]: amount } });
  expect([error.code, error.message]).toEqual(['limit', expect.stringContaining(name)]);
});

// Real work on 30,000 records makes far more garbage than the memory limit, and must still pass.
gives(
  [
    ['30000.reduce([]) |$m, $n| { $m << $n }.length', '30000'],
    ['30000.reduce([]) |$m, $n| { concat($m, $n) }.length', '30000'],
    ['30000.reduce({}) |$m, $n| { $m + { $n % 20000 => $n } }.length', '20000'],
    ['$all = 30000.map |$n| { "Key${n}" }; 30000.filter |$n| { "kEY${$n * 2}" in $all }.length', '15000'],
    ['30000.reduce({}) |$m, $n| { if "k${$n / 2}" in $m { $m } else { $m + { "K${$n / 2}" => 1 } } }.length', '15000'],
    ['30000.reduce([]) |$m, $n| { if ($n / 3) in $m { $m } else { $m << $n / 3 } }.length', '10000'],
    ['30000.reduce("") |$m, $n| { "${m}0123456789" }.length', '300000'],
    ['$all = {list => range(1, 30000)}; 30000.map |$n| { $all.dig(list)[$n] }.length', '30000'],
  ],
  { limits: { time: Infinity } },
);

test('reading a long text by index costs steps for its length only once', () => {
  const text = 'ab'.repeat(10_000);
  expect(engine.evaluate('$text.length.filter |$i| { $text[$i] == a }.length', { text })).toBe(10_000);
  expect(engine.evaluate('[$text[1], $other[1], $other.length]', { text, other: `😀${text.slice(2)}` })).toEqual([
    'b',
    'a',
    19_999,
  ]);
});
