import { raise } from '../diagnostics/error.js';
import type { Source } from '../diagnostics/source.js';
import { activeBudget, exceeded, spend, spendOnText } from '../values/budget.js';

/** Charges for a data text that is about to be read. */
export function admit({ text }: Source): void {
  if (text.length > activeBudget().limits.sourceSize) exceeded('sourceSize');
  spendOnText(text.length);
}

/** Refuses a text, pointing at the characters from `start` up to `end`. */
export function refuse(source: Source, start: number, end: number, message: string, hint?: string): never {
  const within = (offset: number): number => Math.min(offset, source.text.length);
  return raise('input', message, { at: source.at({ start: within(start), end: within(end) }), hint });
}

/** `BigInt`, charged first: it takes more than linear time in the number of digits. */
export function bigInteger(digits: string): bigint {
  spend(Math.ceil(digits.length ** 1.3));
  return BigInt(digits);
}

/** `U+00A0` */
export function codePointName(codePoint: number): string {
  return `U+${codePoint.toString(16).toUpperCase().padStart(4, '0')}`;
}
