import { spend } from '../../values/budget.js';

/** The number 0.`digits` × 10^`point`. The digits have no zeros at either end, so zero has none. */
export interface Decimal {
  readonly digits: string;
  readonly point: number;
}

const ZERO: Decimal = { digits: '', point: 1 };
/** Up to this many digits, Ruby rounds with floating-point arithmetic. */
const MOST_QUICK_DIGITS = 14;

/** A positive, finite number as a mantissa of 53 bits, times 2^`exponent`. */
export function binaryParts(size: number): { mantissa: bigint; exponent: number } {
  const [bits] = new BigUint64Array(Float64Array.of(size).buffer);
  const biased = Number(bits >> 52n);
  if (biased > 0) return { mantissa: BigInt.asUintN(52, bits) | (1n << 52n), exponent: biased - 1075 };
  const shift = 53 - bits.toString(2).length;
  return { mantissa: bits << BigInt(shift), exponent: -1074 - shift };
}

function decimal(whole: number | bigint, scale: number): Decimal {
  const text = String(whole);
  let end = text.length;
  while (text[end - 1] === '0') end--;
  return end === 0 ? ZERO : { digits: text.slice(0, end), point: text.length + scale };
}

function roundExactly(size: number, point: number, count: number): Decimal {
  const { mantissa, exponent } = binaryParts(size);
  spend(20 + Math.abs(exponent));
  // No more places than the number has, however many are asked for.
  const places = Math.min(count - point, Math.max(-exponent, 0));
  const [twos, tens] = [1n << BigInt(Math.abs(exponent)), 10n ** BigInt(Math.abs(places))];
  const numerator = mantissa * (exponent > 0 ? twos : 1n) * (places > 0 ? tens : 1n);
  const denominator = (exponent < 0 ? twos : 1n) * (places < 0 ? tens : 1n);
  return decimal(divideToEven(numerator, denominator), -places);
}

/** Division that rounds to the nearest, and a tie to even. */
export function divideToEven(numerator: bigint, denominator: bigint): bigint {
  const quotient = numerator / denominator;
  const excess = (numerator % denominator) * 2n - denominator;
  return excess > 0n || (excess === 0n && quotient % 2n === 1n) ? quotient + 1n : quotient;
}

const powerOfTen = (exponent: number): number => Number(`1e${exponent}`);

/**
 * Ruby takes whatever lies within its arithmetic's error of a tie for a tie, and rounds it to even.
 * So 5.015, which is stored as 5.01499…, gives 5.02, where C and JavaScript give 5.01.
 */
function roundQuickly(size: number, point: number, count: number): Decimal {
  const exponent = Math.abs(point - 1);
  let rest = size;
  let scale = powerOfTen(exponent % 16);
  let roundings = 2;
  if (point < 1) rest *= scale;
  for (let step = 16; step <= exponent; step *= 2) {
    if ((exponent & step) === 0) continue;
    roundings++;
    if (point < 1) rest *= powerOfTen(step);
    else scale *= powerOfTen(step);
  }
  if (point > 1) rest /= scale;
  const error = (roundings * rest + 7) * Number.EPSILON * powerOfTen(count - 1);
  let whole = 0;
  for (let index = 0; index < count; index++) {
    if (index > 0) rest *= 10;
    whole = whole * 10 + Math.floor(rest);
    rest -= Math.floor(rest);
  }
  const goesUp = rest > 0.5 + error || (rest >= 0.5 - error && whole % 2 === 1);
  return decimal(goesUp ? whole + 1 : whole, point - count);
}

/** Rounds a number that is not negative to `count` significant digits, or to `count` places after the point. */
export function roundDecimal(size: number, count: number, unit: 'digits' | 'places'): Decimal {
  if (size === 0) return ZERO;
  // Seventeen digits never round up to the next power of ten, as the shortest form of 1e23 does.
  const text = size.toExponential(17);
  const point = Number(text.slice(text.indexOf('e') + 1)) + 1;
  const digits = unit === 'places' ? point + count : count;
  return digits >= 1 && digits <= MOST_QUICK_DIGITS
    ? roundQuickly(size, point, digits)
    : roundExactly(size, point, digits);
}
