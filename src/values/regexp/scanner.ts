import { raise } from '../../diagnostics/error.js';
import { activeBudget, exceeded } from '../budget.js';
import { CharSet, LAST_CODE_POINT, type Range } from './char-set.js';
import { inAnyCase, posixSet, propertySet } from './named-sets.js';

export interface Flags {
  readonly ignoreCase: boolean;
  readonly dotAll: boolean;
  readonly extended: boolean;
  /** `a`: all classes are ASCII. `u`: all are Unicode. `d`: only `\d`, `\s` and `\w` are ASCII. */
  readonly classes: string;
}

const SHOWN_LENGTH = 60;
const CONTROL_LETTERS = 'abtnvfr';
const SHORTHANDS = new Map([
  ['d', 'digit'],
  ['h', 'xdigit'],
  ['s', 'space'],
  ['w', 'word'],
]);

/** Reads the parts of a pattern that stand for one character: literals, escapes and classes. */
export class Scanner {
  protected position = 0;
  private depth = 0;

  constructor(
    protected readonly source: string,
    protected flags: Flags,
  ) {}

  protected fail(reason: string): never {
    const shown = this.source.length > SHOWN_LENGTH ? `${this.source.slice(0, SHOWN_LENGTH)}…` : this.source;
    return raise('evaluation', `the regular expression /${shown}/ is not valid: ${reason}`);
  }

  protected get done(): boolean {
    return this.position >= this.source.length;
  }

  protected sees(text: string): boolean {
    return this.source.startsWith(text, this.position);
  }

  protected take(text: string): boolean {
    if (!this.sees(text)) return false;
    this.position += text.length;
    return true;
  }

  /** The pattern must be sticky. */
  protected read(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.position;
    const found = pattern.exec(this.source);
    if (found) this.position = pattern.lastIndex;
    return found;
  }

  protected checkDepth(extra: number): void {
    if (this.depth + extra > activeBudget().limits.nesting) exceeded('nesting');
  }

  protected nested<T>(read: () => T): T {
    this.checkDepth(1);
    this.depth++;
    const result = read();
    this.depth--;
    return result;
  }

  protected codePoint(): number {
    const codePoint = this.source.codePointAt(this.position) ?? this.fail('it ends in the middle of an escape');
    this.position += codePoint > 0xffff ? 2 : 1;
    return codePoint;
  }

  protected literal(codePoint: number): CharSet {
    return this.flags.ignoreCase ? inAnyCase([[codePoint, codePoint]]) : CharSet.single(codePoint);
  }

