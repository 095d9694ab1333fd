import type { Call, FunctionDeclaration } from '../../evaluator/function.js';
import type { Binary } from '../../values/binary.js';
import { takesArguments } from '../../values/block.js';
import { reserveList } from '../../values/budget.js';
import { Hash, HashBuilder } from '../../values/hash.js';
import { flatten } from '../../values/lists.js';
import type { Sensitive } from '../../values/sensitive.js';
import { characters, textLength } from '../../values/text.js';
import { ValueSet } from '../../values/value-map.js';
import { isTruthy, type List, type Value } from '../../values/value.js';
import { listOf, loop, looping } from './loops.js';

function unique<T extends Value>(items: readonly T[], call?: Call): T[] {
  const seen = new ValueSet();
  return items.filter((item) => seen.add(call?.hasBlock ? call.block.call1(item) : item));
}

/** Adds an item to the array that a key has in `groups`. */
function addToGroup(groups: HashBuilder, key: Value, item: Value): void {
  const group = groups.get(key) as Value[] | undefined;
  if (group) group.push(item);
  else groups.set(key, [item]);
}

function uniqueEntries([hash]: [Hash], call: Call): Hash {
  reserveList(hash.size * 2);
  const groups = new HashBuilder();
  hash.map((key, value) => addToGroup(groups, call.hasBlock ? call.block.call1(value) : value, key));
  const values = (groups.values as List[]).map((keys) => unique(keys.map((key) => hash.get(key) ?? null)));
  return Hash.ofDistinct(groups.values, values);
}

/** Calls the lambda for each element, and `place` with its result and the element, which for a hash is a pair. */
function distribute(items: List | Hash, { block }: Call, place: (result: Value, element: Value) => void): void {
  const isHash = items instanceof Hash;
  reserveList(isHash ? items.size * 6 : items.length);
  // Unlike the other loops, these give a lambda one argument if it can take either one or two.
  if (takesArguments(block, 1)) for (const element of listOf(items)) place(block.call1(element), element);
  else loop(items, block, (result, item, key) => place(result, isHash ? [key, item] : item));
}

export const collectionFunctions: FunctionDeclaration[] = [
  {
    name: 'length',
    aliases: ['size'],
    doc: 'How many elements an array has, entries a hash, characters a string, or bytes a Binary.',
    example: ["'naïve'.length", '5'],
    signatures: {
      'Array $list': ([list]: [List]) => list.length,
      'String $text': ([text]: [string]) => textLength(text),
      'Hash $hash': ([hash]: [Hash]) => hash.size,
      'Binary $binary': ([binary]: [Binary]) => binary.bytes.length,
    },
  },
  {
    name: 'empty',
    doc: 'Whether an array, hash, string or Binary has nothing in it. Undef is empty, and a number is not.',
    example: ["[empty(''), empty([undef])]", '[true, false]'],
    signatures: {
      'Variant[Array, String] $value': ([value]: [List | string]) => value.length === 0,
      'Hash $hash': ([hash]: [Hash]) => hash.size === 0,
      'Optional[Numeric] $value': ([value]: [Value]) => value === null,
      'Sensitive[String] $secret': ([secret]: [Sensitive]) => secret.unwrap() === '',
      'Binary $binary': ([binary]: [Binary]) => binary.bytes.length === 0,
    },
  },
  {
    name: 'keys',
    doc: "A hash's keys, in order.",
    example: ["{'web' => 80, 'ssh' => 22}.keys", "['web', 'ssh']"],
    signatures: { 'Hash $hash': ([hash]: [Hash]) => hash.keys },
  },
  {
    name: 'values',
    doc: "A hash's values, in order.",
    example: ["{'web' => 80, 'ssh' => 22}.values", '[80, 22]'],
    signatures: { 'Hash $hash': ([hash]: [Hash]) => hash.values },
  },
  {
    name: 'flatten',
    doc: 'One array of the arguments, with every nested array replaced by its elements.',
    example: ['flatten([1, [2, [3]]], 4)', '[1, 2, 3, 4]'],
    signatures: { 'Any *$values': (values: List) => flatten(values) },
  },
  {
    name: 'unique',
    doc: 'Drops repeats, keeping the first of each. A lambda gives what to compare by. For a hash, each entry of the result maps the keys that share a value to their values.',
    example: ["['a', 'B', 'A'].unique |$letter| { $letter.downcase }", "['a', 'B']"],
    signatures: {
      'Array $list, Callable[1, 1] &$identity?': ([list]: [List], call) => unique(list, call),
      'String $text, Callable[1, 1] &$identity?': ([text]: [string], call) => unique(characters(text), call).join(''),
      'Hash $hash, Callable[1, 1] &$identity?': uniqueEntries,
      'Iterable $items, Callable[1, 1] &$identity?': ([items]: [Value], call) => unique(listOf(items), call),
    },
  },
  {
    name: 'group_by',
    doc: 'A hash from each result of the lambda to the elements that gave it.',
    example: ['[1, 2, 3].group_by |$n| { $n % 2 }', '{1 => [1, 3], 0 => [2]}'],
    signatures: looping(([items]: [List | Hash], call: Call) => {
      const groups = new HashBuilder();
      distribute(items, call, (key, element) => addToGroup(groups, key, element));
      return groups.build();
    }, 'Collection $items'),
  },
  {
    name: 'partition',
    doc: 'Two arrays: the elements for which the lambda is true, and the rest.',
    example: ['[1, 2, 3].partition |$n| { $n > 1 }', '[[2, 3], [1]]'],
    signatures: looping(([items]: [List | Hash], call: Call) => {
      const halves: Value[][] = [[], []];
      distribute(items, call, (result, element) => halves[isTruthy(result) ? 0 : 1].push(element));
      return halves;
    }, 'Collection $items'),
  },
];
