import { raise } from '../diagnostics/error.js';
import { didYouMean } from '../diagnostics/suggest.js';
import { DATA, SCALAR } from '../types/index.js';
import { reserveEntries } from '../values/budget.js';
import { Hash } from '../values/hash.js';
import { concatenate, flatten } from '../values/lists.js';
import { kindName, preview, toText } from '../values/print.js';
import { isList, type Value } from '../values/value.js';
import { DeepMerge, distinct } from './deep-merge.js';

/** How the values that several places hold for one key become one. */
export interface Strategy {
  readonly name: string;
  /** Without it, the first value is the answer and the search stops there. */
  readonly combine?: (higher: Value, lower: Value, key: string) => Value;
  /** Shapes the first value that is found. `isAlone` says that there is no other place to look in. */
  readonly begin?: (value: Value, isAlone: boolean) => Value;
}

export const FIRST: Strategy = { name: 'first' };

export const UNIQUE: Strategy = {
  name: 'unique',
  begin: (value, isAlone) => (!isAlone ? flatten([value]) : isList(value) ? distinct(value) : value),
  combine(higher, lower, key) {
    if (!isList(lower) && !SCALAR.isInstance(lower)) cannotMerge('unique', key, 'arrays and scalars', lower);
    for (const value of [higher, lower]) if (isList(value)) requireData('unique', key, value);
    return distinct(concatenate(flatten([higher]), flatten([lower])));
  },
};

export const HASH: Strategy = {
  name: 'hash',
  combine(higher, lower, key) {
    if (!(higher instanceof Hash)) return cannotMerge('hash', key, 'hashes', higher);
    if (!(lower instanceof Hash)) return cannotMerge('hash', key, 'hashes', lower);
    for (const value of [higher, lower]) requireData('hash', key, value);
    reserveEntries(higher.size + lower.size);
    return lower.toBuilder().setAll(higher).build();
  },
};

const WITHOUT_OPTIONS = new Map([FIRST, UNIQUE, HASH].map((strategy) => [strategy.name, strategy])).set(
  'default',
  FIRST,
);
const DEEP_SWITCHES = ['sort_merged_arrays', 'merge_hash_arrays', 'merge_debug'];

function cannotMerge(strategy: string, key: string, wanted: string, value: Value): never {
  return raise('type-mismatch', `a ${strategy} merge takes ${wanted}, but a value of '${key}' is ${kindName(value)}`);
}

function requireData(strategy: string, key: string, value: Value): void {
  if (DATA.isInstance(value)) return;
  raise('type-mismatch', `a ${strategy} merge takes only Data, but a value of '${key}' holds something else`, {
    hint: 'a deep merge also takes Sensitive values, and keys that are not strings',
  });
}

/** The strategy that a name, or a hash of `strategy` and its options, asks for. */
export function strategyFor(merge: Value): Strategy {
  if (merge === null || merge === false) return FIRST;
  const name = merge instanceof Hash ? (merge.get('strategy') ?? null) : merge;
  if (name === null) raise('evaluation', "a hash of merge options needs a 'strategy'");
  const options = merge instanceof Hash ? merge.filter((key) => key !== 'strategy') : Hash.EMPTY;
  if (name === 'deep') return deepStrategy(options);
  const strategy =
    (typeof name === 'string' ? WITHOUT_OPTIONS.get(name) : undefined) ??
    raise('evaluation', `unknown merge strategy ${preview(name)}`, {
      hint: 'the strategies are first, unique, hash and deep',
    });
  if (options.size > 0) raise('evaluation', `a ${strategy.name} merge has no option ${preview(options.keys[0])}`);
  return strategy;
}

function deepStrategy(options: Hash): Strategy {
  for (const [key, value] of options.entries()) {
    const name = toText(key);
    if (name === 'knockout_prefix') {
      if (value !== null && typeof value !== 'string')
        raise('type-mismatch', `knockout_prefix must be a String, got ${kindName(value)}`);
    } else if (!DEEP_SWITCHES.includes(name))
      raise('evaluation', `a deep merge has no option '${name}'`, {
        hint: didYouMean(name, ['knockout_prefix', ...DEEP_SWITCHES]),
      });
    else if (value !== null && typeof value !== 'boolean')
      raise('type-mismatch', `${name} must be a Boolean, got ${kindName(value)}`);
  }
  const prefix = options.get('knockout_prefix');
  const deep = new DeepMerge({
    knockoutPrefix: typeof prefix === 'string' ? prefix : undefined,
    sortsArrays: options.get('sort_merged_arrays') === true,
    mergesHashArrays: options.get('merge_hash_arrays') === true,
  });
  return {
    name: 'deep',
    combine: (higher, lower) =>
      prefix === '' ? raise('evaluation', 'knockout_prefix must not be empty') : deep.merge(higher, lower),
  };
}
