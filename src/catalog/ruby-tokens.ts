export interface RubyToken {
  readonly kind: 'regexp' | 'words' | 'text' | 'label' | 'word' | 'number' | 'sign' | 'end';
  /** A literal has no delimiters, and a symbol or label no colon. */
  readonly text: string;
  /** A regular expression's. */
  readonly flags?: string;
}

const SPACE = /(?:[ \t\r]+|\\\n|#.*)*/y;
const SIMPLE = /(\w+):(?!:)|:(\w+)|(\d+)|((?:::)?[a-z_]\w*(?:::\w+)*[?!]?)|([+=!]=|=>|&&|\|\||[^])/iy;
const OPENING = /%([rwiqQ])(\W)|['"/]/y;
const FLAGS = /[a-z]*/y;
const CLOSING: Readonly<Record<string, string>> = { '(': ')', '[': ']', '{': '}', '<': '>' };
const LITERAL_KINDS: Readonly<Record<string, RubyToken['kind']>> = {
  r: 'regexp',
  '/': 'regexp',
  w: 'words',
  i: 'words',
};

/** Ruby's tokens, one at a time from a place in a text. A line's end is a sign. */
export class RubyTokens {
  next: RubyToken = { kind: 'sign', text: '\n' };

  constructor(
    private readonly code: string,
    private position: number,
  ) {
    this.take();
  }

  take(): RubyToken {
    const taken = this.next;
    this.next = this.scan((taken.kind !== 'sign' && taken.kind !== 'label') || ')]}'.includes(taken.text));
    return taken;
  }

  /** Whether one of these signs or words is next. */
  sees(...texts: string[]): boolean {
    return (this.next.kind === 'sign' || this.next.kind === 'word') && texts.includes(this.next.text);
  }

  accept(...texts: string[]): boolean {
    const isThere = this.sees(...texts);
    if (isThere) this.take();
    return isThere;
  }

  get isAtEnd(): boolean {
    return this.next.kind === 'end';
  }

  private match(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.position;
    const match = pattern.exec(this.code);
    if (match) this.position = pattern.lastIndex;
    return match;
  }

  private scan(followsValue: boolean): RubyToken {
    this.match(SPACE);
    const opening = followsValue && this.code[this.position] === '/' ? null : this.match(OPENING);
    if (opening) {
      const kind = LITERAL_KINDS[opening[1] ?? opening[0]] ?? 'text';
      const text = this.delimited(opening[2] ?? opening[0]);
      return { kind, text, flags: (kind === 'regexp' && this.match(FLAGS)?.[0]) || '' };
    }
    const match = this.match(SIMPLE);
    if (!match) return { kind: 'end', text: '' };
    const group = match.findIndex((text, index) => index > 0 && text !== undefined);
    return { kind: (['label', 'text', 'number', 'word', 'sign'] as const)[group - 1], text: match[group] };
  }

  private delimited(opening: string): string {
    const { code, position: start } = this;
    const closing = CLOSING[opening] ?? opening;
    for (let depth = 1; depth > 0 && this.position < code.length;) {
      const character = code[this.position++];
      if (character === '\\') this.position++;
      else if (character === closing) depth--;
      else if (character === opening) depth++;
    }
    return code.slice(start, this.position - 1);
  }
}
