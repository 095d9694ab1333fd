import { raise } from '../../diagnostics/error.js';
import type { Body, Call, FunctionDeclaration } from '../../evaluator/function.js';
import { lookup, notFound } from '../../lookup/index.js';
import { layersOf } from '../../lookup/layers.js';
import { isList, type Value } from '../../values/value.js';

/** The old functions see nothing unless the environment has a hiera.yaml of version 5. */
function oldLookup(key: string, merge: string, fallback: Value | undefined, call: Call): Value {
  const { run } = call;
  run.warnOnce(`${call.name}() is deprecated in favour of lookup()`);
  const otherwise = call.hasBlock ? () => call.block.call1(key) : fallback === undefined ? undefined : () => fallback;
  if (layersOf(run).environment?.origin.config.version === 5) return lookup({ names: [key], merge, otherwise }, call);
  return otherwise ? otherwise() : notFound([key]);
}

/** The last argument, an extra level for a global hierarchy of version 3, has nothing to act on. */
function oldSignatures(
  merge: string,
  finish = (value: Value, _key: string, _call: Call): Value => value,
): Record<string, Body> {
  const withDefault = ([key, fallback]: [string, Value?], call: Call): Value =>
    finish(oldLookup(key, merge, fallback, call), key, call);
  return {
    'Tuple[String, Any, Any, 1, 3] $arguments': ([args]: [[string, Value?]], call) => withDefault(args, call),
    'String $key, Any $default?, Any $override?': withDefault,
    'String $key, Any $override?, Callable[1, 1] &$otherwise': withDefault,
  };
}

export const hieraFunctions: FunctionDeclaration[] = [
  {
    name: 'hiera',
    doc: "Deprecated: `lookup` with the `first` merge, whatever the key's `lookup_options` say.",
    example: ["hiera('port', 80)", '80'],
    signatures: oldSignatures('first'),
  },
  {
    name: 'hiera_array',
    doc: 'Deprecated: `lookup` with the `unique` merge.',
    example: ["hiera_array('packages', ['git'])", "['git']"],
    signatures: oldSignatures('unique'),
  },
  {
    name: 'hiera_hash',
    doc: 'Deprecated: `lookup` with the `hash` merge.',
    example: ["hiera_hash('users') |$key| { {} }", '{}'],
    signatures: oldSignatures('hash'),
  },
  {
    name: 'hiera_include',
    doc: 'Deprecated: includes the classes that `lookup` finds with the `unique` merge.',
    example: ["class base { } hiera_include('classes', ['base'])", '[Class[base]]'],
    signatures: oldSignatures('unique', (classes, key, call) => {
      if (classes === null) raise('evaluation', `the value of '${key}' is undef, so there are no classes to include`);
      return classes === '' || (isList(classes) && classes.length === 0) ? null : call.invoke('include', [classes]);
    }),
  },
];
