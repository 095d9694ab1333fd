import { raise } from '../diagnostics/error.js';
import { listed } from '../diagnostics/wording.js';
import { Hash } from '../values/hash.js';
import { toList } from '../values/lists.js';
import { preview, toText } from '../values/print.js';
import { isTruthy, type Value } from '../values/value.js';
import { checkShape } from './config-shape.js';

const BACKEND_KINDS = ['data_hash', 'lookup_key', 'data_dig', 'v4_data_hash', 'hiera3_backend'] as const;
const LOCATION_KEYS = ['path', 'paths', 'glob', 'globs', 'uri', 'uris', 'mapped_paths'] as const;

export interface Backend {
  readonly kind: Exclude<(typeof BACKEND_KINDS)[number], 'hiera3_backend'>;
  readonly name: string;
}

export interface Locations {
  readonly kind: 'path' | 'glob' | 'uri' | 'mapped_paths';
  readonly templates: readonly string[];
  /** What version 4 adds to a path that lacks it. */
  readonly ending?: string;
}

/** One entry of a hierarchy, with the defaults filled in and nothing interpolated. */
export interface Level {
  readonly name: string;
  readonly backend: Backend;
  readonly datadir: string;
  readonly options: Hash;
  readonly locations: Locations | undefined;
}

export interface Config {
  readonly path: string;
  readonly version: number;
  readonly hierarchy: readonly Level[];
  readonly defaultHierarchy: readonly Level[];
}

/** What a hiera.yaml says. One of version 3 has no levels, since only Puppet's global layer reads those. */
export function readConfig(document: Value, path: string, isModule: boolean): Config {
  const settings = document instanceof Hash ? document : Hash.EMPTY;
  const written = settings.get('version') ?? 3;
  const version = Number.parseInt(toText(written));
  const config = { path, version, hierarchy: [], defaultHierarchy: [] };
  if (version === 3) return config;
  if (version !== 4 && version !== 5) refuse(path, `the version must be 5, got ${preview(written)}`);
  const given = settings.filter((key, value) => isTruthy(value) || !DEFAULTED[version].includes(key));
  checkShape(given, version, path);
  if (version === 4) return { ...config, hierarchy: version4Levels(given, path) };

  if (given.has('default_hierarchy') && !isModule) refuse(path, 'only a module may have a default_hierarchy');
  const defaults = (given.get('defaults') ?? Hash.from([['data_hash', 'yaml_data']])) as Hash;
  onlyKey(defaults, BACKEND_KINDS, 'defaults', path);
  checkOptions(defaults, 'defaults', path);
  const levels = (entries: Value): Level[] => levelsOf(entries, path, (entry) => version5Level(entry, defaults, path));
  return {
    ...config,
    hierarchy: levels(given.get('hierarchy') ?? Hash.ofDistinct(['name', 'path'], ['Common', 'common.yaml'])),
    defaultHierarchy: levels(given.get('default_hierarchy') ?? []),
  };
}

/** What the `data_provider` in a module's metadata.json stands for, where the module has no hiera.yaml. */
export function providerConfig(provider: Value | undefined, path: string, moduleName: string): Config | undefined {
  if (provider === undefined || provider === null || provider === 'none') return undefined;
  const config = { path, version: 4, defaultHierarchy: [] };
  if (provider === 'hiera') return { ...config, hierarchy: version4Levels(Hash.EMPTY, path) };
  if (provider !== 'function') refuse(path, `data_provider must be hiera, function or none, got ${preview(provider)}`);
  const backend: Backend = { kind: 'v4_data_hash', name: `${moduleName}::data` };
  return {
    ...config,
    hierarchy: [{ name: 'data function', backend, datadir: 'data', options: Hash.EMPTY, locations: undefined }],
  };
}

/** The settings that may be left empty. */
const DEFAULTED: Readonly<Record<4 | 5, readonly Value[]>> = {
  4: ['datadir', 'hierarchy'],
  5: ['defaults', 'hierarchy'],
};

function refuse(path: string, problem: string): never {
  return raise('input', `${path}: ${problem}`);
}

function textAt(settings: Hash, key: string): string | undefined {
  return settings.get(key) as string | undefined;
}

function levelsOf(entries: Value, path: string, read: (entry: Hash) => Level): Level[] {
  const levels = (toList(entries) as readonly Hash[]).map(read);
  const names = new Set<string>();
  for (const { name } of levels) {
    if (names.has(name)) refuse(path, `two levels are named '${name}'`);
    names.add(name);
  }
  return levels;
}

function onlyKey<T extends string>(settings: Hash, keys: readonly T[], subject: string, path: string): T | undefined {
  const present = keys.filter((key) => settings.has(key));
  if (present.length > 1) refuse(path, `${subject} may have only one of ${listed(present, 'and')}`);
  return present[0];
}

function checkOptions(settings: Hash, subject: string, path: string): void {
  const options = settings.get('options');
  const reserved = options instanceof Hash && ['path', 'uri'].find((key) => options.has(key));
  if (reserved) refuse(path, `${subject} may not have an option named '${reserved}', since Hiera sets that one`);
}

function version5Level(entry: Hash, defaults: Hash, path: string): Level {
  const name = entry.get('name') as string;
  const subject = `the level '${name}'`;
  const owner = BACKEND_KINDS.some((key) => entry.has(key)) ? entry : defaults;
  const kind =
    onlyKey(owner, BACKEND_KINDS, subject, path) ??
    refuse(path, `${subject} needs a backend, such as 'data_hash: yaml_data', of its own or in defaults`);
  if (kind === 'hiera3_backend') refuse(path, `${subject} has a hiera3_backend, which only Puppet's global layer may`);
  checkOptions(entry, subject, path);
  const key = onlyKey(entry, LOCATION_KEYS, subject, path);
  return {
    name,
    backend: { kind, name: owner.get(kind) as string },
    datadir: textAt(entry, 'datadir') ?? textAt(defaults, 'datadir') ?? 'data',
    options: (entry.get('options') ?? defaults.get('options') ?? Hash.EMPTY) as Hash,
    locations: key && {
      kind: key === 'mapped_paths' ? key : (key.replace(/s$/, '') as Locations['kind']),
      templates: toList(entry.get(key) ?? []).map(toText),
    },
  };
}

function version4Levels(settings: Hash, path: string): Level[] {
  const entries = settings.get('hierarchy') ?? Hash.ofDistinct(['name', 'backend'], ['common', 'yaml']);
  return levelsOf(entries, path, (entry) => {
    const name = entry.get('name') as string;
    const format = entry.get('backend') as string;
    if (!['yaml', 'json', 'hocon'].includes(format))
      refuse(path, `the level '${name}' needs the backend yaml, json or hocon, got '${format}'`);
    return {
      name,
      backend: { kind: 'data_hash', name: `${format}_data` },
      datadir: textAt(entry, 'datadir') ?? textAt(settings, 'datadir') ?? 'data',
      options: Hash.EMPTY,
      locations: {
        kind: 'path',
        templates: toList(entry.get('paths') ?? entry.get('path') ?? name).map(toText),
        ending: format === 'hocon' ? '.conf' : `.${format}`,
      },
    };
  });
}
