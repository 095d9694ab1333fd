import { raise } from '../../diagnostics/error.js';
import { iterate } from '../../types/index.js';
import { takesArguments, type Block } from '../../values/block.js';
import { reserveList } from '../../values/budget.js';
import { Hash } from '../../values/hash.js';
import { describe } from '../../values/print.js';
import { isList, type List, type Value } from '../../values/value.js';

/** The elements of any Iterable: a hash gives pairs, a string characters, and an integer the numbers below it. */
export function elementsOf(iterable: Value): Iterable<Value> {
  return iterate(iterable) ?? raise('type-mismatch', `cannot iterate over ${describe(iterable)}`);
}

/**
 * Calls a lambda for each element, and `visit` with what it gave, until `visit` returns true. A lambda that can take
 * two arguments gets a hash's key and value, or the index and the element; any other gets the element alone.
 * For a hash, `visit` gets the key as `place` and the value as `item`.
 */
export function loop(
  iterable: Value,
  block: Block,
  visit: (result: Value, item: Value, place: Value) => unknown,
): void {
  const takesTwo = takesArguments(block, 2);
  if (isList(iterable)) {
    for (let index = 0; index < iterable.length; index++) {
      const item = iterable[index];
      if (visit(takesTwo ? block.call2(index, item) : block.call1(item), item, index) === true) return;
    }
  } else if (iterable instanceof Hash) {
    const { keys, values } = iterable;
    for (let index = 0; index < keys.length; index++) {
      const key = keys[index];
      const item = values[index];
      if (visit(takesTwo ? block.call2(key, item) : block.call1([key, item]), item, key) === true) return;
    }
  } else {
    let index = 0;
    for (const item of elementsOf(iterable)) {
      if (visit(takesTwo ? block.call2(index, item) : block.call1(item), item, index++) === true) return;
    }
  }
}

const BATCH = 1024;

/** `push`, paid for in batches as it goes, since a range can be far longer than memory. */
export function collect(list: Value[], item: Value): void {
  if (list.push(item) % BATCH === 0) reserveList(BATCH);
}

/** The elements of any Iterable, as an array. */
export function listOf(iterable: Value): List {
  if (isList(iterable)) return iterable;
  const items: Value[] = [];
  for (const item of elementsOf(iterable)) collect(items, item);
  return items;
}

/** Signatures for a function that loops: its lambda takes one argument or two. */
export function looping<T>(body: T, parameter: string = 'Iterable $items'): Record<string, T> {
  return { [`${parameter}, Callable[2, 2] &$block`]: body, [`${parameter}, Callable[1, 1] &$block`]: body };
}
