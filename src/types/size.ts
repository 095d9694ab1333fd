import { DEFAULT, isInteger, type List, type Value } from '../values/value.js';
import { badArgument, checkOrder } from './arguments.js';
import { IntegerType } from './numbers.js';
import { Type } from './type.js';

/** A range of lengths. `max` is Infinity when it is open. */
export interface Size {
  readonly min: number;
  readonly max: number;
}

export function exactly(length: number): Size {
  return { min: length, max: length };
}

export function coversSize(outer: Size, inner: Size): boolean {
  return outer.min <= inner.min && inner.max <= outer.max;
}

export function printSize(size: Size | undefined): string[] {
  if (!size) return [];
  return size.max === Infinity ? [String(size.min)] : [String(size.min), String(size.max)];
}

export function isSizeBound(key: Value): boolean {
  return key === DEFAULT || isInteger(key);
}

/** Reads `min`, `min, max` or one Integer type. No keys give no size. */
export function sizeArgument(name: string, keys: List): Size | undefined {
  if (keys.length === 0) return undefined;
  const [first] = keys;
  if (keys.length === 1 && first instanceof IntegerType) return clamped(Number(first.min), Number(first.max));
  const [min = -Infinity, max = Infinity] = keys.map((key) => {
    if (!isSizeBound(key)) badArgument(name, 'an integer or default as a size', key);
    return key === DEFAULT ? undefined : Number(key);
  });
  checkOrder(name, min, max);
  return clamped(min, max);
}

/** Splits `A, B, 1, 2` into what comes before the size, and the size. */
export function splitSize(name: string, keys: List): [List, Size | undefined] {
  let end = keys.length;
  while (end > 0 && keys.length - end < 2 && isSizeBound(keys[end - 1])) end--;
  return [keys.slice(0, end), sizeArgument(name, keys.slice(end))];
}

function clamped(min: number, max: number): Size {
  return { min: Math.max(min, 0), max: Math.max(max, 0) };
}

/** A type whose instances have a length. */
export abstract class SizedType extends Type implements Size {
  readonly min: number;
  readonly max: number;

  /** `size` is the one that was written, and `implied` holds without one. */
  constructor(
    readonly size: Size | undefined,
    implied?: Size,
  ) {
    super();
    this.min = (size ?? implied)?.min ?? 0;
    this.max = (size ?? implied)?.max ?? Infinity;
  }

  allowsLength(length: number): boolean {
    return length >= this.min && length <= this.max;
  }
}
