import { raise } from '../../diagnostics/error.js';
import type { Initializer, InitType, Type } from '../../types/index.js';
import { isList, type List } from '../../values/value.js';
import type { Constructor } from './constructor.js';

/** What `Init[T]` needs to know of T's constructor. */
export function asInitializer(constructor: Constructor): Initializer {
  return {
    takes: (args) => constructor.takes(args),
    leadingTypes: (rest) =>
      constructor.leadingTypes?.(rest) ??
      constructor.signatures
        ?.filter((signature) => signature.takes(rest.length + 1))
        .filter((signature) => rest.every((item, index) => signature.parameterAt(index + 1).type.isInstance(item)))
        .map((signature) => signature.parameterAt(0).type),
  };
}

/** The arguments for T that `Init[T, …](value)` stands for. An array is spread, unless T takes it whole and alone. */
export function initArguments({ extra }: InitType, target: Type, constructor: Constructor, args: List): List {
  if (args.length !== 1) raise('type-mismatch', `Init[${target}]() expects 1 argument, got ${args.length}`);
  const [value] = args;
  if (extra.length > 0 || !isList(value) || target.isInstance(value)) return args.concat(extra);
  const isWhole =
    constructor.signatures?.some((signature) => signature.maxArguments === 1 && signature.firstMisfit(args) < 0) ??
    constructor.takes(args);
  return isWhole ? args : value;
}
