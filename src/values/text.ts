import { activeBudget, mindTheClock, reserveList, reserveText, spendOnText } from './budget.js';

// Puppet counts and orders strings by code point, where JavaScript uses UTF-16 units.

const SURROGATE = /[\ud800-\udfff]/;
/** Up to this length, a loop is quicker than starting a regular expression. */
const SHORT_TEXT = 16;
const LONG_TEXT = 256;

const lastRead = { unit: 0 };

/** V8 keeps a concatenated string in parts. Reading a character joins them in half the time that a RegExp takes to. */
export function joinParts(text: string): void {
  if (text.length > 0) lastRead.unit = text.charCodeAt(0);
}

function hasSurrogates(text: string): boolean {
  if (text.length > LONG_TEXT) return longTextHasSurrogates(text);
  if (text.length > SHORT_TEXT) {
    spendOnText(text.length);
    return SURROGATE.test(text);
  }
  for (let index = 0; index < text.length; index++) if ((text.charCodeAt(index) & 0xf800) === 0xd800) return true;
  return false;
}

/** A loop that indexes one text reads through it only once. */
function longTextHasSurrogates(text: string): boolean {
  const budget = activeBudget();
  // Two copies of a text take time to compare.
  mindTheClock(text.length >> 8);
  if (text === budget.plainText) return false;
  spendOnText(text.length);
  if (SURROGATE.test(text)) return true;
  budget.plainText = text;
  return false;
}

export function textLength(text: string): number {
  if (!hasSurrogates(text)) return text.length;
  let length = 0;
  for (let index = 0; index < text.length; index += unitsAt(text, index)) length++;
  return length;
}

/** The code points from `start` up to `end`. Neither may be negative. */
export function sliceText(text: string, start: number, end: number): string {
  if (!hasSurrogates(text)) return text.slice(start, end);
  const from = advance(text, 0, start);
  return text.slice(from, advance(text, from, end - start));
}

function advance(text: string, from: number, codePoints: number): number {
  let index = from;
  for (let left = codePoints; left > 0 && index < text.length; left--) index += unitsAt(text, index);
  return index;
}

function unitsAt(text: string, index: number): number {
  return (text.codePointAt(index) ?? 0) > 0xffff ? 2 : 1;
}

export function characters(text: string): string[] {
  reserveList(text.length * 2);
  return Array.from(text);
}

/** Surrogates stand for the highest code points, so they must sort after the rest of the basic plane. */
function codePointRank(unit: number): number {
  return unit >= 0xd800 && unit < 0xe000 ? unit + 0x10000 : unit;
}

function foldAscii(unit: number): number {
  return unit >= 65 && unit <= 90 ? unit + 32 : codePointRank(unit);
}

function compareBy(a: string, b: string, rank: (unit: number) => number): number {
  const shared = Math.min(a.length, b.length);
  spendOnText(shared);
  for (let index = 0; index < shared; index++) {
    const left = a.charCodeAt(index);
    const right = b.charCodeAt(index);
    if (left !== right && rank(left) !== rank(right)) return rank(left) < rank(right) ? -1 : 1;
  }
  return Math.sign(a.length - b.length);
}

/** -1, 0 or 1, by code point. */
export function compareText(a: string, b: string): number {
  return compareBy(a, b, codePointRank);
}

/** Puppet's operators ignore the case of ASCII letters only. */
export function compareIgnoringCase(a: string, b: string): number {
  return compareBy(a, b, foldAscii);
}

export function equalIgnoringCase(a: string, b: string): boolean {
  return a === b || (a.length === b.length && compareBy(a, b, foldAscii) === 0);
}

/** Up to this many, adding is quicker than JavaScript's `join`. */
const FEW_PARTS = 4;

/** `join`, charged before it allocates: many references to one long string are cheap until they are joined. */
export function joinText(parts: readonly string[], separator: string): string {
  let length = separator.length * parts.length;
  for (const part of parts) length += part.length;
  reserveText(length);
  if (parts.length > FEW_PARTS) return parts.join(separator);
  let text = parts.length > 0 ? parts[0] : '';
  for (let index = 1; index < parts.length; index++) text += separator + parts[index];
  return text;
}

/** `repeat`, charged before it allocates. A negative count gives the empty string. */
export function repeatText(text: string, count: number): string {
  if (count <= 0) return '';
  reserveText(text.length * count);
  return text.repeat(count);
}

/** Ruby strips ASCII white space and NUL, but no other Unicode space. */
function isBlank(unit: number): boolean {
  return unit === 32 || (unit >= 9 && unit <= 13) || unit === 0;
}

export function stripStart(text: string): string {
  let start = 0;
  while (isBlank(text.charCodeAt(start))) start++;
  return text.slice(start);
}

export function stripEnd(text: string): string {
  let end = text.length;
  while (isBlank(text.charCodeAt(end - 1))) end--;
  return text.slice(0, end);
}

export function strip(text: string): string {
  return stripStart(stripEnd(text));
}
