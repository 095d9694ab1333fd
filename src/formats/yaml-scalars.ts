import { spend } from '../values/budget.js';
import { toInteger } from '../values/numbers.js';
import { Float, type Integer, type Value } from '../values/value.js';

// What a scalar without quotes means to Ruby: YAML 1.1, with Ruby's departures from it.

/** Stands for a date or a time, which Puppet's data cannot hold. */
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
const DAY = /^\d{4}-(?:0?\d|1[0-2])-(?:[0-2]?\d|3[01])$/;
const MOMENT = /^-?\d{4}-\d\d?-\d\d?(?:[Tt]|\s+)\d\d?:\d\d:\d\d(?:\.\d*)?(?:\s*(?:Z|[-+]\d\d?:?(?:\d\d)?))?$/;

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

function symbolName(text: string): string {
  if (text.length === 1) return text;
  const closed = text[1] === '"' || text[1] === "'" ? text.lastIndexOf(text[1]) : 0;
  return closed > 1 ? text.slice(2, closed).replace(/^:/, '') : text.slice(1);
}

function withoutSeparators(text: string): string {
  return text.replace(/[_,]/g, '');
}

function bigInteger(digits: string): bigint {
  spend(digits.length * 4);
  return BigInt(digits);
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
