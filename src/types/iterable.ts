import { reserveList, spend } from '../values/budget.js';
import { Hash } from '../values/hash.js';
import { toInteger } from '../values/numbers.js';
import { inspect } from '../values/print.js';
import { RichValue, isInteger, isList, type Integer, type List, type Value } from '../values/value.js';
import { soleTypeArgument } from './arguments.js';
import { ArrayType, CollectionType, TupleType } from './arrays.js';
import { ANY, UNIT } from './basic.js';
import { HashType, StructType } from './hashes.js';
import { inferType } from './infer.js';
import { IntegerType } from './numbers.js';
import { exactly } from './size.js';
import { EnumType, PatternType, STRING, StringLiteralType, StringType } from './strings.js';
import { Type, type Comparison, type TypePrinter } from './type.js';
import { VariantType } from './unions.js';
import { TypeType } from './wrappers.js';

/** Puppet's Iterator: a sequence that is worked out as it is read. Each reading starts from the beginning. */
export class ValueIterator extends RichValue implements Iterable<Value> {
  private static made = 0;
  private readonly serial = ValueIterator.made++;

  /** The element type may be given as a function, since it is costly to infer and seldom asked for. */
  constructor(
    private readonly start: () => Iterable<Value>,
    private element: Type | (() => Type),
  ) {
    super();
  }

  get typeName(): string {
    return 'Iterator';
  }

  get elementType(): Type {
    return this.element instanceof Type ? this.element : (this.element = this.element());
  }

  [Symbol.iterator](): Iterator<Value> {
    return this.start()[Symbol.iterator]();
  }

  toList(): Value[] {
    const items: Value[] = [];
    for (const item of this) {
      if (items.length % CHUNK === 0) reserveList(CHUNK);
      items.push(item);
    }
    return items;
  }

  toString(): string {
    return `${new IteratorType(this.elementType.generalize()).toString()}-Value`;
  }

  override inspect(): string {
    return inspect(this.toList());
  }

  /** An iterator is equal only to itself. */
  override fingerprint(): string {
    return String(this.serial);
  }

  override toJavaScript(): unknown {
    return this.toList();
  }
}

/** A list of unknown length is charged for this many elements at a time. */
const CHUNK = 16;
const CHARACTER = new StringType(exactly(1));

function* countUp(first: Integer, last: Integer): Iterable<Value> {
  const isSmall = typeof first === 'number' && typeof last === 'number';
  for (let next = first; next <= last; next++) {
    spend(1);
    yield isSmall ? next : toInteger(next);
    if (next === Number.MAX_SAFE_INTEGER) next = BigInt(next);
  }
}

/** The elements of any Iterable value, or undefined for another value. A hash gives pairs. */
export function iterate(value: Value): Iterable<Value> | undefined {
  if (isList(value) || typeof value === 'string' || value instanceof ValueIterator) return value;
  if (value instanceof Hash) return value.entries();
  if (isInteger(value)) return value < 0 ? undefined : countUp(0, toInteger(BigInt(value) - 1n));
  if (!(value instanceof Type)) return undefined;
  const type = value.resolved;
  if (type instanceof EnumType) return type.values;
  return type instanceof IntegerType && type.isBounded ? countUp(type.min, type.max) : undefined;
}

function isIterable(value: Value): boolean {
  return value instanceof Hash || isList(value) || iterate(value) !== undefined;
}

/** The type of the elements that `iterate` gives for an Iterable value. */
export function elementTypeOf(value: Value): Type {
  if (value instanceof ValueIterator) return value.elementType;
  if (value instanceof Type) return value.resolved;
  if (isInteger(value)) return value > 0 ? new IntegerType(0, toInteger(BigInt(value) - 1n)) : UNIT;
  if (value instanceof Hash) return new TupleType([unionOf(value.keys), unionOf(value.values)], exactly(2));
  return isList(value) ? unionOf(value) : CHARACTER;
}

function unionOf(items: List): Type {
  return items.length === 0 ? UNIT : VariantType.of(items.map((item) => inferType(item, 'detailed')));
}

/** The element type of a type's instances, or undefined if they are not all Iterable. */
function elementsOfType(type: Type): Type | undefined {
  if (type instanceof IterableType || type instanceof IteratorType) return type.element ?? ANY;
  if (type instanceof ArrayType) return type.element;
  if (type instanceof TupleType) return type.types.length > 0 ? VariantType.of(type.types) : ANY;
  if (type instanceof HashType) return new TupleType([type.key, type.value], exactly(2));
  if (type instanceof StructType) {
    if (type.members.length === 0) return new TupleType([ANY, ANY]);
    const keys = type.members.map(({ key }) => new StringLiteralType(key));
    return new TupleType([VariantType.of(keys), VariantType.of(type.members.map((member) => member.type))]);
  }
  if (type instanceof CollectionType) return ANY;
  if (type instanceof IntegerType) return type;
  if (type instanceof TypeType) return type.inner && isIterable(type.inner) ? type.inner : undefined;
  return STRING.accepts(type) && !(type instanceof PatternType) ? CHARACTER : undefined;
}

export class IterableType extends Type {
  constructor(readonly element?: Type) {
    super();
  }

  get name(): string {
    return 'Iterable';
  }

  isInstance(value: Value, depth?: number): boolean {
    if (!isIterable(value)) return false;
    const { element } = this;
    if (!element || element === ANY) return true;
    if (isList(value)) return new ArrayType(element).isInstance(value, depth);
    if (value instanceof Hash && value.size > 0) return new ArrayType(element).isInstance(value.entries(), depth);
    return element.isAssignableFrom(isInteger(value) ? new IntegerType(value, value) : elementTypeOf(value));
  }

  accepts(other: Type, comparison: Comparison): boolean {
    const elements = elementsOfType(other);
    return elements !== undefined && (!this.element || comparison.assignable(this.element, elements));
  }

  override parameters(printer: TypePrinter): string[] {
    return this.element ? [printer.print(this.element)] : [];
  }

  override generalize(): Type {
    return new IterableType(this.element?.generalize());
  }

  override access(keys: List): Type {
    return new IterableType(soleTypeArgument(this.name, keys));
  }
}

export class IteratorType extends Type {
  constructor(readonly element?: Type) {
    super();
  }

  get name(): string {
    return 'Iterator';
  }

  isInstance(value: Value): boolean {
    return value instanceof ValueIterator && (!this.element || this.element.isAssignableFrom(value.elementType));
  }

  accepts(other: Type, comparison: Comparison): boolean {
    if (!(other instanceof IteratorType)) return false;
    return !this.element || (other.element !== undefined && comparison.assignable(this.element, other.element));
  }

  override parameters(printer: TypePrinter): string[] {
    return this.element ? [printer.print(this.element)] : [];
  }

  override generalize(): Type {
    return new IteratorType(this.element?.generalize());
  }

  override typeOf(value: ValueIterator): Type {
    return new IteratorType(value.elementType);
  }

  override access(keys: List): Type {
    return new IteratorType(soleTypeArgument(this.name, keys));
  }
}
