import type { Call, FunctionDeclaration } from '../../evaluator/function.js';
import { breakable, throwUnlessBreak } from '../../evaluator/signals.js';
import { takesArguments, type Block } from '../../values/block.js';
import { Hash } from '../../values/hash.js';
import { release } from '../../values/release.js';
import { isList, isTruthy, type List, type Value } from '../../values/value.js';
import { collect, elementsOf, loop, looping } from './loops.js';

/** How much a `reduce` may build before its earlier accumulators are first given back. */
const FIRST_RELEASE_BYTES = 2 ** 22;

// Mapping and filtering arrays is most of what scripts do, so these two go without the callbacks of `loop`.

function mapList(items: List, block: Block): List {
  const takesTwo = takesArguments(block, 2);
  const results = new Array<Value>(items.length);
  let index = 0;
  try {
    for (; index < items.length; index++)
      results[index] = takesTwo ? block.call2(index, items[index]) : block.call1(items[index]);
  } catch (thrown) {
    throwUnlessBreak(thrown);
    results.length = index;
  }
  return results;
}

function filterList(items: List, block: Block): List {
  const takesTwo = takesArguments(block, 2);
  const kept: Value[] = [];
  try {
    for (let index = 0; index < items.length; index++) {
      const item = items[index];
      if (isTruthy(takesTwo ? block.call2(index, item) : block.call1(item))) kept.push(item);
    }
  } catch (thrown) {
    throwUnlessBreak(thrown);
  }
  return kept;
}

function reduce([items, initial]: [Value, Value?], { block, run: { budget } }: Call): Value {
  const { collections, texts } = budget;
  let releaseAt = collections + FIRST_RELEASE_BYTES;
  let memo = initial;
  breakable(() => {
    for (const item of elementsOf(items)) {
      memo = memo === undefined ? item : block.call2(memo, item);
      if (budget.collections < releaseAt) continue;
      release(budget, collections, texts, memo);
      releaseAt = 2 * budget.collections - collections + FIRST_RELEASE_BYTES;
    }
  });
  return memo ?? null;
}

export const iterationFunctions: FunctionDeclaration[] = [
  {
    name: 'each',
    doc: 'Calls the lambda for each element, and returns what it was given. A lambda with two parameters gets the index or key first.',
    example: ["{'a' => 1}.each |$key, $value| { notice($key) }", "{'a' => 1}"],
    signatures: looping(([items]: [Value], { block }: Call) => {
      breakable(() => loop(items, block, () => false));
      return items;
    }),
  },
  {
    name: 'map',
    doc: 'An array of what the lambda gives for each element.',
    example: ['[1, 2, 3].map |$n| { $n * $n }', '[1, 4, 9]'],
    signatures: looping(([items]: [Value], { block }: Call) => {
      if (isList(items)) return mapList(items, block);
      const results: Value[] = [];
      breakable(() => loop(items, block, (result) => collect(results, result)));
      return results;
    }),
  },
  {
    name: 'filter',
    doc: 'The elements for which the lambda is true: a hash for a hash, and otherwise an array.',
    example: ["{'web' => 80, 'ssh' => 22}.filter |$name, $port| { $port > 25 }", "{'web' => 80}"],
    signatures: looping(([items]: [Value], { block }: Call) => {
      if (isList(items)) return filterList(items, block);
      const kept: Value[] = [];
      if (!(items instanceof Hash)) {
        breakable(() => loop(items, block, (result, item) => isTruthy(result) && collect(kept, item)));
        return kept;
      }
      const keys: Value[] = [];
      loop(items, block, (result, item, key) => isTruthy(result) && keys.push(key) && kept.push(item));
      return Hash.ofDistinct(keys, kept);
    }),
  },
  {
    name: 'reduce',
    doc: 'Folds the elements into one value. The lambda gets the result so far and the next element. Without a starting value, the first element is the start.',
    example: ['[1, 2, 3].reduce(10) |$sum, $n| { $sum + $n }', '16'],
    signatures: { 'Iterable $items, Any $start?, Callable[2, 2] &$block': reduce },
  },
  {
    name: 'with',
    doc: 'Calls the lambda with the arguments, which gives them names in a scope of their own.',
    example: ['with(3, 4) |$width, $height| { $width * $height }', '12'],
    signatures: { 'Any *$values, Callable &$block': (values: List, { block }) => block.call(values) },
  },
];
