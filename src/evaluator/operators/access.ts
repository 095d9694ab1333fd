import { raise } from '../../diagnostics/error.js';
import { Binary } from '../../values/binary.js';
import { CatalogEntry } from '../../types/index.js';
import { reserveList } from '../../values/budget.js';
import { Hash } from '../../values/hash.js';
import { flatten } from '../../values/lists.js';
import { parseNumeric } from '../../values/numbers.js';
import { describe, kindName, preview } from '../../values/print.js';
import { sliceText, textLength } from '../../values/text.js';
import { RichValue, isInteger, isList, type List, type Value } from '../../values/value.js';
import type { Run } from '../run.js';
import { asNumber } from './arithmetic.js';

/** `target[keys]` */
export function access(target: Value, keys: List, run: Run): Value {
  if (target instanceof Hash) {
    if (keys.length <= 1) return keys.length === 0 ? null : (target.get(keys[0]) ?? null);
    return keys.map((key) => target.get(key) ?? null).filter((value) => value !== null);
  }
  if (isList(target)) {
    const [start, count] = indexes(target, keys, (key) => asNumber(key, run));
    if (count === undefined) return target.at(start) ?? null;
    const [from, to] = sliceBounds(start, count, target.length);
    reserveList(to - from);
    return target.slice(from, to);
  }
  if (typeof target === 'string' || target instanceof Binary) {
    const [start, count = 1] = indexes(target, keys, (key) => (typeof key === 'string' ? parseNumeric(key) : key));
    if (typeof target === 'string') return sliceText(target, ...sliceBounds(start, count, textLength(target)));
    return Binary.copyOf(target.bytes.subarray(...sliceBounds(start, count, target.bytes.length)));
  }
  if (target instanceof CatalogEntry) {
    const attributes = run.settings.catalogLayer.readAttributes(target, keys, run);
    if (attributes !== undefined) return attributes;
  }
  if (target instanceof RichValue && target.access) return target.access(keys);
  const hint = target === null ? 'use get() or dig() to look into data that may be missing' : undefined;
  return raise('type-mismatch', `cannot take ${preview(keys)} of ${describe(target)}`, { hint });
}

/** An index, and perhaps a count. */
function indexes(target: Value, keys: List, convert: (key: Value) => Value | undefined): [number, number?] {
  const flat = flatten(keys);
  if (flat.length < 1 || flat.length > 2) {
    raise('type-mismatch', `${kindName(target)} takes an index, or an index and a count, got ${flat.length} values`);
  }
  const numbers = flat.map((key) => {
    const index = convert(key);
    if (isInteger(index)) return Number(index);
    return raise(
      'type-mismatch',
      `an index into ${isList(target) ? 'an' : 'a'} ${kindName(target)} must be an Integer, got ${describe(key)}`,
    );
  });
  return [numbers[0], numbers[1]];
}

/** A negative start counts from the end. A negative count says where to stop, with -1 as the last element. */
export function sliceBounds(start: number, count: number, length: number): [from: number, to: number] {
  const from = start < 0 ? length + start : start;
  const to = count < 0 ? length + count + 1 : from + count;
  const first = Math.min(Math.max(from, 0), length);
  return [first, Math.min(Math.max(to, first), length)];
}
