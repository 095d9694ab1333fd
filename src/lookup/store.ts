import { raise } from '../diagnostics/error.js';
import { filesOf } from '../evaluator/capabilities.js';
import type { Run, Settings } from '../evaluator/run.js';
import { readHocon } from '../formats/hocon.js';
import { readJson } from '../formats/json.js';
import { readYaml } from '../formats/yaml.js';
import { modulesOf } from '../modules/modules.js';
import { isAbsolutePath, joinPath } from '../modules/paths.js';
import { Hash } from '../values/hash.js';
import { kindName } from '../values/print.js';
import type { Value } from '../values/value.js';
import { providerConfig, readConfig, type Config } from './config.js';
import { readYamlData } from './symbols.js';

const READERS = {
  yaml_data: readYamlData,
  json_data: readJson,
  hocon_data: readHocon,
};

export type FileBackend = keyof typeof READERS;

export function isFileBackend(name: string): name is FileBackend {
  return Object.hasOwn(READERS, name);
}

const createStore = (settings: Settings): Store => new Store(settings);

export function storeOf({ settings }: Run): Store {
  return settings.cache.get(createStore);
}

export function resolvePath(folder: string, path: string): string {
  return isAbsolutePath(path) ? path : joinPath(folder, path);
}

/** The configuration and data files of one engine, each parsed once. */
export class Store {
  private readonly configs = new Map<string, Config | undefined>();
  private readonly documents = new Map<string, Value>();

  constructor(private readonly settings: Settings) {}

  config(folder: string, moduleName: string | undefined): Config | undefined {
    if (!this.configs.has(folder)) this.configs.set(folder, this.findConfig(folder, moduleName));
    return this.configs.get(folder);
  }

  /** It goes by the listings that the engine keeps where it can, so that a warm run asks the host nothing. */
  exists(folder: string, path: string): boolean {
    const parts = path.split('/').filter((part) => part !== '' && part !== '.');
    if (isAbsolutePath(path) || parts.includes('..'))
      return filesOf(this.settings.host).kind(resolvePath(folder, path)) !== undefined;
    return modulesOf(this.settings).findFile(folder, parts) !== undefined;
  }

  data(backend: FileBackend, path: string, run: Run): Hash {
    const id = `${backend} ${path}`;
    let document = this.documents.get(id);
    if (document === undefined)
      this.documents.set(id, (document = READERS[backend](modulesOf(this.settings).read(path))));
    if (document instanceof Hash) return document;
    const isYaml = backend === 'yaml_data';
    if (isYaml && (document === null || document === false)) return Hash.EMPTY;
    const problem = `${path} must hold a hash of keys and values, got ${kindName(document)}`;
    if (run.settings.strict || !isYaml) raise('input', problem);
    run.warnOnce(problem);
    return Hash.EMPTY;
  }

  private findConfig(folder: string, moduleName: string | undefined): Config | undefined {
    const modules = modulesOf(this.settings);
    const path = modules.findFile(folder, ['hiera.yaml']);
    if (path !== undefined) return readConfig(readYaml(modules.read(path)), path, moduleName !== undefined);
    const metadataPath = modules.findFile(folder, ['metadata.json']);
    if (moduleName === undefined || metadataPath === undefined) return undefined;
    const source = modules.read(metadataPath);
    const metadata = source.text.includes('"data_provider"') ? readJson(source) : null;
    return metadata instanceof Hash
      ? providerConfig(metadata.get('data_provider'), metadataPath, moduleName)
      : undefined;
  }
}
