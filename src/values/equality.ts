import { descend, spendOnText } from './budget.js';
import { Hash } from './hash.js';
import { compareNumbers } from './numbers.js';
import { compareIgnoringCase, equalIgnoringCase } from './text.js';
import { Float, RichValue, isList, isNumeric, type Value } from './value.js';

type LeafTest = (a: Value, b: Value) => boolean;

function deepEqual(a: Value, b: Value, sameLeaf: LeafTest, depth: number): boolean {
  if (isList(a)) {
    if (!isList(b) || a.length !== b.length) return false;
    if (a === b) return true;
    const inner = descend(depth, a.length);
    return a.every((item, index) => deepEqual(item, b[index], sameLeaf, inner));
  }
  if (a instanceof Hash) {
    if (!(b instanceof Hash) || a.size !== b.size) return false;
    if (a === b) return true;
    const inner = descend(depth, a.size);
    const { values } = a;
    return a.keys.every((key, index) => {
      const other = b.get(key);
      return other !== undefined && deepEqual(values[index], other, sameLeaf, inner);
    });
  }
  if (typeof a === 'string') spendOnText(a.length);
  return sameLeaf(a, b);
}

function sameByCase(a: Value, b: Value): boolean {
  if (a instanceof RichValue) return a.equals(b);
  if (isNumeric(a)) return isNumeric(b) ? compareNumbers(a, b) === 0 : b instanceof RichValue && b.equals(a);
  return a === b;
}

function sameIgnoringCase(a: Value, b: Value): boolean {
  return typeof a === 'string' ? typeof b === 'string' && equalIgnoringCase(a, b) : sameByCase(a, b);
}

function sameExactly(a: Value, b: Value): boolean {
  if (a instanceof Float) return b instanceof Float && a.value === b.value;
  if (!(a instanceof RichValue)) return a === b;
  return b instanceof RichValue && a.typeName === b.typeName && a.fingerprint() === b.fingerprint();
}

/** Puppet's `==`: `'a' == 'A'` and `1 == 1.0`. */
export function equals(a: Value, b: Value): boolean {
  return deepEqual(a, b, sameIgnoringCase, 0);
}

/** Ruby's `==`, which most functions use: case counts, and `1` equals `1.0`. */
export function equalsByCase(a: Value, b: Value): boolean {
  return deepEqual(a, b, sameByCase, 0);
}

/** Whether two values are the same hash key: case counts, and `1` is not `1.0`. */
export function identical(a: Value, b: Value): boolean {
  return deepEqual(a, b, sameExactly, 0);
}

/** The order of Puppet's `<`, in which strings ignore case. Undefined when the two have no order. */
export function compare(a: Value, b: Value): number | undefined {
  if (typeof a === 'string') return typeof b === 'string' ? compareIgnoringCase(a, b) : undefined;
  if (a instanceof RichValue) return a.compareTo?.(b);
  if (!isNumeric(a)) return undefined;
  if (isNumeric(b)) return compareNumbers(a, b);
  const reversed = b instanceof RichValue ? b.compareTo?.(a) : undefined;
  return reversed && -reversed;
}
