import type { ResourceTypeDescription } from '../catalog/description.js';
import { hostResourceTypes } from '../catalog/kinds.js';
import { catalogLayer } from '../catalog/layer.js';
import { raise } from '../diagnostics/error.js';
import { didYouMean } from '../diagnostics/suggest.js';
import { listed } from '../diagnostics/wording.js';
import { EngineCache } from '../evaluator/engine-cache.js';
import type { Host } from '../evaluator/host.js';
import type { LogEntry, Settings } from '../evaluator/run.js';
import type { ExportStore } from '../evaluator/store.js';
import { LIBRARIES, type LibraryName } from '../functions/index.js';
import { DEFAULT_LIMITS, type Limits } from '../values/budget.js';
import type { HostFunction } from './host-functions.js';
import { EngineLibrary } from './library.js';

export interface EngineOptions {
  /** Scripts reach files and commands only through the host. The default one has neither. */
  readonly host?: Host | undefined;
  /** The host's own functions. They win over built-ins of the same name. */
  readonly functions?: readonly HostFunction[] | undefined;
  /** Type aliases, in Puppet notation: `{ 'App::Port': 'Integer[1024, 65535]' }`. */
  readonly types?: Readonly<Record<string, string>> | undefined;
  /** Resource types that scripts may declare, besides Puppet's and those of the modules. */
  readonly resourceTypes?: readonly ResourceTypeDescription[] | undefined;
  /** Where `run` leaves the node's exported resources, and where `<<| |>>` finds those of other nodes. */
  readonly store?: ExportStore | undefined;
  /** The built-in libraries that scripts may use. The default is all three. */
  readonly libraries?: readonly LibraryName[] | undefined;
  readonly limits?: Partial<Limits> | undefined;
  /** With `false`, an unknown variable is undef and `'1' + 1` is 2, each with a warning. */
  readonly strict?: boolean | undefined;
  /** Gets each log entry as it is made, so also those of a run that then fails. */
  readonly onLog?: ((entry: LogEntry) => void) | undefined;
}

const ALL_LIBRARIES = Object.keys(LIBRARIES) as LibraryName[];

function requireKnown(what: string, names: readonly string[], known: readonly string[]): void {
  const unknown = names.find((name) => !known.includes(name));
  if (unknown === undefined) return;
  raise('input', `there is no ${what} '${unknown}'`, {
    hint: didYouMean(unknown, known) ?? `choose from ${listed(known, 'and')}`,
  });
}

/** A misspelt or missing limit must not silently switch a limit off. */
function limitsFrom(given: Partial<Limits> = {}): Limits {
  requireKnown('limit', Object.keys(given), Object.keys(DEFAULT_LIMITS));
  const chosen = Object.entries(given).filter(([, value]) => value !== undefined);
  for (const [name, value] of chosen) {
    if (typeof value !== 'number' || !(value >= 0)) raise('input', `the ${name} limit must be a number, at least 0`);
  }
  return { ...DEFAULT_LIMITS, ...Object.fromEntries(chosen) };
}

export function settingsFrom({
  host = {},
  limits,
  strict = true,
  onLog,
  store,
  resourceTypes = [],
}: EngineOptions): Settings {
  const cache = new EngineCache(() => settings);
  const settings: Settings = { host, limits: limitsFrom(limits), strict, onLog, catalogLayer, cache, store };
  cache.get(hostResourceTypes).push(...resourceTypes);
  return settings;
}

export function libraryFrom(
  { libraries = ALL_LIBRARIES, functions = [], types = {} }: EngineOptions,
  settings: Settings,
): EngineLibrary {
  requireKnown('library', libraries, ALL_LIBRARIES);
  for (const { name, signatures } of functions) {
    if (!/^[a-z]\w*(::[a-z]\w*)*$/.test(name ?? '')) raise('input', `'${name}' is not a valid name for a function`);
    const bodies = Object.values(signatures ?? {});
    if (bodies.length === 0 || bodies.some((body) => typeof body !== 'function')) {
      raise('input', `the function '${name}' needs signatures, each with a JavaScript function`);
    }
  }
  const badName = Object.keys(types).find((name) => !/^[A-Z]\w*(::[A-Z]\w*)*$/.test(name));
  if (badName !== undefined) raise('input', `'${badName}' is not a valid name for a type: each part needs a capital`);
  return new EngineLibrary(
    settings,
    ALL_LIBRARIES.filter((name) => libraries.includes(name)),
    functions,
    types,
  );
}
