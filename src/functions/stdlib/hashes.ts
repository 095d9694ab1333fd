import { raise } from '../../diagnostics/error.js';
import type { Call, FunctionDeclaration } from '../../evaluator/function.js';
import { breakable } from '../../evaluator/signals.js';
import { takesArguments } from '../../values/block.js';
import { descend, reserveList, reserveText } from '../../values/budget.js';
import { Hash, HashBuilder } from '../../values/hash.js';
import { flatten, toList } from '../../values/lists.js';
import type { List, Value } from '../../values/value.js';
import { elementsOf } from '../core/loops.js';
import { oldArgument, oldText } from './old-arguments.js';

/** Undef and `''` stand for a hash that is not set. */
const HASH_OR_UNSET = 'Variant[Hash, Undef, String[0, 0]]';

function mergeAll(hashes: List, merge: (merged: Hash, next: Hash) => Hash): Hash {
  let merged: Hash | undefined;
  for (const hash of hashes) if (hash instanceof Hash) merged = merged ? merge(merged, hash) : hash;
  return merged ?? Hash.EMPTY;
}

/** It ends in `Hash.merge`, so that accumulating with it stays linear. */
function mergeDeeply(base: Hash, other: Hash, depth: number = 0): Hash {
  const { keys, values } = other;
  const inner = descend(depth, keys.length);
  let combined: Value[] | undefined;
  for (let index = 0; index < keys.length; index++) {
    const value = values[index];
    if (!(value instanceof Hash)) continue;
    const earlier = base.get(keys[index]);
    if (earlier instanceof Hash) (combined ??= values.slice())[index] = mergeDeeply(earlier, value, inner);
  }
  return base.merge(combined ? Hash.ofDistinct(keys, combined) : other);
}

function mergeResults([items]: [Value], { block }: Call): Hash {
  const takesThree = takesArguments(block, 3);
  let merged = Hash.EMPTY;
  let index = 0;
  breakable(() => {
    for (const item of elementsOf(items)) {
      const placed = items instanceof Hash ? toList(item) : [index++, item];
      const result = takesThree ? block.call([merged, placed[0], placed[1]]) : block.call2(merged, item);
      if (result instanceof Hash) merged = merged.merge(result);
    }
  });
  return merged;
}

function nestedValues(hash: Hash, found: Value[], depth: number): Value[] {
  const inner = descend(depth, hash.size);
  reserveList(hash.size);
  for (const value of hash.values) {
    if (value instanceof Hash) nestedValues(value, found, inner);
    else found.push(value);
  }
  return found;
}

export const hashFunctions: FunctionDeclaration[] = [
  {
    name: 'merge',
    aliases: ['stdlib::merge'],
    doc: 'Merges hashes; the last value for a key wins. With a lambda, merges the hashes that it gives for each element. The lambda gets the result so far, then the element, or the index or key and the value.',
    example: ["merge({'a' => 1, 'b' => 2}, {'b' => 3})", "{'a' => 1, 'b' => 3}"],
    signatures: {
      [`${HASH_OR_UNSET} *$hashes`]: (hashes: List) => mergeAll(hashes, (merged, next) => merged.merge(next)),
      'Iterable $items, Callable[3, 3] &$block': mergeResults,
      'Iterable $items, Callable[2, 2] &$block': mergeResults,
    },
  },
  {
    name: 'deep_merge',
    doc: 'Merges hashes, and also the hashes that they have under the same key. For any other value the last wins.',
    example: [
      "deep_merge({'db' => {'port' => 1}}, {'db' => {'ssl' => true}})",
      "{'db' => {'port' => 1, 'ssl' => true}}",
    ],
    signatures: {
      'Hash $hash, Hash $other': ([hash, other]: [Hash, Hash]) => mergeDeeply(hash, other),
      [`${HASH_OR_UNSET} $hash, ${HASH_OR_UNSET} $other, ${HASH_OR_UNSET} *$more`]: (hashes: List) =>
        mergeAll(hashes, mergeDeeply),
    },
  },
  {
    name: 'has_key',
    doc: 'Whether the hash has exactly this key.',
    example: ["has_key({'port' => undef}, 'port')", 'true'],
    signatures: { 'Hash $hash, Any $key': ([hash, key]: [Hash, Value]) => hash.has(oldArgument(key)) },
  },
  {
    name: 'hash',
    doc: 'A hash from an array of keys and values in turn. The array is flattened first.',
    example: ["hash(['a', 1, ['b', 2]])", "{'a' => 1, 'b' => 2}"],
    signatures: {
      'Array $array, Any *$ignored': ([list]: [List]) => {
        const flat = flatten(list);
        if (flat.length === 1 && flat[0] instanceof Hash) return flat[0];
        if (flat.length % 2 !== 0) raise('evaluation', `hash() needs a value for each key, got ${flat.length} in all`);
        const builder = new HashBuilder();
        for (let index = 0; index < flat.length; index += 2) builder.set(flat[index], flat[index + 1]);
        return builder.build();
      },
    },
  },
  {
    name: 'join_keys_to_values',
    doc: 'An array of each key joined to its value. A value that is an array gives one string for each element.',
    example: ["join_keys_to_values({'port' => [80, 443]}, '=')", "['port=80', 'port=443']"],
    signatures: {
      'Hash $hash, Optional[Variant[String, Regexp]] $separator': ([hash, separator]: [Hash, Value]) =>
        hash.entries().flatMap(([key, values]) => {
          const start = oldText(key) + oldText(separator);
          return toList(values).map((value) => {
            const joined = start + oldText(value);
            reserveText(joined.length + 16);
            return joined;
          });
        }),
    },
  },
  {
    name: 'stdlib::nested_values',
    doc: 'The values of a hash, with each hash among them replaced by its own values.',
    example: ["stdlib::nested_values({'a' => 1, 'b' => {'c' => [2]}})", '[1, [2]]'],
    signatures: { 'Hash $hash': ([hash]: [Hash]) => nestedValues(hash, [], 0) },
  },
];
