import { toInteger } from '../values/numbers.js';
import { Float, type Integer, type Value } from '../values/value.js';
import { bigInteger } from './input.js';

// What a scalar without quotes means to Ruby: YAML 1.1, with Ruby's departures from it.

/** Stands for anything shaped like a date or a time, which Puppet's data cannot hold. */
export const DATE = Symbol('date');

const WORDS = new Map<string, Value>([
  ['', null],
  ['~', null],
  ['null', null],
  ['true', true],
  ['yes', true],
  ['on', true],
  ['false', false],
  ['no', false],
  ['off', false],
  ['.inf', new Float(Infinity)],
  ['+.inf', new Float(Infinity)],
  ['-.inf', new Float(-Infinity)],
  ['.nan', new Float(NaN)],
]);
const LONGEST_WORD = 5;

const SMALL_INTEGER = /^(?:0|-?[1-9]\d{0,14})$/;
const WHOLE = /^([-+]?)(?:(0b[01_,]+|0x[\da-fA-F_,]+)|(0[0-7_,]*)|([1-9][\d_,]*))$/;
const STRAY_SEPARATOR = /[_,](?!\d)/;
const DECIMAL = /^[-+]?(?:\d[\d_,]*\.\d*|\.\d+)(?:[eE][-+]\d+)?$/;
const BASE_SIXTY = /^[-+]?\d[\d_]*(?::[0-5]?\d){1,2}(\.[\d_]*)?$/;
const DAY = /^(\d{4})-(0?\d|1[0-2])-([0-2]?\d|3[01])$/;
const MOMENT = /^-?\d{4}-(\d\d?)-(\d\d?)(?:[Tt]|\s+)(\d\d?):(\d\d):(\d\d)(?:\.\d*)?(?:\s*(?:Z|[-+]\d\d?:?(?:\d\d)?))?$/;

/** The value of a plain scalar. A Ruby symbol, `:name`, gives its name. */
export function resolveScalar(text: string): Value | typeof DATE {
  if (text.length <= LONGEST_WORD) {
    const word = WORDS.get(text.toLowerCase());
    if (word !== undefined) return word;
  }
  // Every other form starts with a sign, a dot, a digit or a colon.
  const first = text.charCodeAt(0);
  if (first < 0x2b || first > 0x3a) return text;
  if (SMALL_INTEGER.test(text)) return Number(text);
  if (text.includes('\n')) return text;
  if (text.startsWith(':')) return symbolName(text);
  if (DAY.test(text) || MOMENT.test(text)) return DATE;
  if (DECIMAL.test(text)) return new Float(Number(withoutSeparators(text)));
  return baseSixty(text) ?? whole(text) ?? text;
}

/** Whether a string written without quotes would be read back as that string. */
export function readsAsItself(text: string): boolean {
  const value = resolveScalar(text);
  return value === DATE ? !isRealDay(text) && !isRealMoment(text) : value === text;
}

function isRealDay(text: string): boolean {
  const match = DAY.exec(text);
  if (!match) return false;
  const [, year, month, day] = match.map(Number);
  const date = new Date(0);
  date.setUTCFullYear(year, month - 1, day);
  return date.getUTCMonth() === month - 1 && date.getUTCDate() === day;
}

/** With a time of day, Ruby lets a day run over into the next month. */
function isRealMoment(text: string): boolean {
  const match = MOMENT.exec(text);
  if (!match) return false;
  const [, month, day, hour, minute, second] = match.map(Number);
  const isTime = hour === 24 ? minute + second === 0 : hour < 24 && minute < 60 && second <= 60;
  return isTime && month >= 1 && month <= 12 && day >= 1 && day <= 31;
}

function symbolName(text: string): string {
  if (text.length === 1) return text;
  const closed = text[1] === '"' || text[1] === "'" ? text.lastIndexOf(text[1]) : 0;
  return closed > 1 ? text.slice(2, closed).replace(/^:/, '') : text.slice(1);
}

function withoutSeparators(text: string): string {
  return text.replace(/[_,]/g, '');
}

function whole(text: string): Integer | undefined {
  const match = WHOLE.exec(text);
  if (!match) return undefined;
  const [, sign, prefixed, octal, decimal] = match;
  if (decimal !== undefined && STRAY_SEPARATOR.test(decimal)) return undefined;
  const digits = withoutSeparators(prefixed ?? decimal ?? `0o${octal}`);
  if (digits === '0x' || digits === '0b') return undefined;
  const size = bigInteger(digits);
  return toInteger(sign === '-' ? -size : size);
}

/** Ruby takes the first part for hours even when there are only two, and the sign applies to that part alone. */
function baseSixty(text: string): Value | undefined {
  const match = BASE_SIXTY.exec(text);
  if (!match) return undefined;
  // A number ends at an underscore that is not between two digits.
  const parts = text.split(':').map((part) => withoutSeparators(part.replace(/(?:_(?!\d)|(?<=\.)_).*/, '')));
  const [hours, minutes, seconds = '0'] = parts;
  if (match[1] !== undefined) return new Float(Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds));
  return toInteger(bigInteger(hours) * 3600n + BigInt(minutes) * 60n + BigInt(seconds));
}
