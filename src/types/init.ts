import { raise } from '../diagnostics/error.js';
import { inspect } from '../values/print.js';
import { isList, type List, type Value } from '../values/value.js';
import { typeArgument } from './arguments.js';
import { RICH_DATA } from './data.js';
import { Type, type Comparison, type TypePrinter } from './type.js';

/** What a type's constructor accepts. */
export interface Initializer {
  takes(args: List): boolean;
  /** The types that a first argument may have when `rest` follows it, if the constructor can tell. */
  leadingTypes(rest: List): readonly Type[] | undefined;
}

/** `Init[T, …]`: the values from which `new` can make a T, with the other parameters as further arguments. */
export class InitType extends Type {
  /** Constructors are functions, which this layer cannot import, so they announce themselves here. */
  static initializerOf: (type: Type) => Initializer | undefined = () => undefined;

  constructor(
    readonly target?: Type,
    readonly extra: List = [],
  ) {
    super();
  }

  get name(): string {
    return 'Init';
  }

  isInstance(value: Value, depth?: number): boolean {
    if (!this.target) return RICH_DATA.isInstance(value, depth);
    const initializer = this.initializer(this.target);
    return (
      initializer.takes([value, ...this.extra]) ||
      (this.extra.length === 0 && isList(value) && initializer.takes(value))
    );
  }

  accepts(other: Type, comparison: Comparison): boolean {
    const { target } = this;
    if (other instanceof InitType)
      return !target || (other.target !== undefined && comparison.assignable(target, other.target));
    if (!target) return comparison.assignable(RICH_DATA, other);
    const types = this.initializer(target).leadingTypes(this.extra) ?? [];
    return comparison.recursing(this, other, false, () => types.some((type) => comparison.assignable(type, other)));
  }

  override parameters(printer: TypePrinter): string[] {
    return this.target ? [printer.print(this.target), ...this.extra.map(inspect)] : [];
  }

  override access(keys: List): Type {
    return new InitType(typeArgument(this.name, keys[0] ?? null), keys.slice(1));
  }

  private initializer(target: Type): Initializer {
    const found = InitType.initializerOf(target) ?? raise('type-mismatch', `${this} needs a type that new can make`);
    if (this.extra.length > 0 && found.leadingTypes(this.extra)?.length === 0) {
      raise('type-mismatch', `${this} has arguments that ${target.name}() cannot take`);
    }
    return found;
  }
}
