import { spend } from '../budget.js';
import { CharSet, LAST_CODE_POINT, type Range } from './char-set.js';

export const ANY = CharSet.of([[0, LAST_CODE_POINT]]);
export const NOT_NEWLINE = CharSet.single(10).negate();

const WORD = '\\p{Alphabetic}\\p{M}\\p{Nd}\\p{Pc}';
const UNPRINTABLE = '\\p{Cc}\\p{Cn}\\p{Cs}';

/** For each POSIX name: the ends of its ASCII ranges, and its class where it reaches beyond ASCII. */
const POSIX = new Map<string, readonly [ascii: string, unicode?: string]>([
  ['alnum', ['09AZaz', '[\\p{Alphabetic}\\p{Nd}]']],
  ['alpha', ['AZaz', '[\\p{Alphabetic}]']],
  ['ascii', ['\0\x7f']],
  ['blank', ['\t\t  ', '[\\t\\p{Zs}]']],
  ['cntrl', ['\0\x1f\x7f\x7f', '[\\p{Cc}]']],
  ['digit', ['09', '[\\p{Nd}]']],
  ['graph', ['!~', `[^\\p{White_Space}${UNPRINTABLE}]`]],
  ['lower', ['az', '[\\p{Lowercase}]']],
  ['print', [' ~', `[^${UNPRINTABLE}]`]],
  ['punct', ['!/:@[`{~', '[\\p{P}$+<=>^`|~]']],
  ['space', ['\t\r  ', '[\\p{White_Space}]']],
  ['upper', ['AZ', '[\\p{Uppercase}]']],
  ['word', ['09AZ__az', `[${WORD}]`]],
  ['xdigit', ['09AFaf']],
]);

// Only valid classes are kept, and there are only so many of those.
const nativeSets = new Map<string, CharSet>();

function nativeSet(expression: string): CharSet {
  const set = nativeSets.get(expression) ?? CharSet.native(expression);
  nativeSets.set(expression, set);
  return set;
}

export function posixSet(name: string, asciiOnly: boolean, ignoreCase: boolean): CharSet | undefined {
  if (ignoreCase && (name === 'lower' || name === 'upper')) {
    return asciiOnly ? CharSet.spanning('AZaz') : nativeSet('[\\p{Cased}]');
  }
  const entry = POSIX.get(name);
  if (!entry) return undefined;
  return asciiOnly || entry[1] === undefined ? CharSet.spanning(entry[0]) : nativeSet(entry[1]);
}

/** What `\b` takes for a word. In Ruby that includes the superscripts and fractions of Latin-1. */
export function boundarySet(asciiOnly: boolean): CharSet {
  return asciiOnly ? CharSet.spanning('09AZ__az') : nativeSet(`[${WORD}²³¹¼½¾]`);
}

/** The set for `\p{name}`. JavaScript is strict about how a name is spelt and Ruby is not, so several forms are tried. */
export function propertySet(name: string, ignoreCase: boolean): CharSet | undefined {
  if (!/^[\w =-]+$/.test(name)) return undefined;
  const words = name.toLowerCase().split(/[ _-]+/);
  const plain = words.join('');
  if (plain === 'punct') return nativeSet('[\\p{P}]');
  if (ignoreCase && /^(l[lut]|(lower|upper|title)caseletter)$/.test(plain)) return nativeSet('[\\p{LC}]');
  const posix = posixSet(plain.replace(/(?<=lower|upper)case$/, ''), false, ignoreCase);
  if (posix) return posix;
  const titled = words.map((word) => word.charAt(0).toUpperCase() + word.slice(1)).join('_');
  for (const spelling of [name, titled, name.replace(/(?<=[a-z])(?=[A-Z])/g, '_'), name.toUpperCase()]) {
    for (const prefix of ['', 'Script=']) {
      try {
        return nativeSet(`[\\p{${prefix}${spelling}}]`);
      } catch {
        // Not under this spelling.
      }
    }
  }
  return undefined;
}

const LAST_CASED_LETTER = 0x1e943;
const DOTLESS_I = 0x131;
let asciiFamilies: number[][] | undefined;
let unicodeFamilies: number[][] | undefined;

/** The groups of code points that differ only in case. */
function caseFamilies(codePoints: Iterable<number>): number[][] {
  const families = new Map<string, number[]>();
  for (const codePoint of codePoints) {
    const key = foldCase(codePoint);
    families.set(key, [...(families.get(key) ?? []), codePoint]);
  }
  return [...families.values()].filter((family) => family.length > 1);
}

function* casedLetters(last: number): Iterable<number> {
  const cased = last < 0x80 ? /[a-z]/i : /\p{Changes_When_Casemapped}/u;
  for (let code = 0; code <= last; code++) if (cased.test(String.fromCodePoint(code))) yield code;
}

/** A text that two code points share exactly when they differ only in case. */
export function foldCase(codePoint: number): string {
  const character = String.fromCodePoint(codePoint);
  return codePoint === DOTLESS_I ? character : character.toLowerCase().toUpperCase();
}

/** The ranges, and every other case of the letters in them. */
export function inAnyCase(ranges: readonly Range[]): CharSet {
  const set = CharSet.of(ranges);
  // The long s and the Kelvin sign are the only other cases that ASCII letters have beyond ASCII.
  const families = ranges.every(([, last]) => last < 0x80)
    ? (asciiFamilies ??= caseFamilies([...casedLetters(0x7f), 0x17f, 0x212a]))
    : (unicodeFamilies ??= caseFamilies(casedLetters(LAST_CASED_LETTER)));
  spend(families.length >> 3);
  const others = families.filter((family) => family.some((member) => set.mayHave(member))).flat();
  return CharSet.of([...ranges, ...others.map((member): Range => [member, member])]);
}
