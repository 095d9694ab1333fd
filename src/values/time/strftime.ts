import { raise } from '../../diagnostics/error.js';
import { reserveText, spend } from '../budget.js';
import { floorDivide, floorModulo } from '../numbers.js';
import { preview } from '../print.js';
import { MONTHS, NANOSECONDS, WEEKDAYS, thursdayOf, toCalendar } from './calendar.js';
import type { CalendarTime } from './calendar.js';

/** The directives that stand for several others, in writing and in reading. */
export const SHORTHANDS: ReadonlyMap<string, string> = new Map([
  ['c', '%a %b %e %H:%M:%S %Y'],
  ['D', '%m/%d/%y'],
  ['x', '%m/%d/%y'],
  ['F', '%Y-%m-%d'],
  ['T', '%H:%M:%S'],
  ['X', '%H:%M:%S'],
  ['R', '%H:%M'],
  ['r', '%I:%M:%S %p'],
]);

interface Moment {
  readonly nanoseconds: bigint;
  readonly local: CalendarTime;
  /** Seconds east of UTC, or undefined for UTC itself, which alone has a name. */
  readonly offset: number | undefined;
}

interface Style {
  readonly flags: string;
  /** Zero when none is given. */
  readonly width: number;
  readonly padding: string | undefined;
}

/** Flags, width, a modifier that suits the letter, and the letter. */
const DIRECTIVE = /%([-_^#0]*)(\d*)(:{1,3}(?=z)|E(?=[cCxXyY])|O(?=[deHkIlmMSuUVwWy]))?([^]?)/g;

/** Ruby's `strftime`. `offset` is in seconds east of UTC. */
export function formatTime(nanoseconds: bigint, format: string, offset?: number): string {
  const local = toCalendar(nanoseconds + BigInt(offset ?? 0) * NANOSECONDS.second);
  return expand(format, { nanoseconds, local, offset });
}

function expand(format: string, moment: Moment): string {
  return format.replace(DIRECTIVE, (whole, flags: string, digits: string, modifier: string = '', letter: string) => {
    if (letter === '') raise('evaluation', `the time format ${preview(format)} ends in the middle of a directive`);
    const lastPadding = flags.replace(/[^_0]/g, '').at(-1);
    const style = { flags, width: Number(digits), padding: lastPadding === '_' ? ' ' : lastPadding };
    spend(1);
    reserveText(style.width + whole.length * 16);
    return (letter === 'z' ? offsetText(moment.offset, modifier.length, style) : field(letter, moment, style)) ?? whole;
  });
}

function field(letter: string, moment: Moment, style: Style): string | undefined {
  const { flags, width, padding } = style;
  const number = numberField(letter, moment);
  if (number) {
    const [value, usualWidth, usualPadding = '0'] = number;
    return flags.includes('-') ? String(value) : padNumber(value, width || usualWidth, padding ?? usualPadding);
  }
  if (letter === 'L' || letter === 'N') {
    const length = width || (letter === 'L' ? 3 : 9);
    return String(moment.local.nanosecond).padStart(9, '0').slice(0, length).padEnd(length, '0');
  }
  const shorthand = letter === 'v' ? '%e-%^b-%4Y' : SHORTHANDS.get(letter);
  const text = shorthand ? expand(shorthand, moment) : textField(letter, moment);
  if (!text) return text;
  let cased = flags.includes('^') ? text.toUpperCase() : text;
  if (flags.includes('#') && !shorthand) cased = 'pZ'.includes(letter) ? text.toLowerCase() : text.toUpperCase();
  return flags.includes('-') && !shorthand ? cased : cased.padStart(width, padding);
}

function padNumber(value: number | bigint, width: number, padding: string): string {
  return value < 0 && padding === '0'
    ? `-${String(-value).padStart(width - 1, '0')}`
    : String(value).padStart(width, padding);
}

type NumberField = [value: number | bigint, width: number, padding?: string];

function numberField(letter: string, { local, nanoseconds }: Moment): NumberField | undefined {
  switch (letter) {
    case 'Y':
    case 'G': {
      const { year } = letter === 'G' ? thursdayOf(local) : local;
      return [year, year < 0n ? 5 : 4];
    }
    case 'y':
    case 'g':
      return [floorModulo((letter === 'g' ? thursdayOf(local) : local).year, 100n), 2];
    case 'C':
      return [floorDivide(local.year, 100n), 2];
    case 'm':
      return [local.month, 2];
    case 'd':
    case 'e':
      return [local.day, 2, letter === 'e' ? ' ' : '0'];
    case 'j':
      return [local.dayOfYear + 1, 3];
    case 'H':
    case 'k':
      return [local.hour, 2, letter === 'k' ? ' ' : '0'];
    case 'I':
    case 'l':
      return [local.hour % 12 || 12, 2, letter === 'l' ? ' ' : '0'];
    case 'M':
      return [local.minute, 2];
    case 'S':
      return [local.second, 2];
    case 's':
      return [floorDivide(nanoseconds, NANOSECONDS.second), 1];
    case 'u':
      return [local.weekday || 7, 1];
    case 'w':
      return [local.weekday, 1];
    case 'U':
      return [Math.floor((local.dayOfYear + 7 - local.weekday) / 7), 2];
    case 'W':
      return [Math.floor((local.dayOfYear + 8 - (local.weekday || 7)) / 7), 2];
    case 'V':
      return [Math.floor(thursdayOf(local).dayOfYear / 7) + 1, 2];
    default:
      return undefined;
  }
}

function textField(letter: string, { local, offset }: Moment): string | undefined {
  switch (letter) {
    case 'A':
      return WEEKDAYS[local.weekday];
    case 'a':
      return WEEKDAYS[local.weekday].slice(0, 3);
    case 'B':
      return MONTHS[local.month - 1];
    case 'b':
    case 'h':
      return MONTHS[local.month - 1].slice(0, 3);
    case 'p':
      return local.hour < 12 ? 'AM' : 'PM';
    case 'P':
      return local.hour < 12 ? 'am' : 'pm';
    case 'Z':
      return offset === undefined ? 'UTC' : '';
    case 'n':
      return '\n';
    case 't':
      return '\t';
    case '%':
      return '%';
    default:
      return undefined;
  }
}

/** `+0100`, `+01:00`, `+01:00:00`, or with three colons as little as is needed. Offsets are whole minutes. */
function offsetText(offset: number | undefined, colons: number, { flags, width, padding }: Style): string {
  const sign = (offset === undefined ? flags.includes('-') : offset < 0) ? '-' : '+';
  const total = Math.abs(offset ?? 0) / 60;
  const hours = String(Math.floor(total / 60));
  const minutes = String(total % 60).padStart(2, '0');
  const rest = [minutes, `:${minutes}`, `:${minutes}:00`, minutes === '00' ? '' : `:${minutes}`][colons];
  const room = Math.max(3, width - rest.length);
  return (padding === ' ' ? (sign + hours).padStart(room) : sign + hours.padStart(room - 1, '0')) + rest;
}
