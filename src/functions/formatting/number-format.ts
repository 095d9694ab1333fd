import { repeatText } from '../../values/text.js';
import type { Integer } from '../../values/value.js';
import { binaryParts, divideToEven, roundDecimal, type Decimal } from './float-digits.js';
import { pad, type Layout } from './layout.js';

export const INTEGER_LETTERS = 'dxXobB';
export const FLOAT_LETTERS = 'eEfgGaA';

/** Fills the width, with zeros between `head` and `body` if the layout asks for them. */
function padNumber(head: string, body: string, layout: Layout, filler: string = '0'): string {
  if (!layout.zeros || layout.left) return pad(head + body, layout);
  return head + repeatText(filler, layout.width - head.length - body.length) + body;
}

/** The digits of a negative number in two's complement, with one of the endless leading digits. */
function complementDigits(value: Integer, radix: number): string {
  const top = (radix - 1).toString(radix);
  const modulus = BigInt(radix) ** BigInt(value.toString(radix).length);
  const digits = (modulus + BigInt(value)).toString(radix);
  let start = 0;
  while (digits[start] === top) start++;
  return top + digits.slice(start);
}

/** `letter` is one of `INTEGER_LETTERS`. */
export function formatInteger(value: Integer, letter: string, layout: Layout): string {
  const { precision } = layout;
  const radix = letter === 'd' ? 10 : letter === 'o' ? 8 : letter === 'x' || letter === 'X' ? 16 : 2;
  const isComplement = value < 0 && radix !== 10 && layout.sign === '';
  let digits = isComplement ? complementDigits(value, radix) : (value < 0 ? -value : value).toString(radix);
  if (letter === 'X') digits = digits.toUpperCase();
  const filler = isComplement ? digits[0] : '0';
  if (precision === 0 && value === 0) digits = '';
  if (precision !== undefined) digits = repeatText(filler, precision - digits.length - (isComplement ? 2 : 0)) + digits;

  let head: string = isComplement ? '' : value < 0 ? '-' : layout.sign;
  if (layout.alternate && radix === 8) head += isComplement || digits[0] === '0' ? '' : '0';
  else if (layout.alternate && radix !== 10 && value !== 0) head += `0${letter}`;
  if (isComplement) head += '..';
  return precision === undefined ? padNumber(head, digits, layout, filler) : pad(head + digits, layout);
}

function withFraction(whole: string, fraction: string, places: number, keepsPoint: boolean): string {
  if (places <= 0) return keepsPoint ? `${whole}.` : whole;
  return `${whole}.${fraction}${repeatText('0', places - fraction.length)}`;
}

function fixed({ digits, point }: Decimal, places: number, keepsPoint: boolean): string {
  if (point <= 0) return withFraction('0', '0'.repeat(-point) + digits, places, keepsPoint);
  return withFraction(digits.slice(0, point).padEnd(point, '0'), digits.slice(point), places, keepsPoint);
}

function scientific({ digits, point }: Decimal, places: number, keepsPoint: boolean): string {
  const exponent = String(Math.abs(point - 1)).padStart(2, '0');
  return `${withFraction(digits[0] ?? '0', digits.slice(1), places, keepsPoint)}e${point < 1 ? '-' : '+'}${exponent}`;
}

function general(size: number, precision: number, keepsZeros: boolean): string {
  const rounded = roundDecimal(size, precision, 'digits');
  const shown = keepsZeros ? precision : rounded.digits.length;
  if (rounded.point < -3 || rounded.point > precision) return scientific(rounded, shown - 1, keepsZeros);
  return fixed(rounded, shown - rounded.point, keepsZeros);
}

const HEXADECIMAL_PLACES = 13;

function hexadecimal(size: number, places: number | undefined, keepsPoint: boolean): string {
  if (size === 0) return `${withFraction('0', '', places ?? 0, keepsPoint)}p+0`;
  const { mantissa, exponent } = binaryParts(size);
  const dropped = Math.max(HEXADECIMAL_PLACES - (places ?? HEXADECIMAL_PLACES), 0);
  // Ruby rounds the last bit away when it is asked for exactly all the places.
  const kept = places === HEXADECIMAL_PLACES ? divideToEven(mantissa, 2n) * 2n : mantissa;
  const digits = divideToEven(kept, 16n ** BigInt(dropped)).toString(16);
  const power = exponent + 52 + (digits[0] === '2' ? 1 : 0);
  const fraction = digits.slice(1).replace(/0+$/, '');
  return `${withFraction('1', fraction, places ?? fraction.length, keepsPoint)}p${power < 0 ? '' : '+'}${power}`;
}

function unsignedFloat(size: number, letter: string, { precision, alternate }: Layout): string {
  const places = precision ?? 6;
  if (letter === 'f') return fixed(roundDecimal(size, places, 'places'), places, alternate);
  if (letter === 'e') return scientific(roundDecimal(size, places + 1, 'digits'), places, alternate);
  return letter === 'g' ? general(size, places || 1, alternate) : hexadecimal(size, precision, alternate);
}

/** `letter` is one of `FLOAT_LETTERS`. */
export function formatFloating(value: number, letter: string, layout: Layout): string {
  const sign = value < 0 || Object.is(value, -0) ? '-' : layout.sign;
  if (!Number.isFinite(value)) return pad(sign + (Number.isNaN(value) ? 'NaN' : 'Inf'), layout);
  const lower = letter.toLowerCase();
  const text = padNumber(lower === 'a' ? `${sign}0x` : sign, unsignedFloat(Math.abs(value), lower, layout), layout);
  return letter === lower ? text : text.toUpperCase();
}

/** `%f` of an Integer, which keeps the digits that a Float would lose. */
export function formatWholeAsFixed(value: Integer, layout: Layout): string {
  const body = withFraction(String(value < 0 ? -value : value), '', layout.precision ?? 6, false);
  return padNumber(value < 0 ? '-' : layout.sign, body, layout);
}
