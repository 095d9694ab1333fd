import { raise } from '../diagnostics/error.js';
import { descend, spend } from '../values/budget.js';
import { joinText } from '../values/text.js';
import { RichValue, type List, type Value } from '../values/value.js';
import type { Size } from './size.js';

/** The base of every type. Types are values too, and never change. */
export abstract class Type extends RichValue {
  private identity: string | undefined;

  /** The name without parameters. */
  abstract get name(): string;

  get typeName(): string {
    return 'Type';
  }

  /** What an alias stands for, through any number of aliases. Any other type is itself. */
  get resolved(): Type {
    return this;
  }

  /** How many elements an instance may have, if this is a type of arrays or hashes. */
  get collectionSize(): Size | undefined {
    return undefined;
  }

  /** This is the hot path: it must not allocate or infer. `depth` is how far a walk has gone into a value. */
  abstract isInstance(value: Value, depth?: number): boolean;

  /** Whether every instance of `other` is an instance of this type: `this >= other`. */
  isAssignableFrom(other: Type): boolean {
    return new Comparison().assignable(this, other);
  }

  /** This kind's own rule for `isAssignableFrom`. Aliases and unions in `other` have already been taken apart. */
  abstract accepts(other: Type, comparison: Comparison): boolean;

  /** The source's half of `isAssignableFrom`, in which a union takes itself apart. */
  flowsInto(target: Type, comparison: Comparison): boolean {
    return target.accepts(this, comparison);
  }

  /** The parameters as they are written between the brackets. */
  parameters(_printer: TypePrinter): readonly string[] {
    return [];
  }

  print(printer: TypePrinter): string {
    const parameters = this.parameters(printer);
    return parameters.length === 0 ? this.name : `${this.name}[${joinText(parameters, ', ')}]`;
  }

  /** The same type without the ranges and sizes that inference found. */
  generalize(): Type {
    return this;
  }

  /** A type that covers this one and another of a related kind, when neither covers the other. */
  widen?(other: Type): Type | undefined;

  /** The inferred type of one of this type's instances. See `richKinds`. */
  typeOf?(value: Value): Type;

  /** The same for `detailed` inference, where that is narrower. */
  detailedTypeOf?(value: Value): Type;

  /** `Integer[1, 2]`. New parameters replace the old ones. */
  override access(_keys: List): Value {
    return raise('type-mismatch', `${this.name} takes no parameters`);
  }

  override matches(subject: Value): boolean {
    return this.isInstance(subject);
  }

  override equals(other: Value): boolean {
    if (!(other instanceof Type)) return false;
    if (this.fingerprint() === other.fingerprint()) return true;
    return this.isAssignableFrom(other) && other.isAssignableFrom(this);
  }

  toString(): string {
    return new TypePrinter('names').print(this);
  }

  override fingerprint(): string {
    return (this.identity ??= new TypePrinter('identity').print(this));
  }
}

/** One walk over two types, side by side. */
export class Comparison {
  private depth = 0;
  private assumed: Map<Type, Set<Type>> | undefined;

  assignable(target: Type, source: Type): boolean {
    if (target === source) return true;
    this.depth = descend(this.depth, 0);
    const result = source.flowsInto(target, this);
    this.depth--;
    return result;
  }

  /** Runs `test`, unless the same pair is being tested further up: then the answer is `assumption`. */
  recursing(target: Type, source: Type, assumption: boolean, test: () => boolean): boolean {
    this.assumed ??= new Map();
    const sources = this.assumed.get(target) ?? new Set();
    if (sources.has(source)) return assumption;
    this.assumed.set(target, sources.add(source));
    const result = test();
    sources.delete(source);
    return result;
  }
}

/**
 * `names` leaves aliases as names, and `definitions` spells them out.
 * `identity` also shows what Puppet's notation leaves out, so that the text tells types apart.
 */
export type PrintStyle = 'names' | 'definitions' | 'identity';

/** One walk that writes a type out. */
export class TypePrinter {
  /** The aliases whose definitions are being written. */
  readonly open = new Set<Type>();
  private depth = 0;

  constructor(readonly style: PrintStyle) {}

  print(type: Type): string {
    this.depth = descend(this.depth, 0);
    const text = type.print(this);
    this.depth--;
    return text;
  }

  printAll(types: readonly Type[]): string[] {
    return types.map((type) => this.print(type));
  }
}

/** The types without repeats, in their first order. */
export function distinctTypes(types: readonly Type[]): Type[] {
  spend(types.length);
  return [...new Map(types.map((type) => [type.fingerprint(), type])).values()];
}
