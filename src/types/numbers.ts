import { formatFloat, toNumber } from '../values/numbers.js';
import { DEFAULT, Float, isInteger, isNumeric, type Integer, type List, type Value } from '../values/value.js';
import { badArgument, checkOrder, takeArguments } from './arguments.js';
import { Type } from './type.js';

function printRange<T extends Integer>(min: T, max: T, print: (bound: T) => string): string[] {
  if (max === Infinity) return min === -Infinity ? [] : [print(min)];
  return [min === -Infinity ? 'default' : print(min), print(max)];
}

/** An open end is an infinite number. */
export class IntegerType extends Type {
  constructor(
    readonly min: Integer = -Infinity,
    readonly max: Integer = Infinity,
  ) {
    super();
  }

  get name(): string {
    return 'Integer';
  }

  get isBounded(): boolean {
    return this.min !== -Infinity && this.max !== Infinity;
  }

  isInstance(value: Value): boolean {
    return (typeof value === 'number' || typeof value === 'bigint') && value >= this.min && value <= this.max;
  }

  accepts(other: Type): boolean {
    return other instanceof IntegerType && other.min >= this.min && other.max <= this.max;
  }

  override parameters(): string[] {
    return printRange(this.min, this.max, String);
  }

  override generalize(): Type {
    return INTEGER;
  }

  override widen(other: Type): IntegerType | undefined {
    if (!(other instanceof IntegerType)) return undefined;
    return new IntegerType(other.min < this.min ? other.min : this.min, other.max > this.max ? other.max : this.max);
  }

  override access(keys: List): Type {
    const [min = -Infinity, max = Infinity] = takeArguments(this.name, keys, 1, 2).map((key) => {
      if (key === DEFAULT) return undefined;
      return isInteger(key) ? key : badArgument(this.name, 'an integer or default', key);
    });
    checkOrder(this.name, min, max);
    return new IntegerType(min, max);
  }
}

export class FloatType extends Type {
  constructor(
    readonly min: number = -Infinity,
    readonly max: number = Infinity,
  ) {
    super();
  }

  get name(): string {
    return 'Float';
  }

  isInstance(value: Value): boolean {
    return value instanceof Float && value.value >= this.min && value.value <= this.max;
  }

  accepts(other: Type): boolean {
    return other instanceof FloatType && other.min >= this.min && other.max <= this.max;
  }

  override parameters(): string[] {
    return printRange(this.min, this.max, formatFloat);
  }

  override generalize(): Type {
    return FLOAT;
  }

  override widen(other: Type): FloatType | undefined {
    if (!(other instanceof FloatType)) return undefined;
    return new FloatType(Math.min(this.min, other.min), Math.max(this.max, other.max));
  }

  override access(keys: List): Type {
    const [min = -Infinity, max = Infinity] = takeArguments(this.name, keys, 1, 2).map((key) => {
      if (key === DEFAULT) return undefined;
      return isNumeric(key) ? toNumber(key) : badArgument(this.name, 'a number or default', key);
    });
    checkOrder(this.name, min, max);
    return new FloatType(min, max);
  }
}

class NumericType extends Type {
  get name(): string {
    return 'Numeric';
  }

  isInstance(value: Value): boolean {
    return isNumeric(value);
  }

  accepts(other: Type): boolean {
    return other instanceof IntegerType || other instanceof FloatType || other === this;
  }
}

export const INTEGER = new IntegerType();
export const FLOAT = new FloatType();
export const NUMERIC: Type = new NumericType();
