import { spend } from '../../values/budget.js';
import { toInteger } from '../../values/numbers.js';
import { Float, isInteger, type Integer, type Value } from '../../values/value.js';

// How Ruby reads numbers from text, which differs from Puppet's own notation.

function readDigits(sign: string, digits: string): Integer {
  spend(digits.length);
  const size = BigInt(digits.replaceAll('_', ''));
  return toInteger(sign === '-' ? -size : size);
}

/** Ruby's `to_i`: the decimal integer that a text starts with, or 0. */
export function leadingInteger(text: string): Integer {
  const match = /^[ \t-\r]*([-+]?)(?:0d(?=\d))?(\d+(?:_\d+)*)/i.exec(text);
  return match ? readDigits(match[1], match[2]) : 0;
}

const INTEGER = /^[ \t-\r]*([-+]?)(0[xbod]|0_?(?=\d))?([\da-f]+(?:_[\da-f]+)*)[ \t-\r]*$/i;
const BASES = new Map<string, readonly [prefix: string, digits: RegExp]>([
  ['', ['', /^[\d_]+$/]],
  ['0d', ['', /^[\d_]+$/]],
  ['0x', ['0x', /^/]],
  ['0b', ['0b', /^[01_]+$/]],
]);
const OCTAL = ['0o', /^[0-7_]+$/] as const;

/** Ruby's `Integer()`: floats are cut short, and a text may have a base prefix, underscores and spaces around it. */
export function wholeNumber(value: Value): Integer | undefined {
  if (isInteger(value)) return value;
  if (value instanceof Float) return Number.isFinite(value.value) ? toInteger(Math.trunc(value.value)) : undefined;
  const match = typeof value === 'string' && INTEGER.exec(value);
  if (!match) return undefined;
  const [, sign, base = '', digits] = match;
  const [prefix, allowed] = BASES.get(base.toLowerCase()) ?? OCTAL;
  return allowed.test(digits) ? readDigits(sign, prefix + digits) : undefined;
}

/** Ruby's `Integer(text, radix)` for a text without spaces, and a radix of 2, 8, 10 or 16. */
export function integerInRadix(text: string, radix: number): Integer | undefined {
  const prefix = radix === 2 ? '0b' : radix === 8 ? '0o' : radix === 10 ? '0d' : '0x';
  const sign = /^[-+]/.test(text) ? text[0] : '';
  const digits = text.slice(sign.length);
  return wholeNumber(digits.slice(0, 2).toLowerCase() === prefix ? text : sign + prefix + digits);
}

const DECIMAL = /^[ \t-\r]*[-+]?(?=\.?\d)(?:\d+(?:_\d+)*)?(?:\.\d+(?:_\d+)*)?(?:e[-+]?\d+(?:_\d+)*)?[ \t-\r]*$/i;
const HEXADECIMAL = /^[ \t-\r]*([-+]?)0x([\da-f]+)(?:\.([\da-f]+))?(?:p([-+]?\d+))?[ \t-\r]*$/i;

/** Ruby's `Float()` of a text. */
export function realNumber(text: string): Float | undefined {
  if (DECIMAL.test(text)) return new Float(Number(text.replaceAll('_', '')));
  const match = HEXADECIMAL.exec(text);
  if (!match) return undefined;
  const [, sign, whole, fraction = '', exponent = '0'] = match;
  const size = Number(`0x${whole}${fraction}`) * 2 ** (Number(exponent) - 4 * fraction.length);
  return new Float(sign === '-' ? -size : size);
}
