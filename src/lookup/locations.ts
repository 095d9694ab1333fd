import { raise } from '../diagnostics/error.js';
import { filesOf } from '../evaluator/capabilities.js';
import type { Run } from '../evaluator/run.js';
import { glob } from '../modules/glob.js';
import { Hash } from '../values/hash.js';
import { kindName } from '../values/print.js';
import { isList, type List } from '../values/value.js';
import type { Locations } from './config.js';
import { interpolateText, variableAt, type Surroundings } from './interpolation.js';
import { resolvePath, storeOf } from './store.js';

/** A file or URI that a level reads. */
export interface Place {
  /** The option in which the backend gets the address. */
  readonly kind: 'path' | 'uri';
  readonly address: string;
  /** As hiera.yaml has it. */
  readonly template: string;
  readonly exists: boolean;
}

/** The places that a level names, given the variables. `datadir` may be relative to `folder`. */
export function findPlaces(
  { kind, templates, ending = '' }: Locations,
  folder: string,
  datadir: string,
  around: Surroundings,
  run: Run,
): Place[] {
  const file = (template: string, variables: Surroundings): Place => {
    const name = interpolateText(template, variables);
    const path = resolvePath(datadir, name.endsWith(ending) ? name : name + ending);
    return { kind: 'path', address: resolvePath(folder, path), template, exists: storeOf(run).exists(folder, path) };
  };
  switch (kind) {
    case 'path':
      return templates.map((template) => file(template, around));
    case 'uri':
      return templates.map((template) => ({
        kind,
        address: interpolateText(template, around),
        template,
        exists: true,
      }));
    case 'glob':
      return templates.flatMap((template) => {
        const files = filesOf(run.settings.host);
        return glob(files, resolvePath(folder, resolvePath(datadir, interpolateText(template, around))))
          .filter((address) => files.kind(address) === 'file')
          .map((address) => ({ kind: 'path', address, template, exists: true }));
      });
    case 'mapped_paths': {
      const [collection, itemName, template] = templates;
      return mappedItems(collection, around).map((item) =>
        file(template, { ...around, variable: (name) => (name === itemName ? item : around.variable(name)) }),
      );
    }
  }
}

function mappedItems(name: string, around: Surroundings): List {
  const value = variableAt(name, around);
  if (value === null || value === '') return [];
  if (typeof value === 'string') return [value];
  if (isList(value)) return value;
  if (value instanceof Hash) return value.entries();
  return raise('type-mismatch', `mapped_paths needs an Array or a String in '${name}', got ${kindName(value)}`);
}
