import { raise } from '../diagnostics/error.js';
import type { Source } from '../diagnostics/source.js';
import { descend, reserveList, reserveText, spend } from '../values/budget.js';
import { HashBuilder, type Hash } from '../values/hash.js';
import { toInteger } from '../values/numbers.js';
import { Float, type List, type Value } from '../values/value.js';
import { admit, bigInteger, codePointName, refuse } from './input.js';

/** Reads JSON as Ruby does: comments are allowed, `1.0` is a Float, and a repeated key keeps its first place. */
export function readJson(source: Source): Value {
  admit(source);
  reserveText(source.text.length);
  return new JsonReader(source).document();
}

const QUOTE = 0x22;
const COMMA = 0x2c;
const SLASH = 0x2f;
const COLON = 0x3a;
const OPEN_BRACKET = 0x5b;
const BACKSLASH = 0x5c;
const CLOSE_BRACKET = 0x5d;
const OPEN_BRACE = 0x7b;
const CLOSE_BRACE = 0x7d;

const NUMBER = /-?(?:0|[1-9]\d*)(\.\d+)?([eE][-+]?\d+)?(?![\w.])/y;
const WORD = /[-+.\w]{1,40}/y;
const LONE_SURROGATE = /\p{Surrogate}/u;
const SAFE_DIGITS = 15;
const KEYWORDS: readonly (readonly [string, Value])[] = [
  ['true', true],
  ['false', false],
  ['null', null],
];
const ESCAPES = new Map(Object.entries({ b: '\b', f: '\f', n: '\n', r: '\r', t: '\t' }));

class JsonReader {
  private readonly text: string;
  private offset = 0;

  constructor(private readonly source: Source) {
    this.text = source.text;
  }

  document(): Value {
    if (Number.isNaN(this.peek())) refuse(this.source, 0, 0, 'the JSON text is empty');
    const value = this.value(0);
    if (!Number.isNaN(this.peek())) this.unexpected('the end of the text');
    return value;
  }

  /** Skips spaces and comments, and gives the next character's code, or NaN at the end. */
  private peek(): number {
    for (;;) {
      const code = this.text.charCodeAt(this.offset);
      if (code === 0x20 || code === 0x0a || code === 0x0d || code === 0x09) this.offset++;
      else if (code !== SLASH || !this.skipComment()) return code;
    }
  }

  private skipComment(): boolean {
    const { text, offset } = this;
    const closer = text[offset + 1] === '*' ? '*/' : text[offset + 1] === '/' ? '\n' : undefined;
    if (closer === undefined) return false;
    const end = text.indexOf(closer, offset + 2);
    if (end < 0 && closer === '*/') refuse(this.source, offset, offset + 2, 'this comment is never closed');
    this.offset = end < 0 ? text.length : end + closer.length;
    return true;
  }

  private value(depth: number): Value {
    const code = this.peek();
    if (code === QUOTE) return this.string();
    if (code === OPEN_BRACE) return this.object(descend(depth, 0));
    if (code === OPEN_BRACKET) return this.array(descend(depth, 0));
    if (code <= 0x39) return this.number();
    for (const [word, value] of KEYWORDS) {
      if (!this.text.startsWith(word, this.offset)) continue;
      this.offset += word.length;
      return value;
    }
    return this.unexpected('a value');
  }

  private array(depth: number): List {
    const opened = this.offset++;
    const items: Value[] = [];
    if (this.peek() !== CLOSE_BRACKET) {
      do items.push(this.value(depth));
      while (this.continues(opened, CLOSE_BRACKET));
    }
    this.offset++;
    reserveList(items.length);
    return items;
  }

  private object(depth: number): Hash {
    const opened = this.offset++;
    const entries = new HashBuilder();
    if (this.peek() !== CLOSE_BRACE) {
      do {
        if (this.peek() !== QUOTE) this.unexpected('a key in double quotes', opened);
        const key = this.string();
        if (this.peek() !== COLON) this.unexpected("':' after the key", opened);
        this.offset++;
        entries.set(key, this.value(depth));
      } while (this.continues(opened, CLOSE_BRACE));
    }
    this.offset++;
    return entries.build();
  }

