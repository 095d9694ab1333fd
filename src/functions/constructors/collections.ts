import { raise } from '../../diagnostics/error.js';
import { ANY, ValueIterator, iterate } from '../../types/index.js';
import { Binary } from '../../values/binary.js';
import { reserveList } from '../../values/budget.js';
import { Hash, HashBuilder } from '../../values/hash.js';
import { describe } from '../../values/print.js';
import { isList, type List, type Value } from '../../values/value.js';
import type { Constructors } from './constructor.js';
import { hashFromTree } from './hash-tree.js';

function elementsOf(value: Value, target: string): List {
  const items = iterate(value) ?? raise('type-mismatch', `${describe(value)} cannot be converted to ${target}`);
  return isList(items) ? items : new ValueIterator(() => items, ANY).toList();
}

function makeArray([from]: [Value]): List {
  if (!(from instanceof Binary)) return elementsOf(from, 'an Array');
  reserveList(from.bytes.length);
  return Array.from(from.bytes);
}

const isPair = (item: Value): item is List => isList(item) && item.length === 2;

function makeHash([from]: [Value]): Hash {
  if (from instanceof Hash) return from;
  const items = elementsOf(from, 'a Hash');
  const builder = new HashBuilder();
  if (isList(from) && from.every(isPair)) {
    for (const pair of from) builder.set(pair[0], pair[1]);
  } else if (items.length % 2 === 1) {
    raise(
      'evaluation',
      `a Hash needs pairs, or keys and values in turn, got an odd number of elements: ${items.length}`,
    );
  } else {
    for (let index = 0; index < items.length; index += 2) builder.set(items[index], items[index + 1]);
  }
  return builder.build();
}

const arrayBodies: Constructors[string] = {
  'Variant[Iterable, Binary] $from, Boolean[false] $wrap?': makeArray,
  'Any $from, Boolean[true] $wrap': ([from]: [Value]) => (isList(from) ? from : [from]),
};

const hashBodies: Constructors[string] = {
  'Any $from': makeHash,
  'Array[Tuple[Array, Any], 1] $leaves, Enum[tree, hash_tree] $shape': ([leaves, shape]: [[List, Value][], string]) =>
    hashFromTree(leaves, shape === 'hash_tree'),
};

export const collectionConstructors: Constructors = {
  Array: arrayBodies,
  Tuple: arrayBodies,
  Hash: hashBodies,
  Struct: hashBodies,
};
