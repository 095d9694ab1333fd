import { spend } from '../values/budget.js';
import { quote } from '../values/print.js';
import { Regexp } from '../values/regexp.js';
import { compareText, textLength } from '../values/text.js';
import type { List, Value } from '../values/value.js';
import { badArgument, takeArguments } from './arguments.js';
import { SizedType, coversSize, printSize, sizeArgument, type Size } from './size.js';
import { Type, type TypePrinter } from './type.js';

export class StringType extends SizedType {
  get name(): string {
    return 'String';
  }

  isInstance(value: Value): boolean {
    if (typeof value !== 'string') return false;
    // A code point takes one or two units, so most strings need no counting.
    return (value.length <= this.max && value.length + 1 >= this.min * 2) || this.allowsLength(textLength(value));
  }

  accepts(other: Type): boolean {
    if (other instanceof StringType) return coversSize(this, other);
    if (other instanceof StringLiteralType) return this.isInstance(other.value);
    if (other instanceof EnumType && other.values.length > 0) return other.allFit(this);
    return (other instanceof EnumType || other instanceof PatternType) && this.min === 0 && this.max === Infinity;
  }

  override parameters(): string[] {
    return printSize(this.size);
  }

  override generalize(): Type {
    return STRING;
  }

  override widen(other: Type): Type | undefined {
    if (other instanceof StringLiteralType) return STRING;
    if (!(other instanceof StringType)) return undefined;
    return new StringType({ min: Math.min(this.min, other.min), max: Math.max(this.max, other.max) });
  }

  override access(keys: List): Type {
    return new StringType(sizeArgument(this.name, takeArguments(this.name, keys, 1, 2)));
  }
}

/** The type of one string. Puppet prints it as `String`, except in `Optional['a']` and `NotUndef['a']`. */
export class StringLiteralType extends Type {
  constructor(readonly value: string) {
    super();
  }

  get name(): string {
    return 'String';
  }

  isInstance(value: Value): boolean {
    return value === this.value;
  }

  accepts(other: Type): boolean {
    if (other instanceof EnumType) return other.values.length === 1 && !other.ignoresCase && other.allFit(this);
    return other instanceof StringLiteralType && other.value === this.value;
  }

  override parameters(printer: TypePrinter): string[] {
    return printer.style === 'identity' ? [quote(this.value)] : [];
  }

  override generalize(): Type {
    return STRING;
  }

  override widen(other: Type): Type | undefined {
    if (other instanceof StringLiteralType) return new EnumType([this.value, other.value]);
    return other instanceof EnumType || other instanceof StringType ? other.widen(this) : undefined;
  }

  override access(keys: List): Type {
    return STRING.access(keys);
  }
}

function foldCase(text: string): string {
  return text.replace(/[A-Z]+/g, (capitals) => capitals.toLowerCase());
}

export class EnumType extends Type {
  /** Sorted, without repeats. */
  readonly values: readonly string[];
  private readonly members: ReadonlySet<string>;

  constructor(
    values: readonly string[],
    readonly ignoresCase: boolean = false,
  ) {
    super();
    spend(values.length);
    const distinct = new Set(values);
    this.values = [...distinct].sort(compareText);
    this.members = ignoresCase ? new Set(values.map(foldCase)) : distinct;
  }

  get name(): string {
    return 'Enum';
  }

  isInstance(value: Value): boolean {
    return typeof value === 'string' && this.members.has(this.ignoresCase ? foldCase(value) : value);
  }

  allFit(type: Type): boolean {
    spend(this.values.length);
    return this.values.every((value) => type.isInstance(value));
  }

  accepts(other: Type): boolean {
    if (this.values.length === 0) return STRING.accepts(other);
    if (other instanceof StringLiteralType) return this.isInstance(other.value);
    if (!(other instanceof EnumType) || other.values.length === 0) return false;
    return (this.ignoresCase || !other.ignoresCase) && other.allFit(this);
  }

