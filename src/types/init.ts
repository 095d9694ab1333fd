import { raise } from '../diagnostics/error.js';
import { inspect } from '../values/print.js';
import { isList, type List, type Value } from '../values/value.js';
import { typeArgument } from './arguments.js';
import { TupleType } from './arrays.js';
import { RICH_DATA } from './data.js';
import { Type, type Comparison, type TypePrinter } from './type.js';

/** What a type's constructor accepts. */
export interface Initializer {
  takes(args: List): boolean;
  /** The types of the parameters, for each way to call it with this many arguments. */
  parameterLists(count: number): readonly (readonly Type[])[];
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
    const { target, extra } = this;
    if (!target) return RICH_DATA.isInstance(value, depth);
    const initializer = this.initializer(target);
    if (extra.length > 0) return initializer.takes([value, ...extra]);
    return target.isInstance(value, depth) || initializer.takes([value]) || (isList(value) && initializer.takes(value));
  }

  accepts(other: Type, comparison: Comparison): boolean {
    const { target, extra } = this;
    if (!target) return other instanceof InitType || comparison.assignable(RICH_DATA, other);
    if (other instanceof InitType) return other.target !== undefined && comparison.assignable(target, other.target);
    const initializer = this.initializer(target);
    const fits = (given: readonly Type[]): boolean =>
      this.leadingTypes(initializer, given.length).some((types) =>
        given.every((type, index) => comparison.assignable(types[index], type)),
      );
    return comparison.recursing(this, other, false, () => {
      if (fits([other])) return true;
      if (extra.length > 0) return false;
      return comparison.assignable(target, other) || (other instanceof TupleType && fits(other.types));
    });
  }

  override parameters(printer: TypePrinter): string[] {
    return this.target ? [printer.print(this.target), ...this.extra.map(inspect)] : [];
  }

  override access(keys: List): Type {
    return new InitType(typeArgument(this.name, keys[0] ?? null), keys.slice(1));
  }

  /** The parameter lists that take `count` arguments and then the extra ones. */
  private leadingTypes(initializer: Initializer, count: number): (readonly Type[])[] {
    const { extra } = this;
    const lists = initializer.parameterLists(count + extra.length);
    return lists.filter((types) => extra.every((item, index) => types[count + index].isInstance(item)));
  }

  private initializer(target: Type): Initializer {
    const found = InitType.initializerOf(target) ?? raise('type-mismatch', `${this} needs a type that new can make`);
    if (this.extra.length > 0 && this.leadingTypes(found, 1).length === 0) {
      raise('type-mismatch', `${this} has arguments that ${target.name}() cannot take`);
    }
    return found;
  }
}
