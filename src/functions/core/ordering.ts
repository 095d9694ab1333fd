import { raise } from '../../diagnostics/error.js';
import type { Call, FunctionDeclaration } from '../../evaluator/function.js';
import { rubyText } from '../../formats/ruby-text.js';
import type { Block } from '../../values/block.js';
import { spend } from '../../values/budget.js';
import { compareNumbers } from '../../values/numbers.js';
import { compareStrictly } from '../../values/ordering.js';
import { describe } from '../../values/print.js';
import { characters, compareIgnoringCase, compareText } from '../../values/text.js';
import { RichValue, isList, isNumeric, type List, type Value } from '../../values/value.js';
import { compareVersions } from './versions.js';

type Order = (a: Value, b: Value) => number;

function naturalOrder(a: Value, b: Value): number {
  spend(1);
  if (typeof a === 'string' && typeof b === 'string') return compareText(a, b);
  return compareStrictly(a, b) ?? raise('type-mismatch', `cannot compare ${describe(a)} with ${describe(b)}`);
}

function orderBy(block: Block): Order {
  return (a, b) => {
    const order = block.call2(a, b);
    if (typeof order === 'number') return order;
    if (isNumeric(order)) return compareNumbers(order, 0);
    return raise('type-mismatch', `a lambda that compares must give a number, not ${describe(order)}`);
  };
}

/** Up to this length, setting up JavaScript's own sort costs more than sorting. */
const SHORT_LIST = 8;

function insertionSort<T extends Value>(items: T[]): T[] {
  for (let next = 1; next < items.length; next++) {
    const item = items[next];
    let place = next;
    for (; place > 0 && naturalOrder(items[place - 1], item) > 0; place--) items[place] = items[place - 1];
    items[place] = item;
  }
  return items;
}

function sort<T extends Value>(items: T[], call: Call): T[] {
  if (!call.hasBlock) return items.length <= SHORT_LIST ? insertionSort(items) : items.sort(naturalOrder);
  // JavaScript passes the later element first and Ruby the earlier, which shows when a lambda never gives -1.
  const order = orderBy(call.block);
  return items.sort((later, earlier) => -order(earlier, later));
}

const LOOKS_NUMERIC = /^-?\d+(?:[._e]\d+)?$/i;

/** How `min` and `max` order a mixture: as numbers where both look like numbers, and otherwise as text. */
function looseOrder(a: Value, b: Value): number {
  const [left, right] = [rubyText(a), rubyText(b)];
  if (!LOOKS_NUMERIC.test(left) || !LOOKS_NUMERIC.test(right)) return compareText(left, right);
  return Number(left.replace('_', '')) - Number(right.replace('_', ''));
}

const ORDERED_KINDS = ['SemVer', 'Timespan', 'Timestamp'];

function haveNaturalOrder(values: List): boolean {
  const allOfKind = (kind: string): boolean =>
    values.every((value) => value instanceof RichValue && value.typeName === kind);
  return values.every(isNumeric) || ORDERED_KINDS.some(allOfKind);
}

function extreme(direction: 1 | -1): FunctionDeclaration['signatures'] {
  return {
    'Any $first, Any *$others, Callable[2, 2] &$compare?': (args: List, call) => {
      const values = args.length === 1 && isList(args[0]) ? args[0] : args;
      if (values.length === 0) {
        return call.hasBlock ? null : raise('evaluation', `${call.name}() needs a value, but the array is empty`);
      }
      const order = call.hasBlock ? orderBy(call.block) : haveNaturalOrder(values) ? naturalOrder : looseOrder;
      return values.reduce((best, value) => (order(value, best) * direction > 0 ? value : best));
    },
  };
}

function compare([a, b]: [Value, Value]): number {
  return Math.sign(naturalOrder(a, b)) + 0;
}

export const orderingFunctions: FunctionDeclaration[] = [
  {
    name: 'sort',
    doc: "Sorts an array, or a string's characters. Upper case comes before lower case. A lambda can set the order, by giving a negative number, zero or a positive number.",
    example: ['[1, 3, 2].sort |$a, $b| { compare($b, $a) }', '[3, 2, 1]'],
    signatures: {
      'Array $list, Callable[2, 2] &$compare?': ([list]: [List], call) => sort(list.slice(), call),
      'String $text, Callable[2, 2] &$compare?': ([text]: [string], call) => sort(characters(text), call).join(''),
    },
  },
  {
    name: 'compare',
    doc: 'Gives -1, 0 or 1 as the first value is less than, equal to or greater than the second. Strings ignore case unless told not to.',
    example: ["[compare('a', 'B'), compare('a', 'B', false)]", '[-1, 1]'],
    signatures: {
      'Numeric $a, Numeric $b': compare,
      'String $a, String $b, Boolean $ignore_case?': ([a, b, ignoreCase = true]: [string, string, boolean?]) =>
        ignoreCase ? compareIgnoringCase(a, b) : compareText(a, b),
      'SemVer $a, SemVer $b': compare,
      'Variant[Timestamp, Numeric] $a, Variant[Timestamp, Numeric] $b': compare,
      'Variant[Timespan, Numeric] $a, Variant[Timespan, Numeric] $b': compare,
    },
  },
  {
    name: 'max',
    doc: 'The greatest of the arguments, or of the elements of one array. A lambda can compare them, as for `sort`.',
    example: ['max(3, 10, 4.5)', '10'],
    signatures: extreme(1),
  },
  {
    name: 'min',
    doc: 'The least of the arguments, or of the elements of one array. A lambda can compare them, as for `sort`.',
    example: ["['pear', 'fig'].min |$a, $b| { $a.length - $b.length }", "'fig'"],
    signatures: extreme(-1),
  },
  {
    name: 'versioncmp',
    doc: 'Compares two version strings part by part, and gives -1, 0 or 1. With `true`, zeros at the end of a version do not count.',
    example: ["versioncmp('2.10', '2.9')", '1'],
    signatures: {
      'String $a, String $b, Boolean $ignore_trailing_zeros?': ([a, b, ignoreZeros]: [string, string, boolean?]) =>
        compareVersions(a, b, ignoreZeros),
    },
  },
];
