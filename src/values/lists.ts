import { descend, reserveList } from './budget.js';
import { isList, type List, type Value } from './value.js';

/** The elements of nested arrays as one array, down to `levels` deep. */
export function flatten(list: List, levels: number = Infinity): Value[] {
  const flat: Value[] = [];
  const visit = (items: List, depth: number): void => {
    const inner = descend(depth, items.length);
    reserveList(items.length);
    for (const item of items) {
      if (isList(item) && depth < levels) visit(item, inner);
      else flat.push(item);
    }
  };
  visit(list, 0);
  return flat;
}

/** An array as it is, and any other value as an array of one. */
export function toList(value: Value): List {
  return isList(value) ? value : [value];
}

export function concatenate(first: List, second: List): Value[] {
  reserveList(first.length + second.length);
  return first.concat(second);
}
