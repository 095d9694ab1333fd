import { raise } from '../diagnostics/error.js';
import { Float, type Integer, type Numeric } from './value.js';

export const MAX_INTEGER = 2n ** 63n - 1n;
export const MIN_INTEGER = -(2n ** 63n);

/** A whole number in the one form that an Integer may have. */
export function toInteger(whole: bigint | number): Integer {
  if (typeof whole === 'number') return Number.isSafeInteger(whole) ? whole + 0 : BigInt(whole);
  return whole >= Number.MIN_SAFE_INTEGER && whole <= Number.MAX_SAFE_INTEGER ? Number(whole) : whole;
}

export function fitsInteger(whole: bigint | number): boolean {
  return whole >= MIN_INTEGER && whole <= MAX_INTEGER;
}

/** The remainder has the sign of the divisor. */
export function floorModulo(dividend: bigint, divisor: bigint): bigint {
  if (divisor === 0n) raise('evaluation', 'division by zero');
  return ((dividend % divisor) + divisor) % divisor;
}

export function floorDivide(dividend: bigint, divisor: bigint): bigint {
  return (dividend - floorModulo(dividend, divisor)) / divisor;
}

/** The nearest JavaScript number. */
export function toNumber(value: Numeric): number {
  return typeof value === 'object' ? value.value : Number(value);
}

/** Exact, even between a Float and an Integer beyond 2^53. NaN when either is NaN. */
export function compareNumbers(a: Numeric, b: Numeric): number {
  const left = typeof a === 'object' ? a.value : a;
  const right = typeof b === 'object' ? b.value : b;
  return left < right ? -1 : left > right ? 1 : left <= right ? 0 : NaN;
}

/** The shortest text that reads back the same, laid out as Ruby does: `1.0`, `1.0e+16`, `1.0e-05`. */
export function formatFloat(value: number): string {
  if (!Number.isFinite(value)) return String(value);
  if (value === 0) return Object.is(value, -0) ? '-0.0' : '0.0';
  const size = Math.abs(value);
  if (Number.isInteger(value) && size < 1e15) return `${value}.0`;
  if (!Number.isInteger(value) && size >= 1e-4) return String(value);
  const [digits, exponent] = value.toExponential().split('e');
  return `${digits}${digits.includes('.') ? '' : '.0'}e${exponent[0]}${exponent.slice(1).padStart(2, '0')}`;
}

const NUMERIC_TEXT = /^[ \t]*(?:([-+])[ \t]*)?(?:(0[xX][\da-fA-F]+)|(\d+)((?:\.\d+)?(?:[eE]-?\d+)?))[ \t]*$/;

/** Reads a number written as in source code: decimal, `0x` hexadecimal, `0` octal or a float. */
export function parseNumeric(text: string): Numeric | undefined {
  const match = NUMERIC_TEXT.exec(text);
  if (!match) return undefined;
  const [, sign, hexadecimal, digits, fraction] = match;
  if (fraction) {
    const size = Number(digits + fraction);
    return Number.isFinite(size) ? new Float(sign === '-' ? -size : size) : undefined;
  }
  const isOctal = digits?.startsWith('0');
  if (isOctal && /[89]/.test(digits)) return undefined;
  const size = BigInt(hexadecimal ?? (isOctal ? `0o${digits}` : digits));
  return toInteger(sign === '-' ? -size : size);
}
