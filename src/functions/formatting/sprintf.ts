import { raise } from '../../diagnostics/error.js';
import { counted } from '../../diagnostics/wording.js';
import { rubyNotation, rubyText } from '../../formats/ruby-text.js';
import { reserveText, spend } from '../../values/budget.js';
import { Hash } from '../../values/hash.js';
import { toNumber } from '../../values/numbers.js';
import { describe, preview } from '../../values/print.js';
import { textLength } from '../../values/text.js';
import { isInteger, isNumeric, type List, type Value } from '../../values/value.js';
import { oldArgument } from '../stdlib/old-arguments.js';
import { realNumber, wholeNumber } from '../stdlib/ruby-numbers.js';
import { layOutText, pad, type Layout } from './layout.js';
import { INTEGER_LETTERS, formatFloating, formatInteger, formatWholeAsFixed } from './number-format.js';
import { LARGEST_WIDTH, parseSprintfFormat, type Directive } from './sprintf-format.js';

function unfit(letter: string, expected: string, value: Value): never {
  return raise('type-mismatch', `%${letter} expects ${expected}, got ${describe(value)}`);
}

function floatFor(letter: string, value: Value): number {
  if (isNumeric(value)) return toNumber(value);
  return (typeof value === 'string' ? realNumber(value)?.value : undefined) ?? unfit(letter, 'a number', value);
}

function characterFor(value: Value): string {
  if (typeof value === 'string' && textLength(value) === 1) return value;
  const code = isNumeric(value) ? Math.trunc(toNumber(value)) : NaN;
  const isCharacter = code >= 0 && code <= 0x10ffff && (code < 0xd800 || code > 0xdfff);
  return isCharacter ? String.fromCodePoint(code) : unfit('c', 'one character or its code point', value);
}

/** One value by one of `sprintf`'s letters. */
export function formatValue(value: Value, letter: string, layout: Layout): string {
  if (letter === 's') return layOutText(rubyText(value), layout);
  if (INTEGER_LETTERS.includes(letter)) {
    return formatInteger(wholeNumber(value) ?? unfit(letter, 'a whole number', value), letter, layout);
  }
  if (letter === 'p') return layOutText(rubyNotation(value), layout);
  if (letter === 'c') return pad(characterFor(value), layout);
  if (letter === 'f' && isInteger(value)) return formatWholeAsFixed(value, layout);
  return formatFloating(floatFor(letter, value), letter, layout);
}

function argumentAt(source: number | string, args: List): Value {
  if (typeof source === 'number') {
    if (source < args.length) return oldArgument(args[source]);
    return raise('evaluation', `the format needs at least ${counted(source + 1, 'value')}, got ${args.length}`);
  }
  const [hash] = args;
  if (args.length !== 1 || !(hash instanceof Hash)) raise('type-mismatch', 'a format with names needs just one hash');
  const value = hash.get(source);
  if (value === undefined) raise('evaluation', `the format names ${preview(source)}, which the hash lacks`);
  return value === null ? null : oldArgument(value);
}

function sizeAt(source: number, args: List): number {
  const value = argumentAt(source, args);
  const size = isNumeric(value) ? Math.trunc(toNumber(value)) : NaN;
  return Math.abs(size) <= LARGEST_WIDTH ? size : unfit('*', 'a width or precision', value);
}

/** The layout with each `*` filled in. A negative width aligns left, and a negative precision is none. */
function layoutFor({ layout, widthSource, precisionSource }: Directive, args: List): Layout {
  if (widthSource === undefined && precisionSource === undefined) return layout;
  const width = widthSource === undefined ? layout.width : sizeAt(widthSource, args);
  const precision = precisionSource === undefined ? (layout.precision ?? -1) : sizeAt(precisionSource, args);
  return {
    ...layout,
    left: layout.left || width < 0,
    width: Math.abs(width),
    precision: precision < 0 ? undefined : precision,
  };
}

export function sprintf(format: string, args: List): string {
  const parts = parseSprintfFormat(format);
  spend(parts.length);
  let result = '';
  for (const part of parts) {
    if (typeof part === 'string') result += part;
    else {
      const text = formatValue(argumentAt(part.source, args), part.letter, layoutFor(part, args));
      // One long argument can be used many times over.
      reserveText(text.length);
      result += text;
    }
  }
  return result;
}
