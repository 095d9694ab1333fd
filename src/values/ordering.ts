import { descend } from './budget.js';
import { compare, equalsByCase } from './equality.js';
import { compareText } from './text.js';
import { isList, type Value } from './value.js';

/**
 * Ruby's `<=>`, by which functions sort: case counts, arrays compare element by element, and values of any other
 * unordered kind compare only with their equals. Undefined when the two have no order.
 */
export function compareStrictly(a: Value, b: Value): number | undefined {
  return compareAt(a, b, 0);
}

function compareAt(a: Value, b: Value, depth: number): number | undefined {
  if (typeof a === 'number' && typeof b === 'number') return a < b ? -1 : a > b ? 1 : 0;
  if (typeof a === 'string') return typeof b === 'string' ? compareText(a, b) : undefined;
  if (isList(a)) {
    if (!isList(b)) return undefined;
    const shared = Math.min(a.length, b.length);
    const inner = descend(depth, shared);
    for (let index = 0; index < shared; index++) {
      const order = compareAt(a[index], b[index], inner);
      if (order !== 0) return order;
    }
    return Math.sign(a.length - b.length);
  }
  const order = compare(a, b);
  if (order === undefined) return equalsByCase(a, b) ? 0 : undefined;
  return Number.isNaN(order) ? undefined : order;
}
