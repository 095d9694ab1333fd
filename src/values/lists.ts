import { descend, reserveList } from './budget.js';
import { isList, type List, type Value } from './value.js';

/** The elements of nested arrays as one array, down to `levels` deep. */
export function flatten(list: List, levels: number = Infinity): Value[] {
  const flat: Value[] = [];
  addFlattened(list, flat, 0, levels);
  return flat;
}

function addFlattened(items: List, flat: Value[], depth: number, levels: number): void {
  const inner = descend(depth, items.length);
  reserveList(items.length);
  for (let index = 0; index < items.length; index++) {
    const item = items[index];
    if (isList(item) && depth < levels) addFlattened(item, flat, inner, levels);
    else flat.push(item);
  }
}

/** An array as it is, and any other value as an array of one. */
export function toList(value: Value): List {
  return isList(value) ? value : [value];
}

export function concatenate(first: List, second: List): Value[] {
  reserveList(first.length + second.length);
  return first.concat(second);
}
