import { spend } from '../values/budget.js';
import { flatten } from '../values/lists.js';
import { quote } from '../values/print.js';
import type { List, Value } from '../values/value.js';
import { badArgument, takeArguments, typeArgument } from './arguments.js';
import { ANY, UNDEF } from './basic.js';
import { StringLiteralType } from './strings.js';
import { Type, distinctTypes, type Comparison, type TypePrinter } from './type.js';

function typeOrStringArgument(name: string, keys: List): Type {
  const [key] = takeArguments(name, keys, 1, 1);
  if (typeof key === 'string') return new StringLiteralType(key);
  return key instanceof Type ? key : badArgument(name, 'a type or a string', key);
}

function printTypeOrString(type: Type, printer: TypePrinter): string {
  return type instanceof StringLiteralType ? quote(type.value) : printer.print(type);
}

export class OptionalType extends Type {
  constructor(readonly inner?: Type) {
    super();
  }

  get name(): string {
    return 'Optional';
  }

  isInstance(value: Value, depth?: number): boolean {
    return value === null || (this.inner !== undefined && this.inner.isInstance(value, depth));
  }

  accepts(other: Type, comparison: Comparison): boolean {
    if (other instanceof VariantType) return false;
    return other === UNDEF || !this.inner || comparison.assignable(this.inner, other);
  }

  override flowsInto(target: Type, comparison: Comparison): boolean {
    return comparison.assignable(target, UNDEF) && (!this.inner || comparison.assignable(target, this.inner));
  }

  override parameters(printer: TypePrinter): string[] {
    return this.inner ? [printTypeOrString(this.inner, printer)] : [];
  }

  override generalize(): Type {
    return new OptionalType(this.inner?.generalize());
  }

  override access(keys: List): Type {
    return new OptionalType(typeOrStringArgument(this.name, keys));
  }
}

export class NotUndefType extends Type {
  constructor(readonly inner: Type = ANY) {
    super();
  }

  get name(): string {
    return 'NotUndef';
  }

  isInstance(value: Value, depth?: number): boolean {
    return value !== null && this.inner.isInstance(value, depth);
  }

  accepts(other: Type, comparison: Comparison): boolean {
    return !comparison.assignable(other, UNDEF) && comparison.assignable(this.inner, other);
  }

  override flowsInto(target: Type, comparison: Comparison): boolean {
    if (!comparison.assignable(this.inner, UNDEF)) return comparison.assignable(target, this.inner);
    return target.accepts(this, comparison);
  }

  override parameters(printer: TypePrinter): string[] {
    return this.inner === ANY ? [] : [printTypeOrString(this.inner, printer)];
  }

  override generalize(): Type {
    return new NotUndefType(this.inner.generalize());
  }

  override access(keys: List): Type {
    return new NotUndefType(flatten(keys).length === 0 ? ANY : typeOrStringArgument(this.name, keys));
  }
}

export class VariantType extends Type {
  constructor(readonly members: readonly Type[]) {
    super();
  }

  /** Nested variants are spread out and repeats dropped. One member alone is not a Variant. */
  static of(types: readonly Type[]): Type {
    const members = distinctTypes(types.flatMap((type) => (type instanceof VariantType ? type.members : type)));
    return members.length === 1 ? members[0] : new VariantType(members);
  }

  get name(): string {
    return 'Variant';
  }

  isInstance(value: Value, depth?: number): boolean {
    const { members } = this;
    spend(members.length);
    for (let index = 0; index < members.length; index++) if (members[index].isInstance(value, depth)) return true;
    return false;
  }

  accepts(other: Type, comparison: Comparison): boolean {
    return this.members.some((member) => comparison.assignable(member, other));
  }

  override flowsInto(target: Type, comparison: Comparison): boolean {
    // The bare name `Variant` stands for any variant.
    if (target instanceof VariantType && target.members.length === 0) return true;
    if (this.members.length === 0) return target.accepts(this, comparison);
    return this.members.every((member) => comparison.assignable(target, member));
  }

  override parameters(printer: TypePrinter): string[] {
    const members = printer.printAll(this.members);
    return printer.style === 'identity' ? members.sort() : members;
  }

  override generalize(): Type {
    return VariantType.of(this.members.map((member) => member.generalize()));
  }

  override widen(other: Type): Type | undefined {
    return other instanceof VariantType ? VariantType.of([this, other]) : undefined;
  }

  override access(keys: List): Type {
    return VariantType.of(takeArguments(this.name, keys, 1, Infinity).map((key) => typeArgument(this.name, key)));
  }
}

/** The types that a union offers for the same value, or undefined if the type is no union. */
export function alternativesOf(type: Type): readonly Type[] | undefined {
  if (type instanceof VariantType) return type.members;
  if (type instanceof OptionalType) return type.inner ? [UNDEF, type.inner] : [UNDEF];
  return type instanceof NotUndefType ? [type.inner] : undefined;
}