  override parameters(): string[] {
    spend(this.values.length);
    const values = this.values.map(quote);
    return this.ignoresCase ? [...values, 'true'] : values;
  }

  override generalize(): Type {
    if (this.values.length === 0) return STRING;
    spend(this.values.length);
    const lengths = this.values.map(textLength);
    const size: Size = { min: lengths.reduce((a, b) => Math.min(a, b)), max: lengths.reduce((a, b) => Math.max(a, b)) };
    return new StringType(size);
  }

  override widen(other: Type): Type | undefined {
    if (other instanceof StringLiteralType) return new EnumType([...this.values, other.value]);
    return other instanceof EnumType ? new EnumType([...this.values, ...other.values]) : undefined;
  }

  override access(keys: List): Type {
    const found = takeArguments(this.name, keys, 1, Infinity);
    const ignoresCase = found.length > 1 && typeof found.at(-1) === 'boolean' && found.pop() === true;
    const values = found.map((key) => (typeof key === 'string' ? key : badArgument(this.name, 'a string', key)));
    return new EnumType(values, ignoresCase);
  }
}

export class PatternType extends Type {
  readonly patterns: readonly Regexp[];

  constructor(patterns: readonly Regexp[]) {
    super();
    spend(patterns.length);
    this.patterns = [...new Map(patterns.map((pattern) => [pattern.source, pattern])).values()];
  }

  get name(): string {
    return 'Pattern';
  }

  isInstance(value: Value): boolean {
    if (typeof value !== 'string') return false;
    const { patterns } = this;
    spend(patterns.length);
    for (let index = 0; index < patterns.length; index++) if (patterns[index].test(value)) return true;
    return patterns.length === 0;
  }

  accepts(other: Type): boolean {
    if (this.patterns.length === 0) return STRING.accepts(other);
    if (other instanceof StringLiteralType) return this.isInstance(other.value);
    if (other instanceof EnumType) return other.values.length > 0 && other.allFit(this);
    if (!(other instanceof PatternType) || other.patterns.length !== this.patterns.length) return false;
    return new PatternType([...this.patterns, ...other.patterns]).patterns.length === this.patterns.length;
  }

  override parameters(): string[] {
    spend(this.patterns.length);
    return this.patterns.map((pattern) => pattern.inspect());
  }

  override widen(other: Type): Type | undefined {
    return other instanceof PatternType ? new PatternType([...this.patterns, ...other.patterns]) : undefined;
  }

  override access(keys: List): Type {
    const patterns = takeArguments(this.name, keys, 1, Infinity).flatMap((key) => {
      if (key instanceof PatternType) return key.patterns;
      return key instanceof RegexpType ? (key.pattern ?? Regexp.from('')) : regexpArgument(this.name, key);
    });
    return new PatternType(patterns);
  }
}

function regexpArgument(name: string, key: Value): Regexp {
  if (key instanceof Regexp) return key;
  return typeof key === 'string' ? Regexp.from(key) : badArgument(name, 'a regular expression or a string', key);
}

export class RegexpType extends Type {
  constructor(readonly pattern?: Regexp) {
    super();
  }

  get name(): string {
    return 'Regexp';
  }

  isInstance(value: Value): boolean {
    return value instanceof Regexp && (!this.pattern || value.source === this.pattern.source);
  }

  accepts(other: Type): boolean {
    return other instanceof RegexpType && (!this.pattern || other.pattern?.source === this.pattern.source);
  }

  override parameters(): string[] {
    return this.pattern ? [this.pattern.inspect()] : [];
  }

  override widen(other: Type): Type | undefined {
    return other instanceof RegexpType ? REGEXP : undefined;
  }

  override typeOf(value: Regexp): Type {
    return new RegexpType(value);
  }

  override access(keys: List): Type {
    return new RegexpType(regexpArgument(this.name, takeArguments(this.name, keys, 1, 1)[0]));
  }
}

export const STRING = new StringType(undefined);
export const REGEXP = new RegexpType();
