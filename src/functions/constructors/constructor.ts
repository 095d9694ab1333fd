import type { PoppetError } from '../../diagnostics/error.js';
import { DeclaredFunction } from '../../evaluator/declared-function.js';
import type { Body, Call } from '../../evaluator/function.js';
import { builtinTypeNames, defineAlias, type Initializer, type Type, type TypeResolver } from '../../types/index.js';
import type { List, Value } from '../../values/value.js';

/** By the name of a type: the bodies that make its instances, by parameter list as in a `FunctionDeclaration`. */
export type Constructors = Readonly<Record<string, Readonly<Record<string, Body>>>>;

/** What makes the instances of a type. Its caller checks the result against the type's parameters. */
export interface Constructor extends Initializer {
  invoke(args: List, call: Call): Value;
  /** Whether the value fits a parameter list that has no further parameter. Without it, `takes` decides. */
  takesAlone?(value: Value): boolean;
}

/** Gives the constructor of a type that has one of its own, as each Object type does, and undefined for other types. */
export type ConstructorHook = (type: Type) => Constructor | undefined;

const IDENTIFIERS = String.raw`[-\da-zA-Z]+(?:\.[-\da-zA-Z]+)*`;

/** Names that keep the signatures, and the messages that show them, short. */
const SHORTHANDS = new Map(
  Object.entries({
    IntegerText: String.raw`Pattern[/\A[-+]?\s*(?:\d+|0[xX]\h+|0[bB][01]+)\z/]`,
    NumberText: String.raw`Pattern[/\A[-+]?\s*(?:0[0-7]+|0[xX]\h+|0[bB][01]+|(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE]-?\d+)?)\z/]`,
    IntegerSource: 'Variant[Numeric, Boolean, IntegerText, Timespan, Timestamp]',
    NumberSource: 'Variant[Numeric, Boolean, NumberText, Timespan, Timestamp]',
    VersionText: String.raw`Pattern[/\A(?:0|[1-9]\d*)(?:\.(?:0|[1-9]\d*)){2}(?:-${IDENTIFIERS})?(?:\+${IDENTIFIERS})?\Z/]`,
    VersionQualifier: String.raw`Pattern[/\A${IDENTIFIERS}\z/]`,
    Radix: 'Variant[Default, Integer[2, 2], Integer[8, 8], Integer[10, 10], Integer[16, 16]]',
    CollectionFormat: `Struct[{Optional[format] => String, Optional[separator] => String,
      Optional[separator2] => String, Optional[string_formats] => Hash[Type, String]}]`,
    StringFormats: 'Variant[Default, String[1], Hash[Type, Variant[String, CollectionFormat]]]',
  }),
);

const signatureTypes: TypeResolver = {
  resolveType(name) {
    const definition = SHORTHANDS.get(name);
    return definition === undefined ? undefined : defineAlias(name, definition, undefined, signatureTypes);
  },
  typeNames: builtinTypeNames,
};

class DeclaredConstructor extends DeclaredFunction implements Constructor {
  parameterLists(count: number): Type[][] {
    return this.overloads
      .filter(({ signature }) => signature.takes(count))
      .map(({ signature }) => Array.from({ length: count }, (_, index) => signature.parameterAt(index).type));
  }

  takesAlone(value: Value): boolean {
    return this.overloads.some(({ signature }) => signature.maxArguments === 1 && signature.firstMisfit([value]) < 0);
  }

  takes(args: List): boolean {
    return this.overloads.some(({ signature }) => signature.takes(args.length) && signature.firstMisfit(args) < 0);
  }

  protected override mismatch(_name: string, args: List): PoppetError {
    return super.mismatch(this.declaration.name, args, undefined);
  }
}

/** `name` is the type's, for messages. */
export function declareConstructor(name: string, signatures: Constructors[string]): Constructor {
  return new DeclaredConstructor({ name, doc: '', example: ['', ''], signatures }, signatureTypes);
}
