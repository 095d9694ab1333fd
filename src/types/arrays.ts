import { descend, spend } from '../values/budget.js';
import { Hash } from '../values/hash.js';
import { isList, type List, type Value } from '../values/value.js';
import { badArgument, takeArguments, typeArgument } from './arguments.js';
import { ANY, UNIT } from './basic.js';
import { SizedType, coversSize, exactly, printSize, sizeArgument, splitSize, type Size } from './size.js';
import { Type, type Comparison, type TypePrinter } from './type.js';

/** `Collection`, and the base of the array and hash types. */
export class CollectionType extends SizedType {
  get name(): string {
    return 'Collection';
  }

  override get collectionSize(): Size {
    return this;
  }

  isInstance(value: Value, _depth?: number): boolean {
    return isList(value) ? this.allowsLength(value.length) : value instanceof Hash && this.allowsLength(value.size);
  }

  accepts(other: Type, _comparison: Comparison): boolean {
    return other.collectionSize !== undefined && coversSize(this, other.collectionSize);
  }

  override parameters(_printer: TypePrinter): string[] {
    return printSize(this.size);
  }

  override generalize(): Type {
    return new CollectionType(undefined);
  }

  override access(keys: List): Type {
    return new CollectionType(sizeArgument(this.name, takeArguments(this.name, keys, 1, 2)));
  }
}

export class ArrayType extends CollectionType {
  readonly element: Type;

  constructor(element: Type = ANY, size?: Size) {
    super(size);
    this.element = this.max === 0 ? UNIT : element;
  }

  override get name(): string {
    return 'Array';
  }

  override isInstance(value: Value, depth: number = 0): boolean {
    if (!isList(value) || value.length < this.min || value.length > this.max) return false;
    const { element } = this;
    if (element === ANY) return true;
    const inner = descend(depth, value.length);
    for (let index = 0; index < value.length; index++) if (!element.isInstance(value[index], inner)) return false;
    return true;
  }

  override accepts(other: Type, comparison: Comparison): boolean {
    if (other instanceof ArrayType)
      return coversSize(this, other) && comparison.assignable(this.element, other.element);
    // A bare `Tuple` takes any array, yet Puppet counts it as empty here.
    if (!(other instanceof TupleType) || !coversSize(this, other.types.length > 0 ? other : exactly(0))) return false;
    return other.types.every((type) => comparison.assignable(this.element, type));
  }

  override parameters(printer: TypePrinter): string[] {
    if (this.max === 0) return ['0', '0'];
    return this.element === ANY && !this.size ? [] : [printer.print(this.element), ...printSize(this.size)];
  }

  override generalize(): Type {
    return new ArrayType(this.element.generalize());
  }

  override access(keys: List): Type {
    const found = takeArguments(this.name, keys, 1, 3);
    if (found.length === 2 && !(found[0] instanceof Type)) return new ArrayType(ANY, sizeArgument(this.name, found));
    return new ArrayType(typeArgument(this.name, found[0]), sizeArgument(this.name, found.slice(1)));
  }
}

/** The last type stands for every element after it too. */
export class TupleType extends CollectionType {
  constructor(
    readonly types: readonly Type[],
    size?: Size,
  ) {
    super(size, types.length > 0 ? exactly(types.length) : undefined);
  }

  override get name(): string {
    return 'Tuple';
  }

  typeAt(index: number): Type {
    const { types } = this;
    return index < types.length ? types[index] : (types.at(-1) ?? ANY);
  }

  override isInstance(value: Value, depth: number = 0): boolean {
    if (!isList(value) || value.length < this.min || value.length > this.max) return false;
    if (this.types.length === 0) return true;
    const inner = descend(depth, value.length);
    for (let index = 0; index < value.length; index++) {
      if (!this.typeAt(index).isInstance(value[index], inner)) return false;
    }
    return true;
  }

  override accepts(other: Type, comparison: Comparison): boolean {
    if (!(other instanceof TupleType || other instanceof ArrayType) || !coversSize(this, other)) return false;
    if (this.types.length === 0) return true;
    if (other instanceof ArrayType) {
      return this.types.slice(0, other.max).every((type) => comparison.assignable(type, other.element));
    }
    return other.types.every((type, index) => comparison.assignable(this.typeAt(index), type));
  }

  override parameters(printer: TypePrinter): string[] {
    return this.types.length === 0 ? [] : [...printer.printAll(this.types), ...printSize(this.size)];
  }

  override generalize(): TupleType {
    spend(this.types.length);
    return new TupleType(
      this.types.map((type) => type.generalize()),
      this.size,
    );
  }

  override access(keys: List): Type {
    const found = takeArguments(this.name, keys, 1, Infinity);
    const [types, size] = splitSize(this.name, found);
    if (types.length === 0) badArgument(this.name, 'a type before the size', found[0]);
    return new TupleType(
      types.map((key) => typeArgument(this.name, key)),
      size,
    );
  }
}

export const EMPTY_ARRAY = new ArrayType(UNIT, exactly(0));
