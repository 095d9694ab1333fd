import { PoppetError, type ErrorDetails } from '../diagnostics/error.js';
import type { Location } from '../diagnostics/source.js';

/** A syntax error that more text at the end could put right. */
export class UnfinishedError extends PoppetError {
  constructor(at: Location, message: string, details?: ErrorDetails) {
    super('syntax', message, { ...details, at });
  }
}

export function syntaxError(at: Location, message: string, details?: ErrorDetails): PoppetError {
  return new PoppetError('syntax', message, { ...details, at });
}

export function nestingError(at: Location, maxNesting: number): PoppetError {
  return new PoppetError('limit', `the code is nested too deeply: the 'nesting' limit is ${maxNesting}`, { at });
}

const INVISIBLE = /[\0-\x1f\x7f-\x9f\xad\u200b-\u200f\u2028-\u202e\u2060-\u206f\ud800-\udfff\ufeff]/u;

const STRAY_HINTS: readonly (readonly [RegExp, string])[] = [
  [/&/, "write 'and' in place of '&&'"],
  [/[\u2018-\u201f`\u00b4]/, `strings take straight quotes: ' or "`],
  [/[\u2010-\u2015\u2212]/, "this looks like '-' but is another character"],
  [/\ufeff/, 'save the file as UTF-8 without a byte order mark'],
  [INVISIBLE, 'this character is invisible: delete it, or type a plain space'],
  [/\\/, "an expression can go on over lines without a '\\'"],
  [/~/, "the operators with a '~' are '=~', '!~', '~>' and '<~'"],
  [/[^\0-\x7f]/, 'names take only ASCII letters; put other text in quotes'],
];

export function strayCharacterError(at: Location): PoppetError {
  const { source, span } = at;
  const code = source.text.codePointAt(span.start) ?? 0;
  const character = String.fromCodePoint(code);
  const shown = INVISIBLE.test(character) ? `U+${code.toString(16).toUpperCase().padStart(4, '0')}` : `'${character}'`;
  return syntaxError(
    source.at({ start: span.start, end: span.start + character.length }),
    `unexpected character ${shown}`,
    {
      hint: STRAY_HINTS.find(([pattern]) => pattern.test(character))?.[1],
    },
  );
}
