import type { Source } from '../diagnostics/source.js';
import { refuse } from './input.js';

export const SPACE = 0x20;
export const TAB = 0x09;
export const HASH_SIGN = 0x23;

/** YAML 1.1 has three line breaks beyond CR and LF. */
export function isBreak(code: number): boolean {
  return code === 0x0a || code === 0x0d || code === 0x85 || code === 0x2028 || code === 0x2029;
}

/** White space, or the NaN that marks the end of the text. */
export function isSeparator(code: number): boolean {
  return !(code > SPACE) || isBreak(code);
}

/** A position in a YAML text that knows its column. */
export class YamlCursor {
  readonly text: string;
  offset: number;
  lineStart: number;
  /** How many `[` and `{` are open. Inside them, indentation means nothing. */
  brackets = 0;

  constructor(readonly source: Source) {
    this.text = source.text;
    this.offset = this.lineStart = this.text.startsWith('\ufeff') ? 1 : 0;
  }

  get code(): number {
    return this.text.charCodeAt(this.offset);
  }

  get character(): string {
    return this.text.charAt(this.offset);
  }

  get column(): number {
    return this.offset - this.lineStart;
  }

  get atTextEnd(): boolean {
    return this.offset >= this.text.length;
  }

  /** At `---`, `...` or the end of the text. */
  get atDocumentEnd(): boolean {
    const { text, offset } = this;
    if (offset >= text.length) return true;
    if (offset !== this.lineStart) return false;
    return (
      (text.startsWith('---', offset) || text.startsWith('...', offset)) && isSeparator(text.charCodeAt(offset + 3))
    );
  }

  /** Whether only spaces come before this place on its line. */
  get startsLine(): boolean {
    for (let at = this.offset - 1; at >= this.lineStart; at--) if (this.text.charCodeAt(at) !== SPACE) return false;
    return true;
  }

  /** At a `-`, `?` or `:` that stands alone. */
  atIndicator(mark: string): boolean {
    return this.text[this.offset] === mark && isSeparator(this.text.charCodeAt(this.offset + 1));
  }

  /** Passes what a sticky pattern matches here, and returns it. */
  take(pattern: RegExp): string {
    pattern.lastIndex = this.offset;
    const found = pattern.exec(this.text)?.[0] ?? '';
    this.offset += found.length;
    return found;
  }

  skipBlanks(): void {
    while (this.code === SPACE || this.code === TAB) this.offset++;
  }

  skipRestOfLine(): void {
    while (!this.atTextEnd && !isBreak(this.code)) this.offset++;
  }

  /** Passes the line break that is here, and returns it as a scalar would hold it. */
  takeBreak(): string {
    const { code } = this;
    this.offset += code === 0x0d && this.text[this.offset + 1] === '\n' ? 2 : 1;
    this.lineStart = this.offset;
    return code > 0xff ? String.fromCharCode(code) : '\n';
  }

  /** Moves to the next token, past blanks, comments and line breaks. */
  skip(): void {
    const from = this.offset;
    for (;;) {
      this.skipBlanks();
      if (this.code === HASH_SIGN) this.skipRestOfLine();
      if (!isBreak(this.code)) break;
      this.takeBreak();
    }
    if (this.brackets > 0 || this.lineStart < from || this.atTextEnd) return;
    for (let at = this.lineStart; at < this.offset; at++) if (this.text.charCodeAt(at) === TAB) this.refuseTab(at);
  }

  refuseTab(offset: number): never {
    return this.refuse('YAML does not allow a tab in indentation', 'indent with spaces', offset);
  }

  refuse(message: string, hint?: string, start: number = this.offset, end: number = start + 1): never {
    return refuse(this.source, start, end, message, hint);
  }
}
