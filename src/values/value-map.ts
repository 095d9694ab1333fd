import { descend, reserveList, reserveText } from './budget.js';
import { Hash } from './hash.js';
import { toInteger } from './numbers.js';
import { Float, isList, type Value } from './value.js';

/** A Map that takes any value as a key. Keys match exactly: `'a'` is not `'A'`, and `1` is not `1.0`. */
export class ValueMap<T> {
  private readonly simple = new Map<Value, T>();
  private composite: Map<string, T> | undefined;

  get(key: Value): T | undefined {
    return typeof key !== 'object' || key === null ? this.simple.get(key) : this.composite?.get(fingerprint(key));
  }

  set(key: Value, item: T): void {
    if (typeof key !== 'object' || key === null) this.simple.set(key, item);
    else (this.composite ??= new Map()).set(fingerprint(key), item);
  }

  /** `set` that tells whether the key was new, in one search. */
  put(key: Value, item: T): boolean {
    const { size } = this;
    this.set(key, item);
    return this.size > size;
  }

  private get size(): number {
    return this.simple.size + (this.composite?.size ?? 0);
  }
}

/** A Set of values that match exactly, as hash keys do. */
export class ValueSet {
  private readonly members = new ValueMap<true>();

  constructor(
    values: Iterable<Value> = [],
    private readonly keyOf: (value: Value) => Value = (value) => value,
  ) {
    for (const value of values) this.members.set(keyOf(value), true);
  }

  /** A set that matches as `equalsByCase` does, so that `1` is `1.0`. */
  static byCase(values: Iterable<Value> = []): ValueSet {
    return new ValueSet(values, (value) => withoutWholeFloats(value, 0));
  }

  has(value: Value): boolean {
    return this.members.get(this.keyOf(value)) === true;
  }

  /** Returns whether the value was new. */
  add(value: Value): boolean {
    return this.members.put(this.keyOf(value), true);
  }
}

function withoutWholeFloats(value: Value, depth: number): Value {
  if (typeof value !== 'object') return value;
  if (value instanceof Float) return Number.isInteger(value.value) ? toInteger(value.value) : value;
  if (!isList(value) && !(value instanceof Hash)) return value;
  const size = isList(value) ? value.length : value.size;
  const inner = descend(depth, size);
  reserveList(size);
  const convert = (item: Value): Value => withoutWholeFloats(item, inner);
  return isList(value) ? value.map(convert) : value.mapValues(convert);
}

/** A text that two values share exactly when they are the same hash key. */
export function fingerprint(value: Value, depth: number = 0): string {
  if (typeof value === 'string') {
    reserveText(value.length);
    return `${value.length}'${value}`;
  }
  if (typeof value !== 'object' || value === null) return String(value);
  if (value instanceof Float) return `${value.value}f`;
  if (isList(value)) {
    const inner = descend(depth, value.length);
    reserveText(value.length * 8);
    return `[${value.map((item) => fingerprint(item, inner)).join()}]`;
  }
  if (value instanceof Hash) {
    const inner = descend(depth, value.size);
    reserveText(value.size * 16);
    const entries = value.map((key, item) => `${fingerprint(key, inner)}:${fingerprint(item, inner)}`);
    return `{${entries.sort().join()}}`;
  }
  return `${value.typeName}(${fingerprint(value.fingerprint(), depth)})`;
}