  /** After a backslash: `\d` and its like, or a property. */
  protected escapedSet(): CharSet | undefined {
    const letter = this.read(/[dhsw]/iy)?.[0];
    if (letter) {
      const set = posixSet(SHORTHANDS.get(letter.toLowerCase()) ?? '', this.flags.classes !== 'u', false);
      return SHORTHANDS.has(letter) ? set : set?.negate();
    }
    const property = this.read(/([pP])\{(\^?)([^}]*)(\}?)/y);
    if (!property) return undefined;
    const [, sign, caret, name, closer] = property;
    if (!closer) this.fail('a property name has no closing }');
    const set = propertySet(name, this.flags.ignoreCase) ?? this.fail(`there is no character property '${name}'`);
    return (sign === 'P') === (caret === '^') ? set : set.negate();
  }

  /** After a backslash. Only `\u{…}` gives more than one code point. */
  protected escapedCodePoints(): number[] {
    if (this.take('u')) {
      const found = this.read(/([\da-f]{4})|\{\s*([\da-f][\da-f\s]*)\}/iy) ?? this.fail('\\u needs four hex digits');
      return (found[1] ?? found[2].trim()).split(/\s+/).map((digits) => {
        const code = parseInt(digits, 16);
        return code > LAST_CODE_POINT || code >> 11 === 0x1b ? this.fail(`U+${digits} is not a character`) : code;
      });
    }
    const byte = this.escapedByte();
    if (byte !== undefined) return [byte < 0x80 ? byte : this.restOfUtf8(byte)];
    if (this.read(/c|C-/y))
      return [(this.take('\\') ? this.nested(() => this.escapedCodePoints())[0] : this.codePoint()) & 0x1f];
    if (this.read(/[CM]/y)) this.fail('\\C and \\M do not give a character here');
    if (this.take('e')) return [0x1b];
    const codePoint = this.codePoint();
    const control = CONTROL_LETTERS.indexOf(String.fromCodePoint(codePoint));
    return [control < 0 ? codePoint : 7 + control];
  }

  private escapedByte(): number | undefined {
    if (this.take('x')) return parseInt(this.read(/[\da-f]{1,2}/iy)?.[0] ?? this.fail('\\x needs hex digits'), 16);
    const octal = this.read(/[0-7]{1,3}/y);
    return octal ? parseInt(octal[0], 8) : undefined;
  }

  private restOfUtf8(lead: number): number {
    const bytes = [lead];
    const length = lead >= 0xf0 ? 4 : lead >= 0xe0 ? 3 : 2;
    while (bytes.length < length && this.take('\\')) bytes.push(this.escapedByte() ?? 0);
    try {
      return decodeURIComponent(bytes.map((byte) => `%${byte.toString(16)}`).join('')).codePointAt(0) ?? 0;
    } catch {
      return this.fail('its escaped bytes are not UTF-8');
    }
  }

  /** After the opening bracket. */
  protected characterClass(): CharSet {
    return this.nested(() => {
      const negated = this.take('^');
      let set = this.classMembers(true);
      for (let operands = 1; this.take('&&'); operands++) {
        this.checkDepth(operands);
        set = set.intersect(this.classMembers(false));
      }
      this.position++;
      return negated ? set.negate() : set;
    });
  }

  private classMembers(isFirst: boolean): CharSet {
    const ranges: Range[] = [];
    const sets: CharSet[] = [];
    if (isFirst && this.sees(']') && !this.source.includes(']', this.position + 1)) this.fail('a class is empty');
    for (let leading = isFirst; leading || !(this.sees(']') || this.sees('&&')); leading = false) {
      if (leading && this.sees('&&')) break;
      const isBracketed = this.sees('[') && !this.sees('[:');
      const member = this.classMember();
      if (member instanceof CharSet) {
        if (!isBracketed && this.read(/-(?!\]|&&)/y)) this.fail('a range starts with a class; write \\- for a hyphen');
        sets.push(member);
        continue;
      }
      if (this.read(/-(?!\]|&&)/y)) {
        const end = this.classMember();
        if (end instanceof CharSet) this.fail('a range ends in a class instead of a character');
        const [first, last] = [member.pop() ?? 0, end.shift() ?? 0];
        if (first > last) this.fail('a range in a class runs backwards');
        ranges.push([first, last]);
        for (const codePoint of end) ranges.push([codePoint, codePoint]);
      }
      for (const codePoint of member) ranges.push([codePoint, codePoint]);
    }
    if (ranges.length > 0) sets.push(this.flags.ignoreCase ? inAnyCase(ranges) : CharSet.of(ranges));
    return CharSet.union(sets);
  }

  private classMember(): CharSet | number[] {
    if (this.done) this.fail('a class has no closing ]');
    if (this.take('\\')) return this.escapedSet() ?? this.escapedCodePoints();
    if (!this.take('[')) return [this.codePoint()];
    const posix = this.read(/:(\^?)(\w{1,20}):\]/y);
    if (!posix) return this.characterClass();
    const { classes, ignoreCase } = this.flags;
    const set = posixSet(posix[2], classes === 'a', ignoreCase) ?? this.fail(`there is no class [:${posix[2]}:]`);
    return posix[1] ? set.negate() : set;
  }
}
