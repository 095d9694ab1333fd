import { raise } from '../diagnostics/error.js';
import type { Source } from '../diagnostics/source.js';
import { descend, reserveEntries } from '../values/budget.js';
import { toInteger } from '../values/numbers.js';
import { Float, type Value } from '../values/value.js';
import { override, type HoconNode, type HoconObject } from './hocon-tree.js';
import { bigInteger, refuse } from './input.js';

const SPACES = /[^\S\n]+/y;
const COMMENT = /(?:#|\/\/)[^\n]*/y;
const BLANK = /\s+|(?:#|\/\/)[^\n]*/y;
const UNQUOTED = /(?:[^\s$"{}[\]:=,+#`^?!@*&\\/]|\/(?!\/))+/y;
const NUMBER = /-?\d+(?:\.\d+)?(?:[eE][-+]?\d+)?(?![\d.eE+-])/y;
const QUOTED = /"(?:[^"\\\0-\x1f]|\\["\\/bfnrt]|\\u[\da-fA-F]{4})*"/y;
const TRIPLE_QUOTED = /"""[^]*?"{3,}/y;
const KEYWORDS = new Map<string, Value>([
  ['true', true],
  ['false', false],
  ['null', null],
]);

/** Where a value stands. Inside an array, the path is that of the array. */
interface Place {
  readonly path: readonly string[];
  readonly isInArray: boolean;
}

function isWithin({ path, isInArray }: Place, target: readonly string[]): boolean {
  return (isInArray || target.length < path.length) && target.every((key, index) => key === path[index]);
}

/** Reads HOCON's syntax, leaving substitutions as they are. */
export class HoconParser {
  private offset = 0;

  constructor(private readonly source: Source) {}

  document(): HoconObject {
    this.skipBlank();
    if (this.sees('[')) this.fail('HOCON must hold an object, not an array');
    const root = this.object({ path: [], isInArray: false }, 0, this.take('{') ? '}' : '');
    this.skipBlank();
    if (!this.closes('')) this.fail('expected the end of the text');
    return root;
  }

  private object(place: Place, depth: number, closer: string): HoconObject {
    const fields = new Map<string, HoconNode>();
    this.sequence(closer, () => {
      if (this.match(/include[ \t]+(?="|(?:file|url|classpath|required)\()/y)) {
        raise('unsupported', 'HOCON texts cannot include others', {
          hint: 'read each with file(), and join the texts',
        });
      }
      const keys = this.path();
      reserveEntries(keys.length);
      let node = this.fieldValue(
        place.isInArray ? place : { ...place, path: [...place.path, ...keys] },
        descend(depth + keys.length - 1, keys.length),
      );
      for (const key of keys.slice(1).reverse()) node = { kind: 'object', fields: new Map([[key, node]]) };
      const older = fields.get(keys[0]);
      fields.set(keys[0], older ? override(node, older) : node);
    });
    return { kind: 'object', fields };
  }

  private fieldValue(place: Place, depth: number): HoconNode {
    this.skipBlank();
    const { offset } = this;
    const appends = this.take('+=');
    if (!appends && !this.take('=') && !this.take(':') && !this.sees('{'))
      this.fail("expected '=', ':' or '{' after the key");
    this.skipBlank();
    if (!appends) return this.value(place, depth);
    if (place.isInArray) this.fail('+= cannot be used inside an array');
    const earlier: HoconNode = { kind: 'substitution', path: place.path, isOptional: true, offset };
    return {
      kind: 'concatenation',
      parts: [earlier, { kind: 'list', items: [this.value({ ...place, isInArray: true }, depth)] }],
      offset,
    };
  }

  /** Elements that commas or line ends separate, up to `closer`. An empty closer is the end of the text. */
  private sequence(closer: string, element: () => void): void {
    for (this.skipBlank(); !this.closes(closer); this.skipBlank()) {
      element();
      this.match(COMMENT);
      const endsLine = this.sees('\n');
      this.skipBlank();
      if (this.closes(closer)) return;
      if (!this.take(',') && !endsLine) this.fail(`expected a comma${closer && `, '${closer}'`} or a new line`);
    }
  }

  private value(place: Place, depth: number): HoconNode {
    const { offset } = this;
    const parts = [this.part(place, depth) ?? this.fail('expected a value')];
    for (;;) {
      const text = this.match(SPACES);
      const part = this.part(place, depth);
      if (!part) return parts.length === 1 ? parts[0] : { kind: 'concatenation', parts, offset };
      reserveEntries(1);
      if (text) parts.push({ kind: 'scalar', value: text, text });
      parts.push(part);
    }
  }

  private part(place: Place, depth: number): HoconNode | undefined {
    const { offset } = this;
    if (this.take('{')) return this.object(place, depth, '}');
    if (this.take('[')) {
      const items: HoconNode[] = [];
      const inner = descend(depth, 0);
      this.sequence(']', () => {
        reserveEntries(1);
        items.push(this.value({ ...place, isInArray: true }, inner));
      });
      return { kind: 'list', items };
    }
    if (this.take('${')) {
      const isOptional = this.take('?');
      const target = this.path();
      if (!this.take('}')) this.fail("expected '}' to end the substitution");
      // A value cannot hold itself, so an optional reference to what surrounds it finds nothing.
      if (isOptional && isWithin(place, target)) return { kind: 'concatenation', parts: [], offset };
      return { kind: 'substitution', path: target, isOptional, offset };
    }
    const quoted = this.quoted();
    if (quoted !== undefined) return { kind: 'scalar', value: quoted, text: quoted, isQuoted: true };
    const digits = this.match(NUMBER);
    if (digits) return { kind: 'scalar', value: this.number(digits), text: digits };
    const text = this.match(UNQUOTED);
    if (text === undefined) return undefined;
    const keyword = KEYWORDS.get(text);
    return { kind: 'scalar', value: keyword === undefined ? text : keyword, text };
  }

  /** A whole number is an Integer however it is written, and a leading zero means octal, as in Ruby's reader. */
  private number(digits: string): Value {
    if (/^0[0-7]+$/.test(digits)) return toInteger(bigInteger(`0o${digits}`));
    if (!/[.eE]/.test(digits)) return toInteger(bigInteger(digits));
    const number = Number(digits);
    if (!Number.isFinite(number)) this.fail('the number is too large');
    return Number.isInteger(number) ? toInteger(number) : new Float(number);
  }

  private quoted(): string | undefined {
    if (this.sees('"""')) return (this.match(TRIPLE_QUOTED) ?? this.fail('the string is never closed')).slice(3, -3);
    if (!this.sees('"')) return undefined;
    return JSON.parse(this.match(QUOTED) ?? this.fail('the string is not closed on its line, or has a bad escape'));
  }

  /** Keys with dots between them. Spaces inside the path are part of the keys. */
  private path(): string[] {
    const keys: (string | undefined)[] = [undefined];
    const extend = (text: string): void => void (keys[keys.length - 1] = (keys.at(-1) ?? '') + text);
    this.match(SPACES);
    for (let spaces: string | undefined; ; spaces = this.match(SPACES)) {
      const quoted = this.quoted();
      const text = quoted ?? this.match(UNQUOTED);
      if (text === undefined) break;
      if (spaces) extend(spaces);
      if (quoted !== undefined) extend(quoted);
      else {
        for (const [piece] of text.matchAll(/\.|[^.]+/g)) {
          if (piece === '.') keys.push(undefined);
          else extend(piece);
        }
      }
    }
    return keys.map((key) => key ?? this.fail('expected a key'));
  }

  private skipBlank(): void {
    while (this.match(BLANK));
  }

  private closes(closer: string): boolean {
    return closer === '' ? this.offset === this.source.text.length : this.take(closer);
  }

  private sees(text: string): boolean {
    return this.source.text.startsWith(text, this.offset);
  }

  private take(text: string): boolean {
    const isThere = this.sees(text);
    if (isThere) this.offset += text.length;
    return isThere;
  }

  private match(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.offset;
    const text = pattern.exec(this.source.text)?.[0];
    this.offset += text?.length ?? 0;
    return text;
  }

  private fail(message: string): never {
    return refuse(this.source, this.offset, this.offset + 1, message);
  }
}
