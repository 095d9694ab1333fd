import { reserveEntries, retain } from './budget.js';
import { identical } from './equality.js';
import { ValueMap } from './value-map.js';
import type { List, Value } from './value.js';

/** Up to this many keys, a scan beats an index. */
const SCAN_LIMIT = 12;

/** Collects the entries of a new Hash, in order. It must not be changed after `build`. */
export class HashBuilder {
  private index: ValueMap<number> | undefined = undefined;

  constructor(
    readonly keys: Value[] = [],
    readonly values: Value[] = [],
  ) {}

  positionOf(key: Value): number {
    const { keys } = this;
    if (keys.length > SCAN_LIMIT) return (this.index ?? this.buildIndex()).get(key) ?? -1;
    if (typeof key === 'object' && key !== null) return keys.findIndex((candidate) => identical(candidate, key));
    for (let position = 0; position < keys.length; position++) if (keys[position] === key) return position;
    return -1;
  }

  get(key: Value): Value | undefined {
    const position = this.positionOf(key);
    return position < 0 ? undefined : this.values[position];
  }

  has(key: Value): boolean {
    return this.positionOf(key) >= 0;
  }

  /** A key that is already there keeps its place. */
  set(key: Value, value: Value): this {
    const position = this.positionOf(key);
    if (position >= 0) this.values[position] = value;
    else {
      this.index?.set(key, this.keys.length);
      this.keys.push(key);
      this.values.push(value);
    }
    return this;
  }

  setAll({ keys, values }: Hash): this {
    for (let position = 0; position < keys.length; position++) this.set(keys[position], values[position]);
    return this;
  }

  build(): Hash {
    reserveEntries(this.keys.length);
    return new Hash(this);
  }

  private buildIndex(): ValueMap<number> {
    const index = new ValueMap<number>();
    this.keys.forEach((key, position) => index.set(key, position));
    return (this.index = index);
  }
}

/** How to get back a hash whose table went to its `successor`: undo the writes, and cut the table to `size`. */
interface Handover {
  readonly successor: Hash;
  readonly size: number;
  readonly overwritten: readonly (readonly [position: number, previous: Value])[];
}

/**
 * An immutable, ordered map from any value to any value.
 *
 * `$memo + {…}` in a loop must not copy `$memo` each time. So the result of a merge hands its table on to the next
 * merge, which writes into it and leaves a note on how to undo that. The old hash is rebuilt only if it is read again.
 */
export class Hash {
  static readonly EMPTY: Hash = new Hash(new HashBuilder());

  private handover: Handover | undefined = undefined;
  /** Nobody else has seen the table's arrays, so the next merge may take them. */
  private exclusive = false;

  /** @internal */
  constructor(protected loaded: HashBuilder | undefined) {}

  /** Later entries replace earlier ones with the same key. */
  static from(entries: Iterable<readonly [Value, Value]>): Hash {
    const builder = new HashBuilder();
    for (const [key, value] of entries) builder.set(key, value);
    return builder.build();
  }

  /** The fast way, for keys that are known to differ. The arrays are kept, and may be shared with other hashes. */
  static ofDistinct(keys: List, values: List): Hash {
    return new HashBuilder(keys as Value[], values as Value[]).build();
  }

  get size(): number {
    return this.handover ? this.handover.size : this.table.keys.length;
  }

  get keys(): List {
    this.exclusive = false;
    return this.table.keys;
  }

  get values(): List {
    this.exclusive = false;
    return this.table.values;
  }

  /** Undefined when the key is absent, and null when its value is undef. */
  get(key: Value): Value | undefined {
    return this.table.get(key);
  }

  has(key: Value): boolean {
    return this.get(key) !== undefined;
  }

  map<T>(transform: (key: Value, value: Value) => T): T[] {
    const { values } = this;
    return this.keys.map((key, position) => transform(key, values[position]));
  }

  entries(): [Value, Value][] {
    reserveEntries(this.size * 2);
    return this.map((key, value) => [key, value]);
  }

  mapValues(transform: (value: Value, key: Value) => Value): Hash {
    return Hash.ofDistinct(
      this.keys,
      this.map((key, value) => transform(value, key)),
    );
  }

  filter(keep: (key: Value, value: Value) => boolean): Hash {
    const { keys, values } = this;
    const kept = new HashBuilder();
    for (let position = 0; position < keys.length; position++) {
      if (!keep(keys[position], values[position])) continue;
      kept.keys.push(keys[position]);
      kept.values.push(values[position]);
    }
    return kept.build();
  }

  /** A builder that starts with a copy of these entries. */
  toBuilder(): HashBuilder {
    const { keys, values } = this.table;
    return new HashBuilder(keys.slice(), values.slice());
  }

  /** This hash with `other`'s entries added, and `other`'s values where both have a key. */
  merge(other: Hash): Hash {
    if (other.keys.length === 0) return this;
    const merged = this.exclusive ? this.handOver(other) : this.toBuilder().setAll(other).build();
    merged.exclusive = merged.size > SCAN_LIMIT;
    return merged;
  }

  /** @internal */
  get isHandedOver(): boolean {
    return this.handover !== undefined;
  }

  /** @internal The arrays that this hash holds at the moment, to measure and not to keep. */
  storage(): readonly List[] {
    return this.loaded ? [this.loaded.keys, this.loaded.values] : [];
  }

  /** @internal Supplies the table of a hash that has none at the moment. */
  protected load(): HashBuilder {
    const handovers: Handover[] = [];
    for (let next = this.handover; next; next = next.successor.handover) handovers.push(next);
    const { size } = handovers[0];
    reserveEntries(size + handovers.length);
    const { keys, values } = handovers[handovers.length - 1].successor.table;
    const restored = new HashBuilder(keys.slice(0, size), values.slice(0, size));
    for (const { overwritten } of handovers.reverse()) {
      for (const [position, previous] of overwritten) if (position < size) restored.values[position] = previous;
    }
    this.handover = undefined;
    return restored;
  }

  private get table(): HashBuilder {
    return (this.loaded ??= this.load());
  }

  private handOver({ keys, values }: Hash): Hash {
    retain(0, keys.length * 2);
    const { table, size } = this;
    const overwritten: [number, Value][] = [];
    for (const key of keys) {
      const position = table.positionOf(key);
      if (position >= 0) overwritten.push([position, table.values[position]]);
    }
    const successor = new Hash(table);
    this.handover = { successor, size, overwritten };
    this.loaded = undefined;
    this.exclusive = false;
    keys.forEach((key, position) => table.set(key, values[position]));
    return successor;
  }
}
