import { spend, spendOnText } from '../values/budget.js';
import { repeatText, textLength } from '../values/text.js';
import type { Output } from './output.js';

export type ScalarStyle = 'plain' | 'single' | 'double' | 'literal' | 'folded';

const BREAKS = '\n\u2028\u2029';
const UNPRINTABLE = /[^\n\x20-\x7e\xa0-\ud7ff\ue000-\ufefe\uff00-\ufffd]/;
export const LINE_BREAK = /[\n\r\x85\u2028\u2029]/;
const SPACE_THEN_BREAK = / [\n\u2028\u2029]/;
const BREAK_THEN_SPACE = /[\n\u2028\u2029] /;
/** What would be read as syntax, or be lost, without quotes. */
const NOT_PLAIN = /^(?:---|\.\.\.|[-?](?: |$)|[ #,[\]{}&*!|>'"%@`])|:(?: |$)| #| $/;
const ESCAPED = /[^\x20\x21\x23-\x5b\x5d-\x7e\xa0-\u2027\u202a-\ud7ff\ue000-\ufefe\uff00-\ufffd]/u;
const ESCAPES = new Map(
  Array.from('\0\x07\b\t\n\v\f\r\x1b"\\\x85\u2028\u2029', (character, index) => [
    character,
    `\\${'0abtnvfre"\\NLP'[index]}`,
  ]),
);
/** A line break, a run of spaces or a word. A very long word comes in parts, to be charged for as it is written. */
const PIECES = /[\n\u2028\u2029]| +|[^ \n\u2028\u2029]{1,4096}/g;

/** The wanted style if it can hold the text, or else the nearest one that can. */
export function usableStyle(text: string, wanted: ScalarStyle, isKey: boolean): ScalarStyle {
  spendOnText(text.length);
  if (wanted === 'double' || UNPRINTABLE.test(text)) return 'double';
  const isMultiline = LINE_BREAK.test(text);
  if (isMultiline && SPACE_THEN_BREAK.test(text)) return 'double';
  if (wanted === 'literal' || wanted === 'folded') return isKey || text.endsWith(' ') ? 'double' : wanted;
  if (isMultiline) return BREAK_THEN_SPACE.test(text) ? 'double' : 'single';
  return wanted === 'single' || NOT_PLAIN.test(text) || (isKey && text === '') ? 'single' : 'plain';
}

/** Lays out YAML text: it tracks the column, indents, and folds scalars where Ruby's emitter folds them. */
export class YamlEmitter {
  /** The latest block scalar kept its trailing blank lines, so the document needs an end marker. */
  openEnded = false;
  private column = 0;
  /** The next token needs no space before it. */
  private separated = true;
  /** The line so far holds only indentation, of which `- ` and `? ` are a part. */
  private inMargin = true;

  constructor(
    readonly output: Output,
    readonly step: number,
    private readonly width: number,
  ) {}

  /** Writes a token, with a space before it if it needs one. */
  token(text: string): void {
    this.attach(this.separated ? text : ` ${text}`);
  }

  /** Writes directly after what came before. */
  attach(text: string): void {
    this.output.write(text);
    this.column += textLength(text);
    this.separated = this.inMargin = false;
  }

  /** Starts a line with `-`, `?` or `:`, which a nested collection may follow on the same line. */
  bullet(mark: string, indent: number): void {
    this.indent(indent);
    this.attach(mark);
    this.inMargin = true;
  }

  /** Moves to a column, on a new line unless this one is still blank up to there. */
  indent(indent: number): void {
    if (!this.inMargin || this.column > indent || (this.column === indent && !this.separated)) this.lineBreak('\n');
    if (this.column < indent) this.output.write(repeatText(' ', indent - this.column));
    this.column = indent;
    this.separated = this.inMargin = true;
  }

  /** `indent` is the column of any further lines. A key is never folded. */
  scalar(text: string, style: ScalarStyle, indent: number, isKey: boolean): void {
    const width = isKey ? Infinity : this.width;
    if (style === 'double') this.doubleQuoted(text, indent, width);
    else if (style === 'literal' || style === 'folded') this.block(text, indent, style === 'folded');
    else if (style === 'single') {
      this.token("'");
      this.flow(text, indent, width, true);
      this.attach("'");
    } else if (this.column + text.length < width) {
      if (text !== '') this.token(text);
    } else if (text !== '') {
      this.token('');
      this.flow(text, indent, width, false);
    }
  }

  private lineBreak(character: string): void {
    this.output.write(character);
    this.column = 0;
    this.separated = this.inMargin = true;
  }

  /** Plain or single-quoted text. A lone space beyond the width becomes a line break. */
  private flow(text: string, indent: number, width: number, isQuoted: boolean): void {
    let afterBreak = false;
    for (const { 0: piece, index } of text.matchAll(PIECES)) {
      spend(1);
      const isBreak = BREAKS.includes(piece);
      if (isBreak) {
        // A reader folds one newline into a space, so the first of a run is doubled.
        if (!afterBreak && piece === '\n') this.lineBreak('\n');
        this.lineBreak(piece);
      } else if (piece === ' ' && this.column > width && index > 0 && index < text.length - 1) this.indent(indent);
      else {
        if (afterBreak) this.indent(indent);
        this.attach(isQuoted ? piece.split("'").join("''") : piece);
      }
      afterBreak = isBreak;
    }
    if (afterBreak) this.indent(indent);
  }

  private doubleQuoted(text: string, indent: number, width: number): void {
    if (this.column + text.length + 2 < width && !ESCAPED.test(text)) return this.token(`"${text}"`);
    this.token('"');
    for (const { 0: piece, index } of text.matchAll(/ +|[^ ]{1,4096}/gu)) {
      spend(1);
      if (piece[0] !== ' ') this.attach(ESCAPED.test(piece) ? Array.from(piece, escape).join('') : piece);
      else if (this.column <= width || index === 0 || index === text.length - 1) this.attach(piece);
      else {
        this.indent(indent);
        if (piece.length > 1) this.attach(`\\${piece.slice(1)}`);
      }
    }
    this.attach('"');
  }

  private block(text: string, indent: number, folds: boolean): void {
    const endsInBreak = BREAKS.includes(text[text.length - 1]);
    this.openEnded = endsInBreak && (text.length === 1 || BREAKS.includes(text[text.length - 2]));
    const margin = text[0] === ' ' || BREAKS.includes(text[0]) ? this.step : '';
    this.token(`${folds ? '>' : '|'}${margin}${this.openEnded ? '+' : endsInBreak ? '' : '-'}`);
    this.lineBreak('\n');
    let afterBreak = true;
    let isIndented = true;
    for (const { 0: piece, index } of text.matchAll(folds ? PIECES : /[\n\u2028\u2029]|[^\n\u2028\u2029]+/g)) {
      spend(1);
      const isBreak = BREAKS.includes(piece);
      if (isBreak) {
        if (folds && piece === '\n' && !afterBreak && !isIndented && wordFollows(text, index)) this.lineBreak('\n');
        this.lineBreak(piece);
      } else {
        if (afterBreak) {
          this.indent(indent);
          isIndented = piece[0] === ' ';
        }
        // The last space of a run becomes the line break, unless it is the first thing on its line.
        const canFold = folds && piece[0] === ' ' && (piece.length > 1 || !afterBreak);
        if (canFold && this.column + piece.length - 1 > this.width) {
          this.attach(piece.slice(1));
          this.indent(indent);
        } else this.attach(piece);
      }
      afterBreak = isBreak;
    }
  }
}

/** Whether the next line with anything on it starts without a space. */
function wordFollows(text: string, from: number): boolean {
  let index = from;
  while (index < text.length && BREAKS.includes(text[index])) index++;
  return index < text.length && text[index] !== ' ';
}

function escape(character: string): string {
  if (!ESCAPED.test(character)) return character;
  const code = character.codePointAt(0) ?? 0;
  const [letter, digits] = code <= 0xff ? ['x', 2] : code <= 0xffff ? ['u', 4] : ['U', 8];
  return ESCAPES.get(character) ?? `\\${letter}${code.toString(16).toUpperCase().padStart(digits, '0')}`;
}
