import { raise } from '../../diagnostics/error.js';
import type { Call, FunctionDeclaration } from '../../evaluator/function.js';
import { NotUndefType, OptionalType, assertInstance, parseType, type Type } from '../../types/index.js';
import type { List, Value } from '../../values/value.js';
import { declareConstructor, type Constructor, type ConstructorHook, type Constructors } from './constructor.js';
import { objectConstructor } from './objects.js';
import { wrapperConstructors } from './wrappers.js';

export type { Constructor, ConstructorHook, Constructors };

/** A new kind of value needs one line here. */
const TABLES: readonly Constructors[] = [
  // Puppet's basic types
  wrapperConstructors,
];

/** Asked before the tables. */
const HOOKS: readonly ConstructorHook[] = [objectConstructor];

let byTypeName: Map<string, Constructor> | undefined;

function constructorOf(type: Type): Constructor | undefined {
  const { resolved } = type;
  if (resolved instanceof OptionalType || resolved instanceof NotUndefType) {
    return resolved.inner && constructorOf(resolved.inner);
  }
  for (const hook of HOOKS) {
    const own = hook(resolved);
    if (own) return own;
  }
  byTypeName ??= new Map(
    TABLES.flatMap((table) => Object.entries(table)).map(([name, bodies]) => [name, declareConstructor(name, bodies)]),
  );
  return byTypeName.get(resolved.name);
}

/** The lambda belongs to `new`, and gets the result. */
function withoutBlock(call: Call): Call {
  return call.hasBlock ? Object.create(call, { hasBlock: { value: false } }) : call;
}

function construct(type: Type, args: List, call: Call): Value {
  const constructor = constructorOf(type) ?? raise('type-mismatch', `a ${type} cannot be made with new`);
  const made = constructor.invoke(args, withoutBlock(call));
  if (!type.isInstance(made)) assertInstance(type, made, `the result of ${type.name}()`);
  return call.hasBlock ? call.block.call1(made) : made;
}

export const conversionFunctions: FunctionDeclaration[] = [
  {
    name: 'new',
    doc: "Makes a value of a type from the arguments, and checks it against the type. `Integer('1')` is short for `Integer.new('1')`. With a lambda, it gives what the lambda makes of the new value.",
    example: ["Integer[0, 255].new('ff', 16)", '255'],
    signatures: {
      'Variant[Type, String] $type, Any *$arguments, Callable[1, 1] &$then?': (args: [Type | string], call) => {
        const [type] = args;
        return construct(typeof type === 'string' ? parseType(type, call.run.namespace) : type, args.slice(1), call);
      },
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
