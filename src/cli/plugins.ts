import { pathToFileURL } from 'node:url';
import type { ApplyOptions } from '../apply/options.js';
import { messageOf, raise } from '../diagnostics/error.js';
import type { EngineOptions } from '../engine/options.js';
import { localFiles } from '../node/files.js';

/** `import()`, from the launcher, since code that is started from saved bytecode has none of its own. */
declare const importModule: (url: string) => Promise<Extensions>;

export type Extensions = Pick<EngineOptions, 'functions' | 'types' | 'resourceTypes'> & Pick<ApplyOptions, 'providers'>;

function isNamedList(value: unknown): boolean {
  return Array.isArray(value) && value.every((item) => typeof item?.name === 'string');
}

function isTextByName(value: unknown): boolean {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return false;
  return Object.values(value).every((item) => typeof item === 'string');
}

async function loadPlugin(path: string): Promise<Extensions> {
  if (localFiles.kind(path) !== 'file') raise('input', `cannot load the plugin ${path}: there is no such file`);
  const { functions, types, resourceTypes, providers }: Extensions = await importModule(pathToFileURL(path).href).catch(
    (cause) =>
      raise('input', `cannot load the plugin ${path}: ${messageOf(cause)}`, {
        hint:
          cause instanceof SyntaxError
            ? 'a plugin is an ES module: end its name in .mjs, unless its package.json has "type": "module"'
            : undefined,
        cause,
      }),
  );
  const refuse = (problem: string): never => raise('input', `the plugin ${path} ${problem}`);
  if ((functions ?? types ?? resourceTypes ?? providers) === undefined)
    refuse('exports none of functions, types, resourceTypes and providers');
  if (!isNamedList(functions ?? [])) refuse('must export functions as an array of objects with a name');
  if (!isNamedList(resourceTypes ?? [])) refuse('must export resourceTypes as an array of objects with a name');
  if (!isNamedList(providers ?? [])) refuse('must export providers as an array of what defineProvider gives');
  if (!isTextByName(types ?? {})) refuse('must export types as an object of strings in Puppet notation');
  return { functions, types, resourceTypes, providers };
}

/** Where two plugins define one name, the later one wins. */
export async function loadPlugins(paths: readonly string[]): Promise<Extensions> {
  const plugins: Extensions[] = [];
  for (const path of paths) plugins.push(await loadPlugin(path));
  const latest = <T extends { name: string }>(items: T[]): T[] => [
    ...new Map(items.map((item) => [item.name, item])).values(),
  ];
  return {
    functions: latest(plugins.flatMap(({ functions = [] }) => functions)),
    types: Object.fromEntries(plugins.flatMap(({ types = {} }) => Object.entries(types))),
    resourceTypes: latest(plugins.flatMap(({ resourceTypes = [] }) => resourceTypes)),
    providers: plugins.toReversed().flatMap(({ providers = [] }) => providers),
  };
}
