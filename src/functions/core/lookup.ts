import type { Call, FunctionDeclaration } from '../../evaluator/function.js';
import { lookup, type Request } from '../../lookup/index.js';
import type { Type } from '../../types/index.js';
import type { Hash } from '../../values/hash.js';
import { toList } from '../../values/lists.js';
import type { Value } from '../../values/value.js';

type Name = string | readonly string[];

const NAME = 'Variant[String, Array[String]]';
const MERGE = 'Variant[String[1], Hash[String, Scalar]]';
const OPTIONS = `Optional[value_type] => Optional[Type], Optional[default_value] => Any, Optional[merge] => Optional[${MERGE}], Optional[override] => Optional[Hash[String, Any]], Optional[default_values_hash] => Optional[Hash[String, Any]]`;
const LAMBDA = 'Callable[1, 1] &$otherwise?';

/** The lambda wins over a default value. */
function run(name: Name, request: Omit<Request, 'names'>, fallback: Value | undefined, call: Call): Value {
  const otherwise = call.hasBlock ? () => call.block.call1(name) : fallback === undefined ? undefined : () => fallback;
  return lookup({ ...request, names: toList(name) as string[], otherwise }, call);
}

function withOptions(name: Name, options: Hash, call: Call): Value {
  const request = {
    type: (options.get('value_type') ?? undefined) as Type | undefined,
    merge: options.get('merge'),
    overrides: (options.get('override') ?? undefined) as Hash | undefined,
    defaults: (options.get('default_values_hash') ?? undefined) as Hash | undefined,
  };
  return run(name, request, options.get('default_value'), call);
}

function positional([name, type, merge, fallback]: [Name, (Type | null)?, Value?, Value?], call: Call): Value {
  return run(name, { type: type ?? undefined, merge }, fallback, call);
}

export const lookupFunctions: FunctionDeclaration[] = [
  {
    name: 'lookup',
    doc: 'Gives the value that Hiera has for a key, or for the first of several keys that has one. Without a value it gives the default or what the lambda makes of the name, and otherwise it fails.',
    example: ["lookup('ntp::servers', Array[String], 'unique', ['pool.example.com'])", "['pool.example.com']"],
    signatures: {
      [`${NAME} $name, Type $type?, ${MERGE} $merge?, ${LAMBDA}`]: positional,
      [`${NAME} $name, Optional[Type] $type, Optional[${MERGE}] $merge, Any $default`]: positional,
      [`Struct[{name => ${NAME}, ${OPTIONS}}] $options, ${LAMBDA}`]: ([options]: [Hash], call) =>
        withOptions(options.get('name') as Name, options, call),
      [`${NAME} $name, Struct[{${OPTIONS}}] $options, ${LAMBDA}`]: ([name, options]: [Name, Hash], call) =>
        withOptions(name, options, call),
    },
  },
];
