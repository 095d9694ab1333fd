import { spend } from '../budget.js';
import { MONTHS, WEEKDAYS } from './calendar.js';
import { SHORTHANDS } from './strftime.js';
import { zoneAt } from './zones.js';

/** What a text says about a moment. Weeks, weekdays, days of the year and epoch counts are read but not kept. */
export interface TimeFields {
  year?: bigint;
  month?: number;
  day?: number;
  hour?: number;
  minute?: number;
  second?: number;
  nanosecond?: number;
  zone?: string;
}

const READING_SHORTHANDS = new Map(Object.entries({ '+': '%a %b %e %T %Z %Y', v: '%e-%b-%Y', n: ' ', t: ' ' }));

type SmallField = 'month' | 'day' | 'hour' | 'minute' | 'second';

/** The numbers of a fixed range: which letters read them, and whether a space may stand for a leading zero. */
const RANGES: readonly (readonly [letters: string, min: number, max: number, spaced: boolean, field?: SmallField])[] = [
  ['m', 1, 12, false, 'month'],
  ['de', 1, 31, true, 'day'],
  ['Hk', 0, 24, true, 'hour'],
  ['Il', 1, 12, true, 'hour'],
  ['M', 0, 59, false, 'minute'],
  ['S', 0, 60, false, 'second'],
  ['j', 1, 366, false],
  ['UW', 0, 53, true],
  ['V', 1, 53, false],
  ['u', 1, 7, false],
  ['w', 0, 6, false],
];

const DIRECTIVE = /%(?::{1,3}(?=z)|E(?=[cCxXyY])|O(?=[deHImMSuUVwWy]))?([^])/y;
const NUMBER_AHEAD = /\d|%[EO]?[CDdeFGgHIjkLlMmNQRrSsTUuVvWwXxYy]/y;
const SPACE = /[ \t-\r]*/y;
const DIGITS = /\d*/y;
const SIGN = /[-+]?/y;
const HALF_OF_DAY = /[ap](?:m|\.m\.)/iy;
/** Any longer year is out of range, and would be slow to convert. */
const LONGEST_YEAR = 100;

function matchAt(pattern: RegExp, text: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(text);
}

class TimeReader {
  private readonly fields: TimeFields = {};
  private at = 0;
  private century: bigint | undefined;
  private halfOfDay: number | undefined;

  constructor(private readonly text: string) {}

  readAll(format: string): TimeFields | undefined {
    if (!this.follow(format) || this.at < this.text.length) return undefined;
    const { fields, century, halfOfDay } = this;
    if (fields.year !== undefined && century !== undefined) fields.year += century * 100n;
    if (fields.hour !== undefined && halfOfDay !== undefined) fields.hour = (fields.hour % 12) + halfOfDay;
    return fields;
  }

  private follow(format: string): boolean {
    spend(format.length);
    for (let index = 0; index < format.length;) {
      const directive = matchAt(DIRECTIVE, format, index);
      if (directive) {
        index += directive[0].length;
        if (!this.directive(directive[1], matchAt(NUMBER_AHEAD, format, index) !== null)) return false;
      } else if (/[ \t-\r]/.test(format[index++])) this.take(SPACE);
      else if (!this.literal(format[index - 1])) return false;
    }
    return true;
  }

  /** A number of no fixed length is cut short when it is `crowded` by another straight after it. */
  private directive(letter: string, crowded: boolean): boolean {
    const { fields } = this;
    const shorthand = SHORTHANDS.get(letter) ?? READING_SHORTHANDS.get(letter);
    if (shorthand) return this.follow(shorthand);
    const range = RANGES.find(([letters]) => letters.includes(letter));
    if (range) {
      const [, min, max, spaced, field] = range;
      const digits = this.digits(spaced && this.literal(' ') ? 1 : String(max).length);
      if (field) fields[field] = Number(digits);
      return digits !== '' && Number(digits) >= min && Number(digits) <= max;
    }
    switch (letter) {
      case 'A':
      case 'a':
        return this.name(WEEKDAYS) >= 0;
      case 'B':
      case 'b':
      case 'h':
        return (fields.month = this.name(MONTHS) + 1) > 0;
      case 'C': {
        const digits = this.digits(crowded ? 2 : LONGEST_YEAR);
        this.century = BigInt(digits);
        return digits !== '';
      }
      case 'Y':
      case 'G': {
        const year = this.signed(crowded ? 4 : LONGEST_YEAR);
        if (letter === 'Y' && year !== undefined) fields.year = year;
        return year !== undefined;
      }
      case 'y':
      case 'g': {
        const digits = this.digits(2);
        if (letter === 'y') fields.year = BigInt(digits);
        this.century ??= Number(digits) >= 69 ? 19n : 20n;
        return digits !== '';
      }
      case 'L':
      case 'N': {
        const sign = this.take(SIGN);
        const digits = this.digits(crowded ? (letter === 'L' ? 3 : 9) : Infinity);
        fields.nanosecond = Number(sign + digits.slice(0, 9).padEnd(9, '0'));
        return digits !== '';
      }
      case 's':
      case 'Q':
        this.literal('-');
        return this.digits(Infinity) !== '';
      case 'p':
      case 'P': {
        const half = this.take(HALF_OF_DAY);
        this.halfOfDay = /^p/i.test(half) ? 12 : 0;
        return half !== '';
      }
      case 'Z':
      case 'z':
        return this.literal((fields.zone = zoneAt(this.text, this.at) ?? '')) && fields.zone !== '';
      case ':':
        return false;
      default:
        return this.literal(letter === '%' ? '%' : `%${letter}`);
    }
  }

  private literal(expected: string): boolean {
    const found = this.text.startsWith(expected, this.at);
    if (found) this.at += expected.length;
    return found;
  }

  private take(pattern: RegExp): string {
    const found = matchAt(pattern, this.text, this.at)?.[0] ?? '';
    this.at += found.length;
    return found;
  }

  private digits(most: number): string {
    const found = matchAt(DIGITS, this.text.slice(this.at, this.at + most), 0)?.[0] ?? '';
    this.at += found.length;
    return found;
  }

  private signed(most: number): bigint | undefined {
    const sign = this.take(SIGN);
    const digits = this.digits(most);
    return digits === '' ? undefined : BigInt(sign + digits);
  }

  /** The index of the name, in full or as three letters, that comes next. */
  private name(names: readonly string[]): number {
    const comesNext = (name: string): boolean =>
      this.text.slice(this.at, this.at + name.length).toLowerCase() === name.toLowerCase();
    const index = names.findIndex((name) => comesNext(name.slice(0, 3)));
    if (index >= 0) this.at += comesNext(names[index]) ? names[index].length : 3;
    return index;
  }
}

/** Ruby's `strptime`. Undefined unless the whole text fits the format. */
export function readTimeFields(text: string, format: string): TimeFields | undefined {
  return new TimeReader(text).readAll(format);
}
