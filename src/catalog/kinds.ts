import { raise } from '../diagnostics/error.js';
import type { Defined, ContainerDefinition } from '../evaluator/namespace.js';
import type { Run, Settings } from '../evaluator/run.js';
import { modulesOf } from '../modules/modules.js';
import { joinPath } from '../modules/paths.js';
import { capitalized } from '../types/index.js';
import { mapped } from '../values/arrays.js';
import { preview } from '../values/print.js';
import { Regexp } from '../values/regexp.js';
import { containerOf, type Container } from './container.js';
import { METAPARAMETERS, type ResourceTypeDescription } from './description.js';
import { bundledTypes, coreTypes } from './known-types.js';
import { readRubyType } from './ruby-type.js';
import { stdlibClass } from './stdlib-classes.js';

/** What a resource is an instance of: a described type, or a class, defined type or node. */
export interface ResourceKind {
  /** As in a reference: `File`, `Apache::Vhost`, `Class`. */
  readonly typeName: string;
  /** The attribute that `name` is another word for. */
  readonly namevar: string;
  /** The attributes that no two resources may share, sorted. None if they may. */
  readonly keyAttributes: readonly string[];
  /** Undefined when they are not known. */
  readonly attributes: ReadonlySet<string> | undefined;
  readonly description?: ResourceTypeDescription;
  /** The attributes that a title stands for. */
  parseTitle(title: string): TitleParts;
}

export type TitleParts = readonly (readonly [attribute: string, value: string])[];

export function hasAttribute({ attributes }: ResourceKind, name: string): boolean {
  return attributes === undefined || attributes.has(name) || name === 'name' || METAPARAMETERS.has(name);
}

class DescribedKind implements ResourceKind {
  readonly typeName: string;
  readonly namevar: string;
  readonly keyAttributes: readonly string[];
  readonly attributes: ReadonlySet<string> | undefined;

  constructor(readonly description: ResourceTypeDescription) {
    const { name, attributes, namevars = ['name'], isomorphic = true } = description;
    this.typeName = capitalized(name);
    this.namevar = namevars.length === 1 ? namevars[0] : 'name';
    this.keyAttributes = isomorphic ? namevars.toSorted() : [];
    this.attributes = attributes && new Set([...attributes, ...namevars]);
  }

  parseTitle(title: string): TitleParts {
    const { titlePatterns } = this.description;
    if (!titlePatterns) return [[this.namevar, title]];
    for (const { pattern, attributes } of titlePatterns) {
      const groups = Regexp.from(pattern).exec(title)?.groups;
      if (!groups) continue;
      const parts = mapped(attributes, (attribute, index) => [attribute, groups[index + 1]] as const);
      return parts.filter((part): part is readonly [string, string] => part[1] !== undefined);
    }
    return raise('evaluation', `${preview(title)} is not a form of title that ${this.typeName} knows`);
  }
}

/** The described types of one engine. */
class DescribedKinds {
  private readonly finders = new Map<string, () => ResourceTypeDescription>();
  private readonly found = new Map<string, ResourceKind>();

  constructor(settings: Settings) {
    const modules = modulesOf(settings);
    const add = (name: string, find: () => ResourceTypeDescription): unknown =>
      this.finders.has(name) || this.finders.set(name, find);
    for (const description of [...settings.cache.get(hostResourceTypes), ...coreTypes()])
      add(description.name, () => description);
    for (const folder of modules.folders.values()) {
      const typeFolder = joinPath(folder, 'lib/puppet/type');
      const readLibrary = (parts: readonly string[]): string | undefined => {
        const path = modules.findFile(folder, ['lib', ...parts]);
        return path === undefined ? undefined : modules.read(path).text;
      };
      for (const file of modules.list(typeFolder).filter((name) => name.endsWith('.rb'))) {
        const name = file.slice(0, -'.rb'.length);
        add(name, () => readRubyType(name, modules.read(joinPath(typeFolder, file)).text, readLibrary));
      }
    }
    for (const description of bundledTypes()) add(description.name, () => description);
  }

  find(name: string): ResourceKind | undefined {
    let kind = this.found.get(name);
    const description = kind ? undefined : this.finders.get(name)?.();
    if (description) this.found.set(name, (kind = new DescribedKind(description)));
    return kind;
  }

  names(): Iterable<string> {
    return this.finders.keys();
  }
}

const createDescribedKinds = (settings: Settings): DescribedKinds => new DescribedKinds(settings);

/** The engine adds the host's resource types to this list. */
export function hostResourceTypes(): ResourceTypeDescription[] {
  return [];
}

export function describedTypeNames(settings: Settings): string[] {
  return [...settings.cache.get(createDescribedKinds).names()];
}

/** A described type or a module's defined type. Names are in lower case. */
export function findResourceKind(
  name: string,
  settings: Settings,
  own?: Defined<ContainerDefinition>,
): ResourceKind | undefined {
  const described = settings.cache.get(createDescribedKinds).find(name);
  if (described) return described;
  const definition = own ?? modulesOf(settings).findContainer(name);
  return definition?.node.kind === 'DefineDefinition' ? containerOf(definition, own === undefined) : undefined;
}

/** `findResourceKind`, with the script's own defined types too. */
export function findKind(name: string, { settings, namespace }: Run): ResourceKind | undefined {
  return findResourceKind(name, settings, namespace.containers.get(name));
}

export function findClass(name: string, { settings, namespace }: Run): Container | undefined {
  const own = namespace.containers.get(name);
  const definition = own ?? modulesOf(settings).findContainer(name) ?? stdlibClass(name);
  return definition?.node.kind === 'ClassDefinition' ? containerOf(definition, own === undefined) : undefined;
}
