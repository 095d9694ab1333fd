import { raise } from '../../diagnostics/error.js';
import type { Call, FunctionDeclaration } from '../../evaluator/function.js';
import { takesArguments } from '../../values/block.js';
import { reserveList, spend } from '../../values/budget.js';
import { Hash } from '../../values/hash.js';
import { flatten } from '../../values/lists.js';
import { compareNumbers } from '../../values/numbers.js';
import { compareStrictly } from '../../values/ordering.js';
import { describe } from '../../values/print.js';
import { Regexp } from '../../values/regexp.js';
import { characters } from '../../values/text.js';
import { isList, isTruthy, type Integer, type List, type Value } from '../../values/value.js';
import { matchLine, oldArgument } from './old-arguments.js';
import { leadingInteger, wholeNumber } from './ruby-numbers.js';

function isSet(value: Value): boolean {
  return value !== null && value !== '';
}

function childOf(parent: Value, key: Value): Value {
  if (parent instanceof Hash) return parent.get(key) ?? null;
  const index = wholeNumber(key);
  return isList(parent) && typeof index === 'number' ? (parent.at(index) ?? null) : null;
}

function follow(data: Value, path: List, fallback: Value | undefined): Value {
  return path.reduce(childOf, data) ?? (fallback === undefined ? null : oldArgument(fallback));
}

function splitPath(path: string, separator: string): List {
  const steps =
    separator === ' ' ? path.split(/[ \t-\r]/).filter(isSet) : Regexp.from(Regexp.escape(separator)).split(path);
  return steps.map((step) => (matchLine(step, /^\d+$/) ? leadingInteger(step) : step));
}

function tryGetValue(args: List): Value {
  const [data, path = '', fallback = null, separator = false] = args.map(oldArgument);
  if (!(isList(data) || data instanceof Hash) || path === '' || path === false)
    return isTruthy(fallback) ? fallback : data;
  const text = (value: Value): string =>
    typeof value === 'string'
      ? value
      : raise('type-mismatch', `try_get_value() expects a String, got ${describe(value)}`);
  return follow(data, splitPath(text(path), separator === false ? '/' : text(separator)), args[2]);
}

function clampable(value: Value): Integer {
  if (value === null) return 0;
  const whole = typeof value === 'string' ? matchLine(value, /^\d+$/) && leadingInteger(value) : wholeNumber(value);
  return whole ?? raise('type-mismatch', `clamp() expects a number or a string of digits, got ${describe(value)}`);
}

/** Elements with equal keys keep their order. */
function sortBy<T>(items: readonly T[], keyOf: (item: T) => Value): T[] {
  reserveList(items.length * 2);
  const keys = items.map((item) => keyOf(item));
  const order = Array.from(keys.keys()).sort((a, b) => {
    spend(1);
    return (
      compareStrictly(keys[a], keys[b]) ??
      raise('type-mismatch', `cannot compare ${describe(keys[a])} with ${describe(keys[b])}`)
    );
  });
  return order.map((index) => items[index]);
}

function sortEntries([hash]: [Hash], { block }: Call): Hash {
  const takesTwo = takesArguments(block, 2);
  return Hash.from(sortBy(hash.entries(), (entry) => (takesTwo ? block.call(entry) : block.call1(entry))));
}

export const choosingFunctions: FunctionDeclaration[] = [
  {
    name: 'pick',
    doc: "The first argument that is neither undef nor `''`. It fails if there is none.",
    example: ["pick(undef, '', false, 'on')", 'false'],
    signatures: {
      'Any $value, Any *$more': (values: List) =>
        oldArgument(values.find(isSet) ?? raise('evaluation', "pick() needs a value that is neither undef nor ''")),
    },
  },
  {
    name: 'pick_default',
    doc: "The first argument that is neither undef nor `''`, or `''` if there is none.",
    example: ["pick_default(undef, 'on')", "'on'"],
    signatures: { 'Any $value, Any *$more': (values: List) => oldArgument(values.find(isSet) ?? '') },
  },
  {
    name: 'dig44',
    doc: 'The value at the end of a path of keys and indexes, or `$default` where the path leads nowhere or to undef.',
    example: ["dig44({'ports' => [80]}, ['ports', 1], 443)", '443'],
    signatures: {
      'Variant[Hash, Array] $data, Array $path, Any $default?, Any *$ignored': ([data, path, fallback]: [
        Value,
        List,
        Value?,
      ]) => follow(data, path, fallback),
    },
  },
  {
    name: 'try_get_value',
    doc: "Like `dig44`, with the path as one string whose steps are separated by `$separator`, which is `'/'` unless given. With no path or no collection to look in, it gives `$default`, or else `$data`.",
    example: ["try_get_value({'ports' => [80]}, 'ports/0')", '80'],
    signatures: {
      'Any $data, Any $path?, Any $default?, Any $separator?, Any *$ignored': tryGetValue,
    },
  },
  {
    name: 'clamp',
    doc: 'The middle one of three numbers, as an integer. They may come in any order, in arrays, or as strings of digits.',
    example: ['clamp(70000, [1, 65535])', '65535'],
    signatures: {
      'NotUndef *$numbers': (given: List) => {
        const numbers = flatten(given);
        if (numbers.length !== 3) raise('type-mismatch', `clamp() expects 3 numbers, got ${numbers.length}`);
        return numbers.map(clampable).sort(compareNumbers)[1];
      },
    },
  },
  {
    name: 'stdlib::sort_by',
    doc: "Sorts an array, a hash or a string's characters by what the lambda gives for each. Case counts, and arrays compare element by element.",
    example: ['[1, 3, 2].stdlib::sort_by |$n| { -$n }', '[3, 2, 1]'],
    signatures: {
      'Array $array, Callable[1, 1] &$block': ([list]: [List], { block }) => sortBy(list, (item) => block.call1(item)),
      'String $text, Callable[1, 1] &$block': ([text]: [string], { block }) =>
        sortBy(characters(text), (character) => block.call1(character)).join(''),
      'Hash $hash, Callable[1, 1] &$block': sortEntries,
      'Hash $hash, Callable[2, 2] &$block': sortEntries,
    },
  },
];
