import { raise } from '../diagnostics/error.js';
import { counted } from '../diagnostics/wording.js';
import { flatten } from '../values/lists.js';
import { describe } from '../values/print.js';
import type { List, Value } from '../values/value.js';
import { Type } from './type.js';

/** The parameters in `name[keys]`, with nested arrays spread out and their number checked. */
export function takeArguments(name: string, keys: List, min: number, max: number): Value[] {
  const found = flatten(keys);
  if (found.length >= min && found.length <= max) return found;
  let wanted = `${min} to ${max} parameters`;
  if (min === max) wanted = counted(min, 'parameter');
  else if (max === Infinity) wanted = `at least ${counted(min, 'parameter')}`;
  return raise('type-mismatch', `${name}[] takes ${wanted}, got ${found.length}`);
}

export function badArgument(name: string, expected: string, found: Value): never {
  return raise('type-mismatch', `${name}[] expects ${expected}, got ${describe(found)}`);
}

export function typeArgument(name: string, key: Value): Type {
  return key instanceof Type ? key : badArgument(name, 'a type', key);
}

export function soleTypeArgument(name: string, keys: List): Type {
  return typeArgument(name, takeArguments(name, keys, 1, 1)[0]);
}

export function checkOrder(name: string, min: number | bigint, max: number | bigint): void {
  if (min > max) raise('evaluation', `${name}[] has a minimum of ${min}, which is above its maximum of ${max}`);
}
