import type { Location } from '../diagnostics/source.js';
import { syntaxError } from './errors.js';

/** How the literal text of a string or heredoc is read. */
export interface TextStyle {
  /** The characters that a backslash escapes. A line break stands for joining lines. */
  readonly escapes: string;
  /** What is taken off the start of each line. */
  readonly margin: string;
}

export const PLAIN: TextStyle = { escapes: '', margin: '' };
export const SINGLE_QUOTED = "\\'";
export const DOUBLE_QUOTED = '\\\'"$nrstu\n';

const ESCAPE = /\\(?:u(?:[\da-fA-F]{4}|\{[\da-fA-F]{1,6}\})|\r\n|[^])/g;
const CONTROLS = new Map([
  ['n', '\n'],
  ['r', '\r'],
  ['s', ' '],
  ['t', '\t'],
  ['\n', ''],
]);

/** The value of a stretch of literal text. A backslash that escapes nothing stays. */
export function unescapeText(at: Location, { escapes, margin }: TextStyle): string {
  const { source, span } = at;
  let text = source.text.slice(span.start, span.end);
  if (margin !== '') {
    const startsLine = source.text[span.start - 1] === '\n' && text.startsWith(margin);
    text = text.slice(startsLine ? margin.length : 0).replaceAll(`\n${margin}`, '\n');
  }
  if (escapes === '' || !text.includes('\\')) return text;
  return text.replace(ESCAPE, (escape) => {
    const letter = escape === '\\\r\n' ? '\n' : escape[1];
    if (!escapes.includes(letter)) return escape;
    if (letter !== 'u') return CONTROLS.get(letter) ?? letter;
    if (escape.length === 2) return escape;
    const code = parseInt(escape.slice(escape[2] === '{' ? 3 : 2), 16);
    if (code > 0x10ffff || (code >= 0xd800 && code <= 0xdfff)) {
      throw syntaxError(at, `'${escape}' is not a Unicode character`);
    }
    return String.fromCodePoint(code);
  });
}

/** Where `delimiter` next stands without a backslash before it, or -1. */
export function findUnescaped(text: string, delimiter: string, from: number): number {
  for (let at = text.indexOf(delimiter, from); at >= 0; at = text.indexOf(delimiter, at + 1)) {
    let run = at;
    while (run > from && text[run - 1] === '\\') run--;
    if ((at - run) % 2 === 0) return at;
  }
  return -1;
}

/** Matches the one character at which text may stop. */
const TEXT_STOP = /[\\"]|\$(?=\{|(?:::)?\w)/g;

/** Where the text stops at an interpolation, or at a quote that can be escaped, which only a string's own can. */
export function findTextEnd(text: string, from: number, escapes: string): number {
  TEXT_STOP.lastIndex = from;
  while (TEXT_STOP.test(text)) {
    const at = TEXT_STOP.lastIndex - 1;
    if (text[at] === '$' || (text[at] === '"' && escapes.includes('"'))) return at;
    if (text[at] === '\\' && escapes.includes('$')) TEXT_STOP.lastIndex++;
  }
  return text.length;
}

/** Puppet counts Unicode's spaces as blanks, the non-breaking one too. */
export const BLANKS =
  ' \t\u00a0\u1680\u2000\u2001\u2002\u2003\u2004\u2005\u2006\u2007\u2008\u2009\u200a\u202f\u205f\u3000';

export function isBlank(code: number): boolean {
  return code < 0xa0 ? code === 0x20 || code === 0x09 : BLANKS.includes(String.fromCharCode(code));
}

/** The start of the run of blanks that ends at `end`. */
export function skipBlanksBack(text: string, end: number): number {
  let at = end;
  while (at > 0 && isBlank(text.charCodeAt(at - 1))) at--;
  return at;
}
