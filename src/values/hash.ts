import { addTo, mapped } from './arrays.js';
import { reserveEntries, retain } from './budget.js';
import { identical } from './equality.js';
import { ValueMap } from './value-map.js';
import type { List, Value } from './value.js';

/** Up to this many keys, a scan beats an index. */
const SCAN_LIMIT = 16;

/** Collects the entries of a new Hash, in order. It must not be changed after `build`. */
export class HashBuilder {
  private index: ValueMap<number> | undefined = undefined;
  private hasMetRepeat = false;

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
    const position = this.addIfNew(key, value);
    if (position >= 0) this.values[position] = value;
    return this;
  }

  /** Gives the position of a key that is already there, or else adds the entry and gives -1. */
  addIfNew(key: Value, value: Value): number {
    const { index, keys } = this;
    // Until a key repeats, each goes straight into the index, which halves the searches.
    if (index && !this.hasMetRepeat) {
      if (index.put(key, keys.length)) {
        keys.push(key);
        this.values.push(value);
        return -1;
      }
      this.hasMetRepeat = true;
      this.buildIndex();
    }
    const position = this.positionOf(key);
    if (position < 0) this.append(key, value);
    return position;
  }

  /** `set` for a key that is known to be new. */
  append(key: Value, value: Value): void {
    this.index?.set(key, this.keys.length);
    this.keys.push(key);
    this.values.push(value);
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

/** An immutable, ordered map from any value to any value. */
export class Hash {
  static readonly EMPTY: Hash = new Hash(new HashBuilder());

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
    return this.table.keys.length;
  }

  get keys(): List {
    return this.table.keys;
  }

  get values(): List {
    return this.table.values;
  }

  /** Undefined when the key is absent, and null when its value is undef. */
  get(key: Value): Value | undefined {
    return this.table.get(key);
  }

  /** @internal `this[first][second]`, where that is quicker in one step. Undefined leaves it to two. */
  getInner(_first: string, _second: string): Value | undefined {
    return undefined;
  }

  has(key: Value): boolean {
    return this.get(key) !== undefined;
  }

  map<T>(transform: (key: Value, value: Value) => T): T[] {
    const { values } = this;
    return mapped(this.keys, (key, position) => transform(key, values[position]));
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
      if (keep(keys[position], values[position])) kept.append(keys[position], values[position]);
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
    const { keys, values } = other;
    if (keys.length === 0) return this;
    const { table } = this;
    if (table.keys.length + keys.length <= SCAN_LIMIT) return mergeRecords(table, keys, values);
    const merged = this.toBuilder().setAll(other);
    reserveEntries(merged.keys.length);
    return new MergedHash(merged);
  }

  /** @internal The keys, to look through and not to keep: a later merge may add to this array. */
  get keysToSearch(): List {
    return this.table.keys;
  }

  /** @internal Adds an entry in place, if it can. Only for a hash that nothing else holds. */
  tryAppend(_key: Value, _value: Value): boolean {
    return false;
  }

  /** @internal The arrays that this hash holds at the moment, to measure and not to keep. Undefined if it holds more. */
  storage(): readonly List[] | undefined {
    return this.loaded ? [this.loaded.keys, this.loaded.values] : [];
  }

  /** @internal Supplies the table of a hash that has none at the moment. */
  protected load(): HashBuilder {
    return new HashBuilder();
  }

  /** @internal */
  protected get table(): HashBuilder {
    return (this.loaded ??= this.load());
  }
}

/** The keys of two merged hashes, and where among them each value of the second one goes. */
interface MergeLayout {
  readonly first: List;
  readonly second: List;
  readonly keys: List;
  readonly places: readonly number[];
}

const recentLayouts: MergeLayout[] = [];
const MOST_LAYOUTS = 8;
const LONGEST_FIELD_NAME = 64;

function sameKeys(a: List, b: List): boolean {
  if (a === b) return true;
  if (a.length !== b.length) return false;
  for (let index = 0; index < a.length; index++) if (a[index] !== b[index]) return false;
  return true;
}

