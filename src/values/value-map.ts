import { descend, reserveText } from './budget.js';
import { Hash } from './hash.js';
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
}

/** A Set of values that match exactly, as hash keys do. */
export class ValueSet {
  private readonly members = new ValueMap<true>();

  constructor(values: Iterable<Value> = []) {
    for (const value of values) this.members.set(value, true);
  }

  has(value: Value): boolean {
    return this.members.get(value) === true;
  }

  /** Returns whether the value was new. */
  add(value: Value): boolean {
    if (this.has(value)) return false;
    this.members.set(value, true);
    return true;
  }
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
