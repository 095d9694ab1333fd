import type { Run } from '../evaluator/run.js';
import { CatalogEntry } from '../types/index.js';
import { guarded, type Limits } from '../values/budget.js';
import { flatten } from '../values/lists.js';
import { Sensitive } from '../values/sensitive.js';
import { detach } from '../values/to-javascript.js';
import { isList, type Value } from '../values/value.js';
import { Compilation } from './compilation.js';
import { RELATIONSHIP_METAPARAMETERS } from './description.js';
import type { Resource } from './resource.js';
import { toRichData } from './rich-data.js';

export interface CatalogResource {
  /** `File`, `Apache::Vhost`, `Class` */
  readonly type: string;
  readonly title: string;
  readonly tags: readonly string[];
  readonly file: string | undefined;
  readonly line: number | undefined;
  readonly exported: boolean;
  /** Declared for other nodes only, and not collected by this one. */
  readonly virtual: boolean;
  /** Puppet values, so a Sensitive one is still wrapped. A namevar that equals the title is left out. */
  readonly parameters: ReadonlyMap<string, Value>;
}

/** What a node should be like. `JSON.stringify` gives Puppet's catalog JSON, with Sensitive values in plain text. */
export interface Catalog {
  /** The node's name. */
  readonly name: string;
  readonly tags: readonly string[];
  readonly classes: readonly string[];
  /** In the order of their declaration. */
  readonly resources: readonly CatalogResource[];
  /** Containment, by references such as `Class[Ntp]`. Relationships are in the resources' metaparameters. */
  readonly edges: readonly { readonly source: string; readonly target: string }[];
  toJSON(): Record<string, unknown>;
}

/** The finished catalog of a run, if it declared anything. */
export function catalogOf({ catalog: compilation, node, settings }: Run): Catalog | undefined {
  if (!(compilation instanceof Compilation)) return undefined;
  const isListed = ({ isVirtual, isExported }: Resource): boolean => !isVirtual || isExported;
  const catalog: Catalog = {
    name: node,
    tags: [...compilation.tags],
    classes: compilation.classNames,
    resources: compilation.resources.all.filter(isListed).map(finishedResource),
    edges: [...compilation.edges].flatMap(([{ ref: source }, contents]) =>
      [...contents].filter(isListed).map(({ ref: target }) => ({ source, target })),
    ),
    toJSON: () => catalogJson(catalog, settings.limits),
  };
  return catalog;
}

export function finishedResource(resource: Resource): CatalogResource {
  const { kind, type, title, tags, at } = resource;
  const parameters = new Map<string, Value>(kind.parseTitle(title));
  for (const [name, { value }] of resource.settings) {
    if (value !== null) parameters.set(name === 'name' ? kind.namevar : name, finishedValue(name, value));
  }
  if (parameters.get(kind.namevar) === title) parameters.delete(kind.namevar);
  return {
    type,
    title,
    tags: [...tags],
    file: at?.source.name,
    line: at?.source.lineAt(at.span.start),
    exported: resource.isExported,
    virtual: resource.isVirtual,
    parameters,
  };
}

/** Puppet flattens an array that holds references, and drops undef from a relationship. */
function finishedValue(name: string, value: Value): Value {
  if (!isList(value)) return detach(value);
  const flat = flatten(value);
  if (RELATIONSHIP_METAPARAMETERS.includes(name)) return flat.filter((item) => item !== null);
  return detach(flat.some((item) => item instanceof CatalogEntry) ? flat : value);
}

function catalogJson({ name, tags, classes, resources, edges }: Catalog, limits: Limits): Record<string, unknown> {
  const json = guarded(limits, () => resources.map(resourceJson));
  // The version is fixed, so that the same input always gives the same text.
  return {
    tags,
    name,
    version: 1,
    code_id: null,
    catalog_format: 2,
    environment: 'production',
    resources: json,
    edges,
    classes,
  };
}

function resourceJson({ type, title, tags, file, line, exported, parameters }: CatalogResource): unknown {
  const sensitive: string[] = [];
  const entries = [...parameters].flatMap(([name, given]) => {
    const value = given instanceof Sensitive ? given.unwrap() : given;
    if (value === null) return [];
    if (given instanceof Sensitive) sensitive.push(name);
    return [[name, toRichData(value)]];
  });
  return {
    ...{ type, title, tags, file, line, exported },
    parameters: entries.length > 0 ? Object.fromEntries(entries) : undefined,
    sensitive_parameters: sensitive.length > 0 ? sensitive : undefined,
  };
}
