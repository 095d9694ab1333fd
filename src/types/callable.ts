import type { Block } from '../values/block.js';
import { flatten } from '../values/lists.js';
import { isList, type List } from '../values/value.js';
import { badArgument, typeArgument } from './arguments.js';
import { TupleType } from './arrays.js';
import { ANY, UNIT } from './basic.js';
import { exactly, printSize, splitSize, type Size } from './size.js';
import { Type, type Comparison, type TypePrinter } from './type.js';
import { OptionalType, VariantType } from './unions.js';

/** Whether a type is for a lambda, so that it means the block when it comes last. */
function isForBlock(type: Type | undefined): boolean {
  if (type instanceof OptionalType) return isForBlock(type.inner);
  if (type instanceof VariantType) return type.members.length > 0 && type.members.every(isForBlock);
  return type instanceof CallableType;
}

export class CallableType extends Type {
  /** Without `takes`, any lambda fits. */
  constructor(
    readonly takes?: TupleType,
    readonly block?: Type,
    readonly returns: Type = ANY,
  ) {
    super();
  }

  get name(): string {
    return 'Callable';
  }

  /** A lambda is not a value. */
  isInstance(): boolean {
    return false;
  }

  /** Whether the lambda can be called with some number of arguments that this type allows. */
  acceptsBlock(block: Block): boolean {
    const { takes } = this;
    return !takes || (block.minArguments <= takes.max && takes.min <= block.maxArguments);
  }

  // What is passed in compares the other way round from what comes back.
  accepts(other: Type, comparison: Comparison): boolean {
    if (!(other instanceof CallableType) || !comparison.assignable(this.returns, other.returns)) return false;
    if (!this.takes) return true;
    if (!other.takes || !comparison.assignable(other.takes, this.takes)) return false;
    return this.block && other.block ? comparison.assignable(other.block, this.block) : this.block === other.block;
  }

  override parameters(printer: TypePrinter): string[] {
    if (!this.takes) return [];
    const types = printer.printAll(this.takes.types.filter((type) => type !== UNIT));
    const written = [...types, ...printSize(this.takes.size), ...(this.block ? [printer.print(this.block)] : [])];
    return this.returns === ANY ? written : [`[${written.join(', ')}]`, printer.print(this.returns)];
  }

  override generalize(): Type {
    return new CallableType(this.takes?.generalize(), this.block?.generalize(), this.returns.generalize());
  }

  override widen(other: Type): Type | undefined {
    return other instanceof CallableType ? new CallableType() : undefined;
  }

  override access(keys: List): Type {
    const [first, second] = keys;
    const hasReturn = isList(first);
    if (hasReturn && keys.length !== 2) badArgument(this.name, 'a return type after the parameters', keys);
    const found = flatten(hasReturn ? first : keys);
    const last = found.at(-1);
    const block = last instanceof Type && isForBlock(last) ? last : undefined;
    const [written, size] = splitSize(this.name, block ? found.slice(0, -1) : found);
    const types = written.map((key) => typeArgument(this.name, key));
    const takes = types.length > 0 ? new TupleType(types, size) : untyped(size ?? exactly(0));
    return new CallableType(takes, block, hasReturn ? typeArgument(this.name, second) : ANY);
  }
}

function untyped(size: Size): TupleType {
  return new TupleType(size.max === 0 ? [] : [UNIT], size);
}
