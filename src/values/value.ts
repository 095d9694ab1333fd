import type { ArithmeticOperator } from '../parser/ast.js';
import type { Block } from './block.js';
import type { Hash } from './hash.js';

/**
 * A Puppet value. `null` is undef. A JavaScript number is always an Integer, so `1` and `1.0` differ.
 * No value ever changes once a script can see it.
 */
export type Value = null | boolean | Integer | Float | string | List | Hash | RichValue;

/** A number within JavaScript's safe range and never -0, or a bigint beyond that range. */
export type Integer = number | bigint;
export type Numeric = Integer | Float;
/** A Puppet Array. */
export type List = readonly Value[];

export class Float {
  // Makes the class nominal: `{ value: 1 }` is not a Float.
  declare private readonly brand: never;

  constructor(readonly value: number) {}
}

/** The base of every other kind of value. A kind takes part in an operator by having the method for it. */
export abstract class RichValue {
  /** The name of this kind's type, for messages. */
  abstract get typeName(): string;

  /** The text that interpolation gives. */
  abstract toString(): string;

  /** Puppet notation. */
  inspect(): string {
    return this.toString();
  }

  /** Among values of one `typeName`, the same text means the same hash key. It is never shown. */
  fingerprint(): string {
    return this.inspect();
  }

  /** `==` */
  equals(other: Value): boolean {
    return other instanceof RichValue && other.typeName === this.typeName && other.fingerprint() === this.fingerprint();
  }

  /** What a host receives. Kinds without a JavaScript counterpart are handed over as they are. */
  toJavaScript(): unknown {
    return this;
  }

  /** Negative, zero or positive; undefined when the two have no order. */
  compareTo?(other: Value): number | undefined;

  /** Arithmetic with this value on the left, or on the right when `reversed`. Undefined when it does not apply. */
  operate?(operator: ArithmeticOperator, other: Value, reversed: boolean): Value | undefined;

  /** `this[keys]` */
  access?(keys: List): Value;

  /** `item in this` */
  contains?(item: Value): boolean;

  /** Whether this value, as a `case` or selector option, matches `subject`. Without it, `==` decides. */
  matches?(subject: Value): boolean;

  /** `this.name(args)`, for kinds with attributes. Undefined leaves the call to a function of that name. */
  member?(name: string, args: List, block?: Block): Value | undefined;
}

class Default extends RichValue {
  get typeName(): string {
    return 'Default';
  }

  toString(): string {
    return 'default';
  }
}

/** The value of the keyword `default`. */
export const DEFAULT: RichValue = new Default();

export const isList: (value: unknown) => value is List = Array.isArray;

export function isInteger(value: unknown): value is Integer {
  return typeof value === 'number' || typeof value === 'bigint';
}

export function isNumeric(value: unknown): value is Numeric {
  return typeof value === 'number' || typeof value === 'bigint' || value instanceof Float;
}

/** Only undef and false are false. */
export function isTruthy(value: Value): boolean {
  return value !== null && value !== false;
}
