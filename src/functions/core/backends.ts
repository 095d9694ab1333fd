import { raise } from '../../diagnostics/error.js';
import type { Call, FunctionDeclaration } from '../../evaluator/function.js';
import type { LookupContext } from '../../lookup/context.js';
import { interpolate } from '../../lookup/interpolation.js';
import { storeOf, type FileBackend } from '../../lookup/store.js';
import { descend } from '../../values/budget.js';
import { Hash } from '../../values/hash.js';
import { preview } from '../../values/print.js';
import { isList, type Value } from '../../values/value.js';

const OPTIONS_AND_CONTEXT = 'Hash[String, Any] $options, Puppet::LookupContext $context';

function readFile(backend: FileBackend, options: Hash, call: Call): Hash {
  const path = options.get('path');
  if (typeof path === 'string') return storeOf(call.run).data(backend, path, call.run);
  return raise('input', `${call.name} needs a level with path, paths, glob, globs or mapped_paths`);
}

/** Only Hiera can make a context, so the example shows a backend that builds on this one. */
function exampleOf(name: string, parameters: string): FunctionDeclaration['example'] {
  return [`function site::data(${parameters}) { ${name}(${parameters}) }`, 'undef'];
}

function fileBackend(name: FileBackend, format: string): FunctionDeclaration {
  return {
    name,
    doc: `The \`data_hash\` backend for ${format} files.`,
    example: exampleOf(name, '$options, $context'),
    signatures: {
      [OPTIONS_AND_CONTEXT]: ([options]: [Hash], call) => {
        const extra = options.keys.find((key) => key !== 'path' && key !== 'uri');
        if (extra !== undefined) raise('input', `${name} takes no options, but its level has ${preview(extra)}`);
        return readFile(name, options, call);
      },
    },
  };
}

function isEncrypted(value: Value, depth: number): boolean {
  if (typeof value === 'string') return /ENC\[[\w\s,+/=]+\]/.test(value);
  const items = isList(value) ? value : value instanceof Hash ? value.values : [];
  const inner = descend(depth, items.length);
  return items.some((item) => isEncrypted(item, inner));
}

export const backendFunctions: FunctionDeclaration[] = [
  fileBackend('yaml_data', 'YAML'),
  fileBackend('json_data', 'JSON'),
  fileBackend('hocon_data', 'HOCON'),
  {
    name: 'eyaml_lookup_key',
    doc: 'The `lookup_key` backend for eyaml files. It gives their plain values, and fails on an encrypted one.',
    example: exampleOf('eyaml_lookup_key', '$key, $options, $context'),
    signatures: {
      [`String $key, ${OPTIONS_AND_CONTEXT}`]: ([key, options, context]: [string, Hash, LookupContext], call) => {
        const value = readFile('yaml_data', options, call).get(key);
        if (value === undefined) return context.notFound();
        if (!isEncrypted(value, 0)) return interpolate(value, context.search);
        return raise('unsupported', `the value of '${key}' is encrypted, and eyaml's ciphers are Ruby plug-ins`, {
          hint: 'give the engine a JavaScript function named eyaml_lookup_key that decrypts it',
        });
      },
    },
  },
];
