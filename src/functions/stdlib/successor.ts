import { spend } from '../../values/budget.js';

const DIGIT = /\p{Nd}/u;
const LETTER = /\p{Alphabetic}/u;
/** The first code point that takes one, two, three and four bytes in UTF-8, and the end of Unicode. */
const WIDTH_STARTS = [0, 0x80, 0x800, 0x10000, 0x110000];

/** How many bytes a code point takes in UTF-8. */
function widthOf(point: number): number {
  return point < 0x80 ? 1 : point < 0x800 ? 2 : point < 0x10000 ? 3 : 4;
}

export function byteLength(text: string): number {
  let length = 0;
  for (const character of text) length += widthOf(character.codePointAt(0) ?? 0);
  return length;
}

interface Increment {
  readonly point: number;
  /** Present when the character wrapped round: what to put before it if nothing to its left takes the carry. */
  readonly carry?: number;
}

/** The next digit or letter in a run of them. Undefined for any other character, and for a run of one. */
function nextAlphanumeric(point: number): Increment | undefined {
  const character = String.fromCodePoint(point);
  const kind = DIGIT.test(character) ? DIGIT : LETTER.test(character) ? LETTER : undefined;
  if (!kind) return undefined;
  const isAlike = (other: number): boolean =>
    widthOf(other) === widthOf(point) && kind.test(String.fromCodePoint(other));
  // A run may have gaps of one, as where × stands among the accented capitals.
  if (isAlike(point + 1)) return { point: point + 1 };
  if (isAlike(point + 2)) return { point: point + 2 };
  let first = point;
  while (isAlike(first - 1)) first--;
  spend(point - first);
  return first === point ? undefined : { point: first, carry: kind === DIGIT ? first + 1 : first };
}

/** The next character of the same width in UTF-8. */
function nextCharacter(point: number): Increment {
  const width = widthOf(point);
  if (point + 1 === WIDTH_STARTS[width]) return { point: WIDTH_STARTS[width - 1], carry: 1 };
  return { point: point === 0xd7ff ? 0xe000 : point + 1 };
}

function mixesLetterAndDigit(a: string, b: string): boolean {
  return /^(?:[a-zA-Z]\d|\d[a-zA-Z])$/.test(a + b);
}

/** Counts up in place from the right, skipping what `next` does not count. False when it counts nothing. */
function countUp(characters: string[], next: (point: number) => Increment | undefined): boolean {
  let wrapped: { index: number; carry: number } | undefined;
  for (let index = characters.length - 1; index >= 0; index--) {
    // A carry crosses punctuation, as in `1.9`, but not from digits to letters or back, as in `a-9`.
    if (wrapped && wrapped.index > index + 1 && mixesLetterAndDigit(characters[index], characters[wrapped.index]))
      break;
    const increment = next(characters[index].codePointAt(0) ?? 0);
    if (!increment) continue;
    characters[index] = String.fromCodePoint(increment.point);
    if (increment.carry === undefined) return true;
    wrapped = { index, carry: increment.carry };
  }
  if (wrapped) characters.splice(wrapped.index, 0, String.fromCodePoint(wrapped.carry));
  return wrapped !== undefined;
}

/** Ruby's `String#succ`: `'a9'` gives `'b0'`, `'zz'` gives `'aaa'` and `'1.9'` gives `'2.0'`. */
export function successor(text: string): string {
  spend(text.length);
  const characters = Array.from(text);
  if (!countUp(characters, nextAlphanumeric)) countUp(characters, nextCharacter);
  return characters.join('');
}
