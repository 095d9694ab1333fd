import { raise } from '../diagnostics/error.js';
import { builtinType, describeMismatch, findMismatches, parseType, type Type } from '../types/index.js';
import type { Hash } from '../values/hash.js';

const TEXT = 'String[1]';
const TEXTS = 'Array[String[1], 1]';

function optional(type: string, ...keys: string[]): string {
  return keys.map((key) => `Optional[${key}] => ${type}`).join(', ');
}

function version4(): string {
  const level = `Struct[{ name => ${TEXT}, backend => ${TEXT},
    ${optional(TEXT, 'datadir', 'path')}, ${optional(`Array[${TEXT}]`, 'paths')} }]`;
  return `Struct[{ version => Integer, ${optional(TEXT, 'datadir')}, ${optional(`Array[${level}]`, 'hierarchy')} }]`;
}

function version5(): string {
  const shared = `${optional(TEXT, 'data_hash', 'lookup_key', 'data_dig', 'hiera3_backend', 'datadir')},
    ${optional('Hash[Pattern[/\\A[A-Za-z][\\w-]*(?<![_-])\\z/], Data]', 'options')}`;
  const level = `Struct[{ name => ${TEXT}, ${shared}, ${optional(TEXT, 'v4_data_hash', 'path', 'glob', 'uri')},
    ${optional(TEXTS, 'paths', 'globs', 'uris')}, ${optional(`Array[${TEXT}, 3, 3]`, 'mapped_paths')} }]`;
  return `Struct[{ version => Integer, ${optional(`Struct[{ ${shared} }]`, 'defaults')},
    ${optional(`Array[${level}]`, 'hierarchy', 'default_hierarchy', 'plan_hierarchy')} }]`;
}

const shapes: Partial<Record<4 | 5, Type>> = {};

/** Fails unless a hiera.yaml has only the keys of its version, each with a value of the right type. */
export function checkShape(settings: Hash, version: 4 | 5, path: string): void {
  const shape = (shapes[version] ??= parseType(version === 4 ? version4() : version5(), {
    resolveType: builtinType,
    typeNames: () => [],
  }));
  if (shape.isInstance(settings)) return;
  raise('input', `${path}: ${findMismatches(shape, settings).map(describeMismatch).join('; ')}`);
}
