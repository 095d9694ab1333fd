import { raise } from '../../diagnostics/error.js';
import type { FunctionDeclaration } from '../../evaluator/function.js';
import { reserveList, reserveText, spend } from '../../values/budget.js';
import { Hash } from '../../values/hash.js';
import { flatten, toList } from '../../values/lists.js';
import { describe } from '../../values/print.js';
import { characters } from '../../values/text.js';
import { ValueSet } from '../../values/value-map.js';
import { isList, type List, type Value } from '../../values/value.js';
import { matchLine, oldArgument, oldText } from './old-arguments.js';

function joinLists(lists: readonly List[]): Value[] {
  reserveList(lists.reduce((length, list) => length + list.length, 0));
  if (lists.length === 2) return lists[0].concat(lists[1]);
  const joined: Value[] = [];
  for (const list of lists) for (const item of list) joined.push(item);
  return joined;
}

/** The first and last index that `3`, `'1-3'`, `'1..3'` or `'1...4'` selects. */
function selectedSpan(selector: Value, length: number): [number, number] {
  const text = typeof selector === 'number' || typeof selector === 'string' ? String(selector) : '';
  const [, start, separator, stop = start] =
    matchLine(text, /^(\d+)(-|\.{2,3})(\d+)$/) ??
    (matchLine(text, /^\d+$/) && [text, String(parseInt(text, 10) || 0)]) ??
    raise('evaluation', `${describe(selector)} is neither an index from 0 nor a range such as '1-3'`);
  const [first, last] = [Number(start), Number(stop)];
  if (first > last) raise('evaluation', `the range ${describe(selector)} runs backwards`);
  if (last >= length) raise('evaluation', `index ${stop} is beyond the end of an array of length ${length}`);
  return [first, separator === '...' ? last - 1 : last];
}

function affix(
  name: string,
  where: string,
  result: string,
  attach: (text: string, added: string) => string,
): FunctionDeclaration {
  return {
    name,
    doc: `Puts a text ${where} each element of an array or each key of a hash, which become strings.`,
    example: [`${name}(['a', 1], '_')`, result],
    signatures: {
      [`Variant[Array, Hash] $items, Optional[Variant[String, Regexp, Boolean[false]]] $${name}?, Any *$ignored`]: ([
        items,
        text,
      ]: [List | Hash, Value?]) => {
        const added = text ? oldText(text) : '';
        const extend = (item: Value): string => {
          const extended = attach(oldText(item), added);
          reserveText(extended.length);
          return extended;
        };
        return isList(items) ? items.map(extend) : Hash.from(items.map((key, value) => [extend(key), value]));
      },
    },
  };
}

export const arrayFunctions: FunctionDeclaration[] = [
  {
    name: 'any2array',
    doc: "An array of the arguments. Alone, an array stays as it is, a hash gives its keys and values in turn, and undef or `''` gives `[]`.",
    example: ["any2array({'port' => 80})", "['port', 80]"],
    signatures: {
      'Any *$values': (values: List) => {
        if (values.length !== 1) return values.map(oldArgument);
        const value = oldArgument(values[0]);
        if (value instanceof Hash) return flatten(value.entries(), 1);
        return value === '' ? [] : toList(value);
      },
    },
  },
  {
    name: 'concat',
    doc: 'The array with the elements of further arrays, and any other values, added at its end.',
    example: ['concat([1], [2, [3]], 4)', '[1, 2, [3], 4]'],
    signatures: {
      'Array $array, Any $addition, Any *$more': (parts: List) =>
        joinLists(parts.map((part) => toList(oldArgument(part)))),
    },
  },
  {
    name: 'difference',
    doc: 'The elements of the first array that are not in the second, repeats included.',
    example: ['difference([1, 1, 2, 3], [3, 4])', '[1, 1, 2]'],
    signatures: {
      'Array $array, Array $other': ([list, other]: [List, List]) => {
        const unwanted = new ValueSet(other);
        return list.filter((item) => !unwanted.has(item));
      },
    },
  },
  {
    name: 'intersection',
    doc: 'The elements of the first array that are also in the second, each once.',
    example: ['intersection([3, 1, 3, 2], [2, 3])', '[3, 2]'],
    signatures: {
      'Array $array, Array $other': ([list, other]: [List, List]) => {
        const [wanted, seen] = [new ValueSet(other), new ValueSet()];
        return list.filter((item) => wanted.has(item) && seen.add(item));
      },
    },
  },
  {
    name: 'union',
    doc: 'The elements of all the arrays, each once.',
    example: ['union([1, 2], [2, 3])', '[1, 2, 3]'],
    signatures: {
      'Array $array, Array $other, Array *$more': (lists: List[]) => {
        const seen = new ValueSet();
        return joinLists(lists).filter((item) => seen.add(item));
      },
    },
  },
  {
    name: 'member',
    doc: 'Whether the array holds the value, or every element of an array of values. Case counts.',
    example: ["member(['web', 'db'], 'DB')", 'false'],
    signatures: {
      'Array $array, Optional[Variant[String, Integer, Regexp, Array[Any, 1]]] $wanted, Any *$ignored': ([
        list,
        wanted,
      ]: [List, Value]) => {
        if (!isList(wanted)) return list.includes(oldArgument(wanted));
        const present = new ValueSet(list);
        return wanted.every((item) => present.has(item));
      },
    },
  },
  affix('prefix', 'before', "['_a', '_1']", (text, added) => added + text),
  affix('suffix', 'after', "['a_', '1_']", (text, added) => text + added),
  {
    name: 'reverse',
    doc: 'An array or a string, backwards.',
    example: ["reverse('stressed')", "'desserts'"],
    signatures: {
      'Array $array, Any *$ignored': ([list]: [List]) => list.slice().reverse(),
      'Optional[String] $text, Any *$ignored': ([text]: [string | null]) =>
        characters(text ?? '')
          .reverse()
          .join(''),
    },
  },
  {
    name: 'values_at',
    doc: "The elements at the given indexes and ranges, leaving out undef. `'1-3'` and `'1..3'` include the end and `'1...3'` does not. An index outside the array fails.",
    example: ["values_at(['a', 'b', 'c', 'd'], [3, '0-1'])", "['d', 'a', 'b']"],
    signatures: {
      'Array $array, Variant[Integer, String, Array] $selector, Any *$ignored': ([list, given]: [List, Value]) => {
        const selectors = flatten([given]);
        if (selectors.length === 0) raise('evaluation', 'values_at() needs at least one index');
        const selected: Value[] = [];
        for (const selector of selectors) {
          const [first, last] = selectedSpan(selector, list.length);
          reserveList(last + 1 - first);
          for (let index = first; index <= last; index++) if (list[index] !== null) selected.push(list[index]);
        }
        return selected;
      },
    },
  },
  {
    name: 'zip',
    doc: 'Pairs each element of the first array with the one at its index in the second, or with undef. A true `$flatten` flattens the result.',
    example: ["zip(['a', 'b'], [1])", "[['a', 1], ['b', undef]]"],
    signatures: {
      'Array $array, Array $other, Optional[Variant[Boolean, String]] $flatten?, Any *$ignored': (
        [list, other, flag = null]: [List, List, Value?],
        call,
      ) => {
        spend(list.length);
        reserveList(list.length * 6);
        const pairs = list.map((item, index) => [item, other[index] ?? null]);
        return (typeof flag === 'string' ? call.invoke('str2bool', [flag]) : flag) ? flatten(pairs) : pairs;
      },
    },
  },
];
