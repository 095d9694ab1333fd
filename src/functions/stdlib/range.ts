import { raise } from '../../diagnostics/error.js';
import type { FunctionDeclaration } from '../../evaluator/function.js';
import { reserveList, reserveText } from '../../values/budget.js';
import { fitsInteger, toInteger } from '../../values/numbers.js';
import { describe, preview } from '../../values/print.js';
import { compareText } from '../../values/text.js';
import type { Integer, List, Value } from '../../values/value.js';
import { matchLine, oldText } from './old-arguments.js';
import { leadingInteger, wholeNumber } from './ruby-numbers.js';
import { byteLength, successor } from './successor.js';

/** stdlib cuts a range off here. */
const MOST_ELEMENTS = 1_000_000;

function integerRange(start: Integer, stop: Integer, step: Integer): List {
  if (start > stop) return [];
  const [first, stride] = [BigInt(start), BigInt(step)];
  const count = Math.min(Number((BigInt(stop) - first) / stride) + 1, MOST_ELEMENTS);
  if (!fitsInteger(first + BigInt(count - 1) * stride)) raise('evaluation', 'the range goes beyond 64-bit integers');
  reserveList(count);
  const numbers: Integer[] = [];
  if (typeof start === 'number' && typeof stop === 'number' && typeof step === 'number') {
    for (let index = 0; index < count; index++) numbers.push(start + index * step);
  } else for (let index = 0; index < count; index++) numbers.push(toInteger(first + BigInt(index) * stride));
  return numbers;
}

/** The strings of a Ruby range. It ends at `stop`, or as soon as a string is longer than `stop`. */
function* stringsBetween(start: string, stop: string, includesStop: boolean): Generator<string> {
  const longest = byteLength(stop);
  if (byteLength(start) === 1 && longest === 1) {
    const end = stop.charCodeAt(0) + (includesStop ? 1 : 0);
    for (let code = start.charCodeAt(0); code < end; code++) yield String.fromCharCode(code);
    return;
  }
  if (compareText(start, stop) > 0) return;
  const beyond = successor(stop);
  for (let text = start; text !== beyond;) {
    if (includesStop || text !== stop) yield text;
    if (text === stop) return;
    text = successor(text);
    if (text === '' || byteLength(text) > longest) return;
  }
}

function range(start: string, stop: string, step: Integer, includesStop: boolean): List {
  if (matchLine(start, /^\d+$/)) {
    const last = toInteger(BigInt(leadingInteger(stop)) - (includesStop ? 0n : 1n));
    return integerRange(leadingInteger(start), last, step);
  }
  const texts: string[] = [];
  let index = 0;
  for (const text of stringsBetween(start, stop, includesStop)) {
    if (index++ % Number(step) !== 0) continue;
    reserveText(text.length + 16);
    if (texts.push(text) === MOST_ELEMENTS) break;
  }
  return texts;
}

function stepSize(given: Value): Integer {
  const step = typeof given === 'string' ? leadingInteger(given) : (wholeNumber(given) ?? 0);
  if (step === 0) raise('evaluation', `the step of a range must be an integer other than 0, got ${describe(given)}`);
  return step < 0 ? -step : step;
}

export const rangeFunctions: FunctionDeclaration[] = [
  {
    name: 'range',
    doc: "An array from `$start` to `$stop`, of at most a million elements. A start made of digits gives integers; any other, even a negative number, counts as Ruby counts strings. One string may hold both ends: `'1..3'` and `'1-3'` include the end and `'1...3'` does not.",
    example: ["range('web08', 'web12', 2)", "['web08', 'web10', 'web12']"],
    signatures: {
      'Any $start, Any $stop, Variant[Numeric, String] $step?, Any *$ignored': ([start, stop, step = 1]: [
        Value,
        Value,
        Value?,
      ]) => range(oldText(start), oldText(stop), stepSize(step), true),
      'String $range': ([text]: [string]) => {
        const [, start, separator, stop] =
          matchLine(text, /^(\w+)(-|\.{2,3})(\w+)$/) ??
          raise('evaluation', `${preview(text)} is not a range such as '1..5', 'a-f' or '0...8'`);
        return range(start, stop, 1, separator !== '...');
      },
    },
  },
];