/** A loop merges records of the same few shapes again and again, so their layouts are kept, and their keys shared. */
function layoutOf(table: HashBuilder, second: List): MergeLayout {
  const first = table.keys;
  for (let index = 0; index < recentLayouts.length; index++) {
    const layout = recentLayouts[index];
    if (sameKeys(layout.first, first) && sameKeys(layout.second, second)) return layout;
  }
  return newLayout(table, second);
}

// Apart from `layoutOf`, which would otherwise allocate this callback's scope on every call.
function newLayout(table: HashBuilder, second: List): MergeLayout {
  const first = table.keys;
  const keys = first.slice();
  const places = mapped(second, (key) => (table.has(key) ? table.positionOf(key) : addTo(keys, key)));
  const layout = { first, second, keys, places };
  const isSmall = keys.every((key) => typeof key === 'string' && key.length <= LONGEST_FIELD_NAME);
  if (isSmall && recentLayouts.unshift(layout) > MOST_LAYOUTS) recentLayouts.pop();
  return layout;
}

function mergeRecords(table: HashBuilder, otherKeys: List, otherValues: List): Hash {
  const { keys, places } = layoutOf(table, otherKeys);
  const own = table.values;
  const values = new Array<Value>(keys.length);
  for (let index = 0; index < own.length; index++) values[index] = own[index];
  for (let index = 0; index < places.length; index++) values[places[index]] = otherValues[index];
  return Hash.ofDistinct(keys, values);
}

/** How to get back a hash whose table went to its `successor`: undo the writes, and cut the table to `size`. */
interface Handover {
  readonly successor: MergedHash;
  readonly size: number;
  /** Positions, each followed by the value that was there. */
  readonly overwritten: List | undefined;
}

/**
 * The result of a large merge. `$memo + {…}` in a loop must not copy `$memo` each time, so this hands its table on to
 * the next merge, which writes into it and leaves a note on how to undo that. It is rebuilt only if it is read again.
 */
class MergedHash extends Hash {
  private handover: Handover | undefined = undefined;
  /** Nobody else has seen the table's arrays, so the next merge may take them. */
  private exclusive = true;

  override get size(): number {
    return this.handover ? this.handover.size : this.table.keys.length;
  }

  override get keys(): List {
    this.exclusive = false;
    return this.table.keys;
  }

  override get values(): List {
    this.exclusive = false;
    return this.table.values;
  }

  override merge(other: Hash): Hash {
    const { keys, values } = other;
    if (!this.exclusive || this.table.keys.length <= SCAN_LIMIT) return super.merge(other);
    retain(0, keys.length * 2);
    const { table, size } = this;
    let overwritten: Value[] | undefined;
    for (let index = 0; index < keys.length; index++) {
      const position = table.addIfNew(keys[index], values[index]);
      if (position < 0) continue;
      (overwritten ??= []).push(position, table.values[position]);
      table.values[position] = values[index];
    }
    const successor = new MergedHash(table);
    this.handover = { successor, size, overwritten };
    this.loaded = undefined;
    this.exclusive = false;
    return successor;
  }

  /** A new key does not disturb the hashes that handed this table on, but a changed value would. */
  override tryAppend(key: Value, value: Value): boolean {
    if (!this.exclusive || this.table.addIfNew(key, value) >= 0) return false;
    retain(0, 2);
    return true;
  }

  override storage(): readonly List[] | undefined {
    return this.handover ? undefined : super.storage();
  }

  protected override load(): HashBuilder {
    const handovers: Handover[] = [];
    for (let next = this.handover; next; next = next.successor.handover) handovers.push(next);
    const { size } = handovers[0];
    reserveEntries(size + handovers.length);
    const { keys, values } = handovers[handovers.length - 1].successor.table;
    const restored = new HashBuilder(keys.slice(0, size), values.slice(0, size));
    for (const { overwritten = [] } of handovers.reverse()) {
      for (let index = 0; index < overwritten.length; index += 2) {
        const position = overwritten[index] as number;
        if (position < size) restored.values[position] = overwritten[index + 1];
      }
    }
    this.handover = undefined;
    return restored;
  }
}
