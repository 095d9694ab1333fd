import { descend } from '../values/budget.js';
import { Sensitive } from '../values/sensitive.js';
import type { List, Value } from '../values/value.js';
import { soleTypeArgument } from './arguments.js';
import { ANY } from './basic.js';
import { inferType } from './infer.js';
import { Type, type Comparison, type TypePrinter } from './type.js';

/** `Type[T]`: the types that fit T. */
export class TypeType extends Type {
  constructor(readonly inner?: Type) {
    super();
  }

  get name(): string {
    return 'Type';
  }

  isInstance(value: Value): boolean {
    return value instanceof Type && (!this.inner || this.inner.isAssignableFrom(value));
  }

  accepts(other: Type, comparison: Comparison): boolean {
    if (!(other instanceof TypeType)) return false;
    return !this.inner || (other.inner !== undefined && comparison.assignable(this.inner, other.inner));
  }

  override parameters(printer: TypePrinter): string[] {
    return this.inner ? [printer.print(this.inner)] : [];
  }

  override generalize(): Type {
    return new TypeType(this.inner?.generalize());
  }

  override typeOf(value: Type): Type {
    return new TypeType(value);
  }

  override access(keys: List): Type {
    return new TypeType(soleTypeArgument(this.name, keys));
  }
}

export class SensitiveType extends Type {
  readonly inner: Type;

  /** The type inside is generalized, so that its ranges and sizes cannot give the secret away. */
  constructor(inner: Type = ANY) {
    super();
    this.inner = inner.generalize();
  }

  get name(): string {
    return 'Sensitive';
  }

  isInstance(value: Value, depth: number = 0): boolean {
    return value instanceof Sensitive && this.inner.isInstance(value.unwrap(), descend(depth, 0));
  }

  accepts(other: Type, comparison: Comparison): boolean {
    return other instanceof SensitiveType && comparison.assignable(this.inner, other.inner);
  }

  override parameters(printer: TypePrinter): string[] {
    return this.inner === ANY ? [] : [printer.print(this.inner)];
  }

  override typeOf(value: Sensitive): Type {
    return new SensitiveType(inferType(value.unwrap(), 'reduced'));
  }

  override access(keys: List): Type {
    return new SensitiveType(soleTypeArgument(this.name, keys));
  }
}
