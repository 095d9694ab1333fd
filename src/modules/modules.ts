import { raise } from '../diagnostics/error.js';
import type { Source } from '../diagnostics/source.js';
import { filesOf } from '../evaluator/capabilities.js';
import type { ContainerDefinition, Defined, PuppetFunction } from '../evaluator/namespace.js';
import type { Settings } from '../evaluator/run.js';
import { ScriptFunction } from '../evaluator/script-function.js';
import { EppTemplate } from '../evaluator/template.js';
import { decodeText } from '../formats/decode.js';
import { defineAlias, findInTypeSet, type Type, type TypeResolver } from '../types/index.js';
import { Manifest } from './manifest.js';
import { findModuleFile, joinPath } from './paths.js';
import { rubyFunction } from './ruby-function.js';

const NAME = /^[a-z]\w*(?:::\w+)*$/;

const createModules = (settings: Settings): Modules => new Modules(settings);

export function modulesOf(settings: Settings): Modules {
  return settings.cache.get(createModules);
}

/** Only what is found is kept, so that scripts cannot fill a cache with names that mean nothing. */
function cached<T>(cache: Map<string, T>, key: string, find: () => T | undefined): T | undefined {
  let found = cache.get(key);
  if (found === undefined && (found = find()) !== undefined) cache.set(key, found);
  return found;
}

/** Finds definitions in the environment and on the module path. A file is read and parsed once for each engine. */
export class Modules {
  private moduleFolders: Map<string, string> | undefined;
  private readonly soundFolders = new Map<string, string>();
  private readonly listings = new Map<string, readonly string[]>();
  private readonly manifests = new Map<string, Manifest>();
  private readonly containers = new Map<string, Defined<ContainerDefinition>>();
  private readonly functions = new Map<string, PuppetFunction>();
  private readonly aliases = new Map<string, Type>();
  private readonly templates = new Map<string, EppTemplate>();

  constructor(private readonly settings: Settings) {}

  /** Each module's folder by its name. Of two with one name, the first on the path counts. */
  get folders(): ReadonlyMap<string, string> {
    if (this.moduleFolders) return this.moduleFolders;
    const folders = new Map<string, string>();
    for (const parent of this.settings.host.modulepath ?? []) {
      for (const name of this.list(parent)) {
        if (/^[a-z][a-z0-9_]*$/.test(name) && !folders.has(name)) folders.set(name, joinPath(parent, name));
      }
    }
    return (this.moduleFolders = folders);
  }

  /** The names in a folder, or none if it is not there. */
  list(folder: string): readonly string[] {
    const { files } = this.settings.host;
    return cached(this.listings, folder, () => (files?.kind(folder) === 'folder' ? files.list(folder) : [])) ?? [];
  }

  read(path: string): Source {
    return decodeText(filesOf(this.settings.host).read(path), path);
  }

  /** A class or defined type. `a::b::c` is looked for in `a/manifests/b/c.pp`, then `b.pp`, then `init.pp`. */
  findContainer(name: string): Defined<ContainerDefinition> | undefined {
    return cached(this.containers, name, () => this.inManifests(name, ({ containers }) => containers.get(name)));
  }

  findFunction(name: string): PuppetFunction | undefined {
    return cached(this.functions, name, () => {
      const definition = this.inOwnFile('functions', name, ({ functions }) => functions.get(name));
      return definition ? new ScriptFunction(definition, this.settings.catalogLayer) : this.findRubyFunction(name);
    });
  }

  findAlias(name: string, resolver: TypeResolver): Type | undefined {
    const own = (key: string): Type | undefined =>
      cached(this.aliases, key, () => {
        const found = this.inOwnFile('types', key, ({ aliases }) => aliases.get(key));
        return found && defineAlias(found.node.name, found.node.value, found.source, resolver);
      });
    return own(name) ?? findInTypeSet(name, own);
  }

