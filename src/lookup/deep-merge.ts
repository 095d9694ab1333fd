import { raise } from '../diagnostics/error.js';
import { descend, reserveEntries, reserveList, spend } from '../values/budget.js';
import { Hash } from '../values/hash.js';
import { compareStrictly } from '../values/ordering.js';
import { kindName } from '../values/print.js';
import { Regexp } from '../values/regexp.js';
import { ValueSet } from '../values/value-map.js';
import { isList, isTruthy, type List, type Value } from '../values/value.js';

export interface DeepOptions {
  readonly knockoutPrefix: string | undefined;
  readonly sortsArrays: boolean;
  readonly mergesHashArrays: boolean;
}

/** The first of each set of identical elements. */
export function distinct(list: List): Value[] {
  reserveList(list.length);
  const seen = new ValueSet();
  return list.filter((item) => seen.add(item));
}

/** Lays a value from a higher level over one from a lower level. */
export class DeepMerge {
  /** Puppet reads the prefix as a regular expression. */
  private readonly knockout: Regexp | undefined;

  constructor(private readonly options: DeepOptions) {
    this.knockout = options.knockoutPrefix === undefined ? undefined : Regexp.from(`^${options.knockoutPrefix}`);
  }

  merge(higher: Value, lower: Value, depth: number = 0): Value {
    if (higher === null) return lower;
    if (!isTruthy(lower)) return higher;
    if (isList(higher)) return this.mergeList(higher, lower, depth);
    if (!(higher instanceof Hash)) return this.knockedOut(higher) === undefined ? higher : '';
    if (lower instanceof Hash) return this.mergeHashes(higher, lower, depth);
    if (higher.size === 0) return lower;
    // As in Puppet, the options reach all but the first entry of a hash that replaces another kind of value.
    const [first] = higher.keys;
    return this.mergeHashes(
      higher.filter((key) => key !== first),
      higher,
      depth,
    );
  }

  private mergeHashes(higher: Hash, lower: Hash, depth: number): Hash {
    const inner = descend(depth, higher.size);
    reserveEntries(higher.size + lower.size);
    const merged = lower.toBuilder();
    for (const [key, value] of higher.entries()) {
      // What only the higher level has is merged with itself, which applies the options to it as well.
      const below = lower.get(key) ?? null;
      merged.set(key, this.merge(value, isTruthy(below) ? below : value, inner));
    }
    return merged.build();
  }

  private mergeList(higher: List, lower: Value, depth: number): List {
    const inner = descend(depth, higher.length);
    const { knockoutPrefix, mergesHashArrays, sortsArrays } = this.options;
    const added = this.knockout ? higher.filter((item) => this.knockedOut(item) === undefined) : higher;
    if (!isList(lower)) return added;
    const kept = knockoutPrefix !== undefined && higher.includes(knockoutPrefix) ? [] : this.survivors(lower, higher);
    const merged =
      mergesHashArrays && added.every(isHash) && kept.every(isHash)
        ? kept.map((item, at) => this.merge(added[at] ?? null, item, inner)).concat(added.slice(kept.length))
        : distinct(kept.concat(added));
    return sortsArrays ? merged.sort(compareElements) : merged;
  }

  private survivors(lower: List, higher: List): List {
    if (!this.knockout) return lower;
    const removed = new Set<Value>();
    for (const item of higher) {
      const target = this.knockedOut(item);
      if (target !== undefined) removed.add(target).add(item);
    }
    return lower.filter((item) => !removed.has(item));
  }

  /** The string that a value such as `--name` removes. */
  private knockedOut(value: Value): string | undefined {
    if (!this.knockout || typeof value !== 'string') return undefined;
    const target = this.knockout.replace(value, '', true);
    return target === value ? undefined : target;
  }
}

function isHash(value: Value): boolean {
  return value instanceof Hash;
}

function compareElements(a: Value, b: Value): number {
  spend(1);
  return (
    compareStrictly(a, b) ??
    raise('type-mismatch', `sort_merged_arrays cannot compare ${kindName(a)} with ${kindName(b)}`)
  );
}