  /** After an element: passes a comma, or stops at the closing bracket. */
  private continues(opened: number, closer: number): boolean {
    spend(1);
    const code = this.peek();
    if (code === closer) return false;
    if (code !== COMMA) this.unexpected(`',' or '${String.fromCharCode(closer)}'`, opened);
    const comma = this.offset++;
    if (this.peek() === closer) refuse(this.source, comma, comma + 1, 'JSON allows no comma after the last element');
    return true;
  }

  private number(): Value {
    NUMBER.lastIndex = this.offset;
    const match = NUMBER.exec(this.text) ?? this.unexpected('a value');
    const [digits, fraction, exponent] = match;
    this.offset += digits.length;
    if (fraction !== undefined || exponent !== undefined) return new Float(Number(digits));
    if (digits.length <= SAFE_DIGITS) return Number(digits) + 0;
    return toInteger(bigInteger(digits));
  }

  private string(): string {
    const { text, offset: opened } = this;
    let result = '';
    let from = opened + 1;
    for (let at = from; ;) {
      const code = text.charCodeAt(at);
      if (code === QUOTE) {
        this.offset = at + 1;
        if (result !== '' && LONE_SURROGATE.test(result)) {
          refuse(this.source, opened, at + 1, 'this string has half of a surrogate pair, which is not a character');
        }
        return result + text.slice(from, at);
      }
      if (code === BACKSLASH && text.charCodeAt(at + 1) >= 0x20) {
        const isUnicode = text[at + 1] === 'u';
        reserveText(16);
        result += text.slice(from, at) + (isUnicode ? this.unit(at) : (ESCAPES.get(text[at + 1]) ?? text[at + 1]));
        from = at += isUnicode ? 6 : 2;
      } else if (code >= 0x20) at++;
      else this.brokenString(opened, at);
    }
  }

  private unit(backslash: number): string {
    const digits = this.text.slice(backslash + 2, backslash + 6);
    if (/^[\da-f]{4}$/i.test(digits)) return String.fromCharCode(parseInt(digits, 16));
    return refuse(this.source, backslash, backslash + 2, "'\\u' needs four hexadecimal digits after it");
  }

  private brokenString(opened: number, at: number): never {
    const { source, text } = this;
    if (at < text.length && text[at] !== '\n' && text[at] !== '\r') {
      const name = codePointName(text.charCodeAt(at));
      const hint = `write it as \\u${name.slice(2)}`;
      refuse(source, at, at + 1, `a JSON string cannot hold the control character ${name}`, hint);
    }
    const hint = /[“”]/.test(text.slice(opened, at)) ? CURLY_HINT : 'a line break inside a string is written \\n';
    return refuse(source, opened, opened + 1, 'this string is not closed on its line', hint);
  }

  private unexpected(expected: string, opened?: number): never {
    const { source, text, offset } = this;
    const codePoint = text.codePointAt(offset);
    if (codePoint === undefined) {
      if (opened !== undefined) refuse(source, opened, opened + 1, `this '${text[opened]}' is never closed`);
      const end = text.trimEnd().length;
      return refuse(source, end, end, `expected ${expected}, but the JSON text ends here`);
    }
    WORD.lastIndex = offset;
    const found = WORD.exec(text)?.[0] ?? String.fromCodePoint(codePoint);
    const shown = /[\p{C}\p{Z}]/u.test(found) ? codePointName(codePoint) : found === "'" ? `"'"` : `'${found}'`;
    return raise('input', `expected ${expected} in JSON, found ${shown}`, {
      at: source.at({ start: offset, end: offset + found.length }),
      hint: hintFor(found),
    });
  }
}

const CURLY_HINT = 'curly quotes come from word processors; JSON needs straight double quotes (")';

function hintFor(found: string): string | undefined {
  if (/[‘’‚“”„]/.test(found)) return CURLY_HINT;
  if (found === "'") return 'JSON strings take double quotes';
  if (/^[-+]?\.?\d/.test(found)) return 'JSON numbers look like 7, -0.5 or 1e3; anything else needs double quotes';
  if (/^(true|false|null|none|nil|undef|undefined)$/i.test(found)) return "JSON's words are true, false and null";
  return undefined;
}
