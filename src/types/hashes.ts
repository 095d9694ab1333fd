import { descend, spend } from '../values/budget.js';
import { Hash } from '../values/hash.js';
import { quote } from '../values/print.js';
import { joinText } from '../values/text.js';
import { isInteger, type List, type Value } from '../values/value.js';
import { badArgument, takeArguments, typeArgument } from './arguments.js';
import { CollectionType } from './arrays.js';
import { ANY, UNDEF, UNIT } from './basic.js';
import { inferType } from './infer.js';
import { coversSize, exactly, printSize, sizeArgument, type Size } from './size.js';
import { STRING, StringLiteralType } from './strings.js';
import { Type, type Comparison, type TypePrinter } from './type.js';
import { NotUndefType, OptionalType } from './unions.js';

export class HashType extends CollectionType {
  constructor(
    readonly key: Type = ANY,
    readonly value: Type = ANY,
    size?: Size,
  ) {
    super(size);
  }

  override get name(): string {
    return 'Hash';
  }

  override isInstance(hash: Value, depth: number = 0): boolean {
    if (!(hash instanceof Hash) || !this.allowsLength(hash.size)) return false;
    const { key, value } = this;
    if (key === ANY && value === ANY) return true;
    const { keys, values } = hash;
    const inner = descend(depth, keys.length);
    for (let index = 0; index < keys.length; index++) {
      if (!key.isInstance(keys[index], inner) || !value.isInstance(values[index], inner)) return false;
    }
    return true;
  }

  override accepts(other: Type, comparison: Comparison): boolean {
    if (other instanceof StructType) {
      const fits = ({ key, type }: StructMember): boolean =>
        this.key.isInstance(key) && comparison.assignable(this.value, type);
      return coversSize(this, other.collectionSize) && other.members.every(fits);
    }
    if (!(other instanceof HashType) || !coversSize(this, other)) return false;
    if (other.max === 0) return true;
    return comparison.assignable(this.key, other.key) && comparison.assignable(this.value, other.value);
  }

  override parameters(printer: TypePrinter): string[] {
    if (this.max === 0) return ['0', '0'];
    if (this.key === ANY && this.value === ANY && !this.size) return [];
    return [printer.print(this.key), printer.print(this.value), ...printSize(this.size)];
  }

  override generalize(): Type {
    spend(1);
    return this.max === 0 ? this : new HashType(this.key.generalize(), this.value.generalize());
  }

  override access(keys: List): Type {
    const found = takeArguments(this.name, keys, 2, 4);
    if (found.length === 2 && found.every(isInteger)) return new HashType(ANY, ANY, sizeArgument(this.name, found));
    const [key, value, ...size] = found;
    return new HashType(typeArgument(this.name, key), typeArgument(this.name, value), sizeArgument(this.name, size));
  }
}

export class StructMember {
  private optional: boolean | undefined;

  /** Without `declaredOptional`, the key may be left out if its type allows undef. */
  constructor(
    readonly key: string,
    readonly type: Type,
    readonly declaredOptional?: boolean,
  ) {}

  // Worked out on first use, because the type may be an alias that is still being defined.
  get isOptional(): boolean {
    return (this.optional ??= this.declaredOptional ?? this.type.isAssignableFrom(UNDEF));
  }

  print(printer: TypePrinter): string {
    const key = quote(this.key);
    if (printer.style === 'identity') return `${key} ${this.declaredOptional} ${printer.print(this.type)}`;
    const isImplied = this.isOptional === this.type.isAssignableFrom(UNDEF);
    const written = isImplied ? key : `${this.isOptional ? 'Optional' : 'NotUndef'}[${key}]`;
    return `${written} => ${printer.print(this.type)}`;
  }
}

function memberArgument(key: Value, value: Value): StructMember {
  const isWrapped = key instanceof OptionalType || key instanceof NotUndefType;
  const inner = isWrapped ? key.inner : key;
  const name = inner instanceof StringLiteralType ? inner.value : inner;
  if (typeof name !== 'string' || name === '') {
    return badArgument('Struct', "a key such as 'a', Optional['a'] or NotUndef['a']", key);
  }
  const type = value instanceof Type ? value : inferType(value, 'generalized');
  return new StructMember(name, type, typeof key === 'string' ? undefined : key instanceof OptionalType);
}

export class StructType extends Type {
  private index: Map<Value, StructMember> | undefined;

  constructor(readonly members: readonly StructMember[]) {
    super();
  }

  get name(): string {
    return 'Struct';
  }

  /** Puppet counts the optional members too. */
  override get collectionSize(): Size {
    return exactly(this.members.length);
  }

  memberFor(key: Value): StructMember | undefined {
    return (this.index ??= new Map(this.members.map((member) => [member.key, member]))).get(key);
  }

  isInstance(hash: Value, depth: number = 0): boolean {
    if (!(hash instanceof Hash)) return false;
    const { members } = this;
    const inner = descend(depth, members.length);
    let found = 0;
    for (let index = 0; index < members.length; index++) {
      const member = members[index];
      const value = hash.get(member.key);
      if (value === undefined) {
        if (!member.isOptional) return false;
      } else if (member.type.isInstance(value, inner)) found++;
      else return false;
    }
    return found === hash.size;
  }

  accepts(other: Type, comparison: Comparison): boolean {
    if (other instanceof HashType) return this.acceptsHash(other, comparison);
    if (!(other instanceof StructType)) return false;
    spend(this.members.length + other.members.length);
    const fits = (member: StructMember): boolean => {
      const given = other.memberFor(member.key);
      if (!given) return member.isOptional;
      return (member.isOptional || !given.isOptional) && comparison.assignable(member.type, given.type);
    };
    return this.members.every(fits) && other.members.every(({ key }) => this.memberFor(key));
  }

  /** Puppet looks only at the size and at the required members. */
  private acceptsHash(other: HashType, comparison: Comparison): boolean {
    spend(this.members.length);
    const required = this.members.filter((member) => !member.isOptional);
    if (!coversSize({ min: required.length, max: this.members.length }, other)) return false;
    if (required.length > 0 && !comparison.assignable(STRING, other.key)) return false;
    return required.every(({ type }) => comparison.assignable(type, other.value));
  }

  override parameters(printer: TypePrinter): string[] {
    const members = this.members.map((member) => member.print(printer));
    return members.length === 0 ? [] : [`{${joinText(members, ', ')}}`];
  }

  override generalize(): Type {
    spend(this.members.length);
    return new StructType(
      this.members.map((member) => new StructMember(member.key, member.type.generalize(), member.declaredOptional)),
    );
  }

  override access(keys: List): Type {
    const [members] = keys;
    if (keys.length !== 1 || !(members instanceof Hash)) {
      return badArgument(this.name, 'one hash', keys.length === 1 ? members : keys);
    }
    return new StructType(members.map(memberArgument));
  }
}

export const EMPTY_HASH = new HashType(UNIT, UNIT, exactly(0));