  /** `module/path` or an absolute path. The ending `.epp` may be left out. */
  findTemplate(reference: string): EppTemplate | undefined {
    return cached(this.templates, reference, () => {
      const path = findModuleFile(
        this.settings.host,
        'templates',
        reference.endsWith('.epp') ? reference : `${reference}.epp`,
      );
      return path === undefined ? undefined : new EppTemplate(this.read(path), this.settings);
    });
  }

  /** The path of a file below a folder, if it is there. */
  findFile(folder: string | undefined, parts: readonly string[]): string | undefined {
    let path = folder;
    for (const part of parts)
      path = path !== undefined && this.list(path).includes(part) ? joinPath(path, part) : undefined;
    return path;
  }

  /** The folder of a module whose code is wanted. Puppet does not load a module with damaged metadata. */
  private soundFolder(moduleName: string): string | undefined {
    return cached(this.soundFolders, moduleName, () => {
      const folder = this.folders.get(moduleName);
      const path = this.settings.strict ? this.findFile(folder, ['metadata.json']) : undefined;
      if (path === undefined) return folder;
      const { text } = this.read(path);
      try {
        JSON.parse(text);
      } catch (cause) {
        raise('evaluation', `the module '${moduleName}' cannot be loaded, since ${path} is not JSON`, { cause });
      }
      return folder;
    });
  }

  private inManifests<T>(name: string, pick: (manifest: Manifest) => T | undefined): T | undefined {
    if (!NAME.test(name)) return undefined;
    const [moduleName, ...inner] = name.split('::');
    for (let length = inner.length; length >= 0; length--) {
      const parts = inner.slice(0, length);
      const path = this.findFile(
        this.soundFolder(moduleName),
        fileParts('manifests', length > 0 ? parts : ['init'], 'pp'),
      );
      const found = path === undefined ? undefined : pick(this.manifest(path, [moduleName, ...parts].join('::')));
      if (found) return found;
    }
    return undefined;
  }

  /** A function or type alias has a file to itself, in the environment or in its module. */
  private inOwnFile<T>(area: string, name: string, pick: (manifest: Manifest) => T | undefined): T | undefined {
    if (!NAME.test(name)) return undefined;
    const parts = name.split('::');
    const inModule = parts.length > 1 ? parts.slice(1) : area === 'types' ? ['init_typeset'] : undefined;
    const environment = parts.length === 1 || parts[0] === 'environment' ? this.settings.host.environment : undefined;
    const path =
      this.findFile(environment, fileParts(area, parts, 'pp')) ??
      (inModule && this.findFile(this.soundFolder(parts[0]), fileParts(area, inModule, 'pp')));
    if (path === undefined) return this.besideClasses(name, pick);
    const manifest = this.manifest(path, name);
    const found = pick(manifest);
    if (found && manifest.size === 1) return found;
    return raise('evaluation', `${path} must define '${name}' and nothing else`);
  }

  /** A manifest may also define functions and types, if their names start with its own. */
  private besideClasses<T>(name: string, pick: (manifest: Manifest) => T | undefined): T | undefined {
    if (name.includes('::')) return this.inManifests(name, pick);
    const owner = [...this.folders.keys()].find((moduleName) => name.startsWith(`${moduleName}_`));
    return owner === undefined ? undefined : this.inManifests(owner, pick);
  }

  private findRubyFunction(name: string): PuppetFunction | undefined {
    if (!NAME.test(name)) return undefined;
    const parts = name.split('::');
    for (const folder of [this.settings.host.environment, ...this.folders.values()]) {
      for (const area of ['lib/puppet/functions', 'lib/puppet/parser/functions']) {
        const path = this.findFile(folder, fileParts(area, parts, 'rb'));
        if (path !== undefined) return rubyFunction(name, path);
      }
    }
    return undefined;
  }

  private manifest(path: string, name: string): Manifest {
    let manifest = this.manifests.get(path);
    if (!manifest) this.manifests.set(path, (manifest = new Manifest(this.read(path), name, this.settings)));
    return manifest;
  }
}

function fileParts(area: string, names: readonly string[], ending: string): string[] {
  return `${area}/${names.join('/')}.${ending}`.split('/');
}
