import { reserveText, spend } from '../values/budget.js';
import { HASH_SIGN, SPACE, TAB, isBreak, isSeparator, type YamlCursor } from './yaml-cursor.js';

// The text of a scalar in each of YAML's styles. `outer` is the indentation of the block collection around it.

const COLON = 0x3a;
const BACKSLASH = 0x5c;
const ESCAPES = new Map(
  Array.from('0abt\tnvfre "/\\N_LP', (letter, index) => [
    letter,
    '\0\x07\b\t\t\n\v\f\r\x1b "/\\\x85\xa0\u2028\u2029'[index],
  ]),
);
const HEXADECIMAL_DIGITS = new Map(Object.entries({ x: 2, u: 4, U: 8 }));
/** Until it is read, a text built from pieces costs about this many characters' worth of memory a piece. */
const PIECE_OVERHEAD = 16;

function chargePiece(): void {
  spend(1);
  reserveText(PIECE_OVERHEAD);
}

function isFlowIndicator(code: number): boolean {
  return code === 0x2c || code === 0x5b || code === 0x5d || code === 0x7b || code === 0x7d;
}

/** Passes blank lines and the next line's indentation, and returns the line breaks. */
function takeBreaks(cursor: YamlCursor): string {
  let breaks = '';
  for (cursor.skipBlanks(); isBreak(cursor.code); cursor.skipBlanks()) {
    if (breaks !== '') chargePiece();
    breaks += cursor.takeBreak();
  }
  return breaks;
}

/** One newline reads as a space, and several as one fewer. */
function fold(breaks: string): string {
  chargePiece();
  return breaks === '\n' ? ' ' : breaks.startsWith('\n') ? breaks.slice(1) : breaks;
}

export function readPlain(cursor: YamlCursor, outer: number): string {
  let result = plainLine(cursor);
  for (;;) {
    const { offset, lineStart } = cursor;
    const breaks = takeBreaks(cursor);
    const continues =
      breaks !== '' &&
      (cursor.brackets > 0 || cursor.column > outer) &&
      cursor.code !== HASH_SIGN &&
      !cursor.atDocumentEnd;
    if (continues && cursor.brackets === 0) {
      const tab = cursor.text.slice(cursor.lineStart, cursor.lineStart + outer + 1).indexOf('\t');
      if (tab >= 0) cursor.refuseTab(cursor.lineStart + tab);
    }
    const line = continues ? plainLine(cursor) : '';
    if (line === '') {
      cursor.offset = offset;
      cursor.lineStart = lineStart;
      return result;
    }
    result += fold(breaks) + line;
  }
}

/** The part of a plain scalar that is on this line, without trailing blanks. */
function plainLine(cursor: YamlCursor): string {
  const { text, offset: start } = cursor;
  const inBrackets = cursor.brackets > 0;
  let end = start;
  for (let at = start; ; at++) {
    const code = text.charCodeAt(at);
    if (code === SPACE || code === TAB) continue;
    if (isSeparator(code) || (code === HASH_SIGN && at > end) || (inBrackets && isFlowIndicator(code))) break;
    if (code === COLON) {
      const next = text.charCodeAt(at + 1);
      if (isSeparator(next)) break;
      if (inBrackets && isFlowIndicator(next)) cursor.refuse("a space must follow this ':'", undefined, at);
    }
    end = at + 1;
  }
  cursor.offset = end;
  return text.slice(start, end);
}

export function readQuoted(cursor: YamlCursor): string {
  const { text, offset: opened, code: quote, character: mark } = cursor;
  let result = '';
  let from = ++cursor.offset;
  for (;;) {
    if (cursor.atDocumentEnd) cursor.refuse('this string is never closed', undefined, opened);
    const { code, offset } = cursor;
    if (code === quote) {
      result += text.slice(from, cursor.offset++);
      if (mark === '"' || cursor.code !== quote) return result;
      chargePiece();
      from = cursor.offset++;
    } else if (code === BACKSLASH && mark === '"') {
      result += text.slice(from, offset) + readEscape(cursor);
      from = cursor.offset;
    } else if (isSeparator(code)) {
      const breaks = takeBreaks(cursor);
      if (breaks === '') continue;
      result += text.slice(from, offset) + fold(breaks);
      from = cursor.offset;
    } else cursor.offset++;
  }
}

function readEscape(cursor: YamlCursor): string {
  chargePiece();
  const start = cursor.offset++;
  if (isBreak(cursor.code) || cursor.atTextEnd) return takeBreaks(cursor).slice(1);
  const letter = cursor.character;
  cursor.offset++;
  const length = HEXADECIMAL_DIGITS.get(letter);
  const fail = (message: string): never =>
    cursor.refuse(message, 'for a backslash itself, write \\\\ or use single quotes', start, start + 2);
  if (length === undefined) return ESCAPES.get(letter) ?? fail('YAML has no such escape');
  const digits = cursor.text.slice(cursor.offset, (cursor.offset += length));
  if (digits.length < length || /[^\da-f]/i.test(digits))
    fail(`'\\${letter}' needs ${length} hexadecimal digits after it`);
  const codePoint = parseInt(digits, 16);
  if (codePoint > 0x10ffff || (codePoint >= 0xd800 && codePoint < 0xe000))
    fail('this escape is not a Unicode character');
  return String.fromCodePoint(codePoint);
}

/** A `|` or `>` scalar. */
export function readBlock(cursor: YamlCursor, outer: number): string {
  const header = cursor.take(/[|>](?:[-+][1-9]?|[1-9][-+]?)?/y);
  cursor.skipBlanks();
  if (cursor.code === HASH_SIGN) cursor.skipRestOfLine();
  if (isBreak(cursor.code)) cursor.takeBreak();
  else if (!cursor.atTextEnd) {
    cursor.refuse(
      `the text after '${header}' must start on the next line`,
      `text that starts with '${header[0]}' needs quotes`,
    );
  }
  const stated = Number(/\d/.exec(header)?.[0] ?? 0);
  let indent = stated > 0 ? Math.max(outer, 0) + stated : Infinity;
  let widest = Math.max(outer + 1, 1);
  const takeBlankLines = (): string => {
    for (let breaks = ''; ; breaks += cursor.takeBreak()) {
      chargePiece();
      while (cursor.column < indent && cursor.code === SPACE) cursor.offset++;
      widest = Math.max(widest, cursor.column);
      if (cursor.column < indent && cursor.code === TAB) cursor.refuseTab(cursor.offset);
      if (!isBreak(cursor.code)) return breaks;
    }
  };
  let blankLines = takeBlankLines();
  if (stated === 0) indent = widest;
  let result = '';
  let lineEnd = '';
  let wasIndented = false;
  while (cursor.column === indent && !cursor.atTextEnd) {
    const { offset, code } = cursor;
    const isIndented = code === SPACE || code === TAB;
    const folds = header[0] === '>' && lineEnd !== '' && !wasIndented && !isIndented;
    cursor.skipRestOfLine();
    result += (folds ? fold(lineEnd + blankLines) : lineEnd + blankLines) + cursor.text.slice(offset, cursor.offset);
    wasIndented = isIndented;
    lineEnd = cursor.atTextEnd ? '' : cursor.takeBreak();
    blankLines = takeBlankLines();
  }
  return header.includes('-') ? result : result + lineEnd + (header.includes('+') ? blankLines : '');
}
