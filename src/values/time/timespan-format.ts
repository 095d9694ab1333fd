import { raise } from '../../diagnostics/error.js';
import { reserveList, reserveText } from '../budget.js';
import { preview } from '../print.js';
import { Regexp } from '../regexp.js';
import { NANOSECONDS } from './calendar.js';

interface Unit {
  readonly size: bigint;
  /** The size of the unit that this one is a part of. */
  readonly whole?: bigint;
  readonly usualWidth: number;
}

const UNITS: ReadonlyMap<string, Unit> = new Map([
  ['D', { size: NANOSECONDS.day, usualWidth: 1 }],
  ['H', { size: NANOSECONDS.hour, whole: NANOSECONDS.day, usualWidth: 2 }],
  ['M', { size: NANOSECONDS.minute, whole: NANOSECONDS.hour, usualWidth: 2 }],
  ['S', { size: NANOSECONDS.second, whole: NANOSECONDS.minute, usualWidth: 2 }],
  ['L', { size: NANOSECONDS.millisecond, whole: NANOSECONDS.second, usualWidth: 3 }],
  ['N', { size: NANOSECONDS.nanosecond, whole: NANOSECONDS.second, usualWidth: 9 }],
]);

interface Field extends Unit {
  /** `0` pads with zeros, `_` with spaces and `-` not at all. */
  readonly flag: string;
  readonly width: number | undefined;
  readonly isFraction: boolean;
  /** The first field of the largest unit also holds all that is larger. */
  isTotal: boolean;
}

function splitFormat(format: string): (string | Field)[] {
  reserveList(format.length);
  let largest: Field | undefined;
  const parts = Array.from(format.matchAll(/%([-_0]?)(\d*)([^]?)|[^%]+/g), ([text, flag, digits, letter]) => {
    if (letter === undefined || letter === '%') return letter ?? text;
    const unit = UNITS.get(letter);
    if (!unit) {
      const hint = 'a Timespan has %D, %H, %M, %S, %L and %N';
      raise('evaluation', `unknown directive ${preview(text)} in the format ${preview(format)}`, { hint });
    }
    const width = digits === '' ? undefined : Number(digits);
    const field = { ...unit, flag: flag || '0', width, isFraction: unit.size < NANOSECONDS.second, isTotal: false };
    if (!largest || field.size > largest.size) largest = field;
    return field;
  });
  if (largest) largest.isTotal = true;
  return parts;
}

/** As in Puppet, a fraction is written as a whole number, without the zeros that should lead it. */
function writeField(length: bigint, field: Field): string {
  const { size, whole, flag, isTotal, width = field.usualWidth } = field;
  reserveText(width + 32);
  let count = (isTotal || whole === undefined ? length : length % whole) / size;
  if (!field.isFraction) return flag === '-' ? String(count) : String(count).padStart(width, flag === '0' ? '0' : ' ');
  if (size === 1n && width < 9) count /= 10n ** BigInt(9 - width);
  if (!isTotal && flag !== '0') while (count > 0n && count % 10n === 0n) count /= 10n;
  return flag === '-' ? String(count) : String(count).padEnd(width);
}

export function formatSpan(nanoseconds: bigint, format: string): string {
  const length = nanoseconds < 0n ? -nanoseconds : nanoseconds;
  const parts = splitFormat(format).map((part) => (typeof part === 'string' ? part : writeField(length, part)));
  return (nanoseconds < 0n ? '-' : '') + parts.join('');
}

function patternOf(part: string | Field): string {
  if (typeof part === 'string') return part.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&');
  const { flag, width, usualWidth } = part;
  if (width === undefined && part.isTotal) return flag === '_' ? '\\s*(\\d+)' : '(\\d+)';
  const count = width === undefined || flag === '-' ? `1,${width ?? usualWidth}` : width;
  return `(${flag === '_' ? '[\\d\\s]' : '\\d'}{${count}})`;
}

/** Any longer number is out of range, and would be slow to convert. */
const NUMBER = /^\d{1,100}$/;

/** The nanoseconds that a text stands for, or undefined when it does not fit the format. */
export function readSpan(text: string, format: string): bigint | undefined {
  const parts = splitFormat(format);
  // Fields may touch, so a format can be ambiguous. Regexp bounds the search.
  const match = Regexp.from(`\\A-?${parts.map(patternOf).join('')}\\z`).exec(text);
  if (!match) return undefined;
  let length = 0n;
  for (const [index, field] of parts.filter((part) => typeof part !== 'string').entries()) {
    const digits = match.groups[index + 1]?.trimStart() ?? '';
    if (!NUMBER.test(digits)) return undefined;
    if (field.isFraction && field.isTotal) {
      raise('evaluation', `the format ${preview(format)} has a fraction of a second, but no larger unit`);
    }
    length += field.isFraction ? BigInt(digits.padEnd(9, '0')) : BigInt(digits) * field.size;
  }
  return text.startsWith('-') ? -length : length;
}
