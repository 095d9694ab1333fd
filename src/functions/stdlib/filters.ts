import { raise } from '../../diagnostics/error.js';
import type { FunctionDeclaration } from '../../evaluator/function.js';
import { elementsOf } from '../../evaluator/operators/collections.js';
import { reserveText, spend, spendOnText } from '../../values/budget.js';
import { equalsByCase } from '../../values/equality.js';
import { Hash } from '../../values/hash.js';
import { describe } from '../../values/print.js';
import { Regexp } from '../../values/regexp.js';
import { characters } from '../../values/text.js';
import { ValueSet } from '../../values/value-map.js';
import { isList, type List, type Value } from '../../values/value.js';
import { oldArgument, oldText } from './old-arguments.js';
import { wholeNumber } from './ruby-numbers.js';

const PATTERN = 'Optional[Variant[String, Regexp]] $pattern';

/** A test that only strings can pass. */
function matcher(source: string): (value: Value) => boolean {
  const regexp = Regexp.from(source);
  return (value) => typeof value === 'string' && regexp.test(value);
}

/** An array without the chosen elements, or a hash without the chosen keys. */
function without(items: List | Hash, isChosen: (value: Value) => boolean): List | Hash {
  spend(isList(items) ? items.length : items.size);
  return isList(items) ? items.filter((item) => !isChosen(item)) : items.filter((key) => !isChosen(key));
}

function deleteText(text: string, unwanted: Value): string {
  const part = unwanted instanceof Regexp ? oldText(unwanted) : unwanted;
  if (typeof part !== 'string')
    raise('type-mismatch', `only a String can be deleted from a String, got ${describe(part)}`);
  spendOnText(text.length);
  return text.replaceAll(part, '');
}

/** Ruby's notation for a set of characters, as in `tr`: `a-z` is a range, and `^` at the start means all others. */
function characterTest(set: string): (character: string) => boolean {
  const isNegated = set.length > 1 && set.startsWith('^');
  const code = (written: string): number => characters(written).at(-1)?.codePointAt(0) ?? 0;
  reserveText(set.length * 32);
  const ranges = Array.from(
    set.slice(isNegated ? 1 : 0).matchAll(/(\\[\\^-]|[^])(?:-([^]))?/gu),
    ([range, from, to = from]) =>
      code(from) <= code(to) ? [code(from), code(to)] : raise('evaluation', `the range '${range}' runs backwards`),
  );
  return (character) => {
    spend(ranges.length);
    const point = character.codePointAt(0) ?? 0;
    return ranges.some(([from, to]) => from <= point && point <= to) !== isNegated;
  };
}

function countItems(items: List, wanted: Value | undefined): number {
  const sought = wanted === undefined ? false : oldArgument(wanted);
  let count = 0;
  for (const item of items) if (sought === false ? item !== null && item !== '' : equalsByCase(item, sought)) count++;
  return count;
}

export const filterFunctions: FunctionDeclaration[] = [
  {
    name: 'count',
    doc: "How many elements equal `$value`, or else how many are neither undef nor `''`. In a string, how many characters are in a set such as `'a-f'`.",
    example: ["count(['a', undef, 'b', ''])", '2'],
    signatures: {
      'Variant[Array, Hash] $items, Any $value?': ([items, wanted]: [List | Hash, Value?]) =>
        countItems(elementsOf(items), wanted),
      'Optional[String] $text, Optional[String] $characters': ([text, set]: [string | null, string | null]) =>
        characters(text ?? '').filter(characterTest(set ?? '')).length,
    },
  },
  {
    name: 'delete',
    doc: 'An array without the given elements, a hash without the given keys, or a string without the given substrings. `$unwanted` is one value or an array of them.',
    example: ["delete({'user' => 'app', 'pin' => 1}, 'pin')", "{'user' => 'app'}"],
    signatures: {
      'Variant[Array, Hash] $items, Any $unwanted': ([items, unwanted]: [List | Hash, Value]) => {
        const chosen = elementsOf(oldArgument(unwanted));
        const set = isList(items) ? ValueSet.byCase(chosen) : new ValueSet(chosen);
        return without(items, (item) => set.has(item));
      },
      'Optional[String] $text, Any $unwanted': ([text, unwanted]: [string | null, Value]) =>
        elementsOf(oldArgument(unwanted)).reduce(deleteText, text ?? ''),
    },
  },
  {
    name: 'delete_at',
    doc: 'The array without the element at an index. A negative index counts from the end, and one beyond the end fails.',
    example: ["delete_at(['a', 'b', 'c'], -1)", "['a', 'b']"],
    signatures: {
      'Array $array, Variant[Numeric, Pattern[/\\A\\d+\\z/]] $index, Any *$ignored': ([list, given]: [List, Value]) => {
        const index = Number(typeof given === 'string' ? given : wholeNumber(given));
        if (!(index < list.length)) {
          raise('evaluation', `index ${oldText(given)} is beyond the end of an array of length ${list.length}`);
        }
        const position = index < 0 ? index + list.length : index;
        return list.filter((_, place) => place !== position);
      },
    },
  },
  {
    name: 'delete_regex',
    doc: 'An array without the elements, or a hash without the keys, in which a pattern matches between word boundaries. `$patterns` is one string or an array of them.',
    example: ["delete_regex(['web1', 'web1a', 'db'], 'web\\d')", "['web1a', 'db']"],
    signatures: {
      'Variant[Array, Hash] $items, Any $patterns': ([items, patterns]: [List | Hash, Value]) =>
        elementsOf(patterns).reduce<List | Hash>(
          (left, pattern) => without(left, matcher(`\\b${oldText(pattern)}\\b`)),
          items,
        ),
    },
  },
  {
    name: 'delete_undef_values',
    doc: 'An array or a hash without its undef values. Nested ones stay.',
    example: ["delete_undef_values({'a' => undef, 'b' => ''})", "{'b' => ''}"],
    signatures: {
      'Array $array, Any *$ignored': ([list]: [List]) => list.filter((item) => item !== null),
      'Hash $hash, Any *$ignored': ([hash]: [Hash]) => {
        spend(hash.size);
        return hash.filter((_, value) => value !== null);
      },
    },
  },
  {
    name: 'delete_values',
    doc: 'The hash without the entries that have this value.',
    example: ["delete_values({'a' => 'off', 'b' => 'on'}, 'off')", "{'b' => 'on'}"],
    signatures: {
      'Hash $hash, Any $value': ([hash, value]: [Hash, Value]) => {
        spend(hash.size);
        const unwanted = oldArgument(value);
        return hash.filter((_, item) => !equalsByCase(item, unwanted));
      },
    },
  },
  {
    name: 'grep',
    doc: 'The strings in the array that match a pattern. Write the pattern as a string: a regular expression is read as its text, slashes included.',
    example: ["grep(['web1', 'db1', 7], '^web')", "['web1']"],
    signatures: {
      [`Array $array, ${PATTERN}`]: ([list, pattern]: [List, Value]) => list.filter(matcher(oldText(pattern))),
    },
  },
  {
    name: 'reject',
    doc: 'An array without the strings, or a hash without the keys, that match a pattern. Write the pattern as a string, as for `grep`.',
    example: ["reject(['web1', 'db1', 7], '^web')", "['db1', 7]"],
    signatures: {
      [`Variant[Array, Hash] $items, ${PATTERN}`]: ([items, pattern]: [List | Hash, Value]) =>
        without(items, matcher(oldText(pattern))),
    },
  },
];
