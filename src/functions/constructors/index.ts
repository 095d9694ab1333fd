import { raise } from '../../diagnostics/error.js';
import type { Call, FunctionDeclaration } from '../../evaluator/function.js';
import { InitType, NotUndefType, OptionalType, assertInstance, type Type } from '../../types/index.js';
import { isList, type List, type Value } from '../../values/value.js';
import { collectionConstructors } from './collections.js';
import { declareConstructor, type Constructor, type ConstructorHook, type Constructors } from './constructor.js';
import { objectConstructor } from './objects.js';
import { numberConstructors } from './numbers.js';
import { scalarConstructors } from './scalars.js';
import { binaryConstructors } from './binary.js';
import { versionConstructors } from './semver.js';
import { timeConstructors } from './time.js';
import { uriConstructors } from './uri.js';

export type { Constructor, ConstructorHook, Constructors };

/** A new kind of value needs one line here. */
const TABLES: readonly Constructors[] = [
  // Puppet's basic types
  numberConstructors,
  scalarConstructors,
  collectionConstructors,
  timeConstructors,
  versionConstructors,
  binaryConstructors,
  uriConstructors,
];

/** Asked before the tables. */
const HOOKS: readonly ConstructorHook[] = [objectConstructor];

let byTypeName: Map<string, Constructor> | undefined;

function constructorOf(type: Type): Constructor | undefined {
  const { resolved } = type;
  for (const hook of HOOKS) {
    const own = hook(resolved);
    if (own) return own;
  }
  byTypeName ??= new Map(
    TABLES.flatMap((table) => Object.entries(table)).map(([name, bodies]) => [name, declareConstructor(name, bodies)]),
  );
  return byTypeName.get(resolved.name);
}

InitType.initializerOf = constructorOf;

/** The lambda belongs to `new`, and gets the result. */
function withoutBlock(call: Call): Call {
  return call.hasBlock ? Object.create(call, { hasBlock: { value: false } }) : call;
}

/** `Optional[T]` and `NotUndef[T]` are made as T is. */
function requireConstructor(type: Type): Constructor {
  const { resolved } = type;
  if ((resolved instanceof OptionalType || resolved instanceof NotUndefType) && resolved.inner) {
    return requireConstructor(resolved.inner);
  }
  return constructorOf(type) ?? raise('type-mismatch', `new cannot make a value of type ${type}`);
}

/** `Init[T, …](value)`. An array holds the arguments for T, unless T takes it whole. */
function initialize({ target, extra }: InitType, args: List, call: Call): Value {
  if (!target) raise('type-mismatch', 'Init needs a type to make, as in Init[Integer]');
  if (args.length !== 1) raise('type-mismatch', `Init[${target}]() expects 1 argument, got ${args.length}`);
  const constructor = requireConstructor(target);
  const [value] = args;
  if (extra.length > 0 || !isList(value) || target.isInstance(value)) return make(target, args.concat(extra), call);
  return make(target, (constructor.takesAlone?.(value) ?? constructor.takes(args)) ? args : value, call);
}

function make(type: Type, args: List, call: Call): Value {
  const { resolved } = type;
  if (resolved instanceof InitType) return initialize(resolved, args, call);
  if (args.length === 1 && type.isInstance(args[0])) return args[0];
  const made = requireConstructor(type).invoke(args, call);
  if (!type.isInstance(made)) assertInstance(type, made, `the result of ${type.name}()`);
  return made;
}

function construct(type: Type, args: List, call: Call): Value {
  const made = make(type, args, withoutBlock(call));
  return call.hasBlock ? call.block.call1(made) : made;
}

export const conversionFunctions: FunctionDeclaration[] = [
  {
    name: 'new',
    doc: "Makes a value of a type from the arguments, and checks it against the type. `Integer('1')` is short for `Integer.new('1')`. With a lambda, it gives what the lambda makes of the new value.",
    example: ["Integer[0, 255].new('0xff')", '255'],
    signatures: {
      'Type $type, Any *$arguments, Callable[1, 1] &$then?': (args: [Type], call) =>
        construct(args[0], args.slice(1), call),
    },
  },
  {
    name: 'convert_to',
    doc: 'The same as `new`, with the value first so that it fits in a chain of calls.',
    example: ["[['a', 1]].convert_to(Hash)", "{'a' => 1}"],
    signatures: {
      'Any $value, Type $type, Any *$arguments, Callable[1, 1] &$then?': (
        [value, type, ...rest]: [Value, Type],
        call,
      ) => construct(type, [value, ...rest], call),
    },
  },
];
