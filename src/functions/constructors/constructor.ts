import type { PoppetError } from '../../diagnostics/error.js';
import { DeclaredFunction } from '../../evaluator/declared-function.js';
import type { Body, Call } from '../../evaluator/function.js';
import { builtinType, builtinTypeNames, type Type, type TypeResolver } from '../../types/index.js';
import type { List, Value } from '../../values/value.js';

/** By the name of a type: the bodies that make its instances, by parameter list as in a `FunctionDeclaration`. */
export type Constructors = Readonly<Record<string, Readonly<Record<string, Body>>>>;

/** What makes the instances of a type. Its caller checks the result against the type's parameters. */
export interface Constructor {
  /** Whether the arguments have the right number and types. `Init[T]` asks this. */
  takes(args: List): boolean;
  invoke(args: List, call: Call): Value;
}

/** Gives the constructor of a type that has one of its own, as each Object type does, and undefined for other types. */
export type ConstructorHook = (type: Type) => Constructor | undefined;

const builtinTypes: TypeResolver = { resolveType: builtinType, typeNames: builtinTypeNames };

class DeclaredConstructor extends DeclaredFunction implements Constructor {
  takes(args: List): boolean {
    return this.overloads.some(({ signature }) => signature.takes(args.length) && signature.firstMisfit(args) < 0);
  }

  protected override mismatch(_name: string, args: List): PoppetError {
    return super.mismatch(this.declaration.name, args, undefined);
  }
}

/** `name` is the type's, for messages. */
export function declareConstructor(name: string, signatures: Constructors[string]): Constructor {
  return new DeclaredConstructor({ name, doc: '', example: ['', ''], signatures }, builtinTypes);
}
