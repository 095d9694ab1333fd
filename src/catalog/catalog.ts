import type { Location } from '../diagnostics/source.js';
import type { Run } from '../evaluator/run.js';
import { writeJson } from '../formats/json.js';
import { CatalogEntry } from '../types/index.js';
import { guarded, reserveText } from '../values/budget.js';
import { fromJavaScript } from '../values/from-javascript.js';
import { Hash } from '../values/hash.js';
import { flatten } from '../values/lists.js';
import { Sensitive } from '../values/sensitive.js';
import { detach } from '../values/to-javascript.js';
import { isList, type Value } from '../values/value.js';
import { Compilation } from './compilation.js';
import { Container } from './container.js';
import { RELATIONSHIP_METAPARAMETERS } from './description.js';
import { relationshipsIn, type CatalogRelationship } from './graph.js';
import { referenceTo } from './references.js';
import type { Resource } from './resource.js';
import { toPlainJson, toRichData, type RichDataStyle } from './rich-data.js';

export interface CatalogResource {
  /** `File`, `Apache::Vhost`, `Class` */
  readonly type: string;
  readonly title: string;
  readonly tags: readonly string[];
  readonly file: string | undefined;
  readonly line: number | undefined;
  /** @internal */
  readonly at: Location | undefined;
  /** A stage, class, node or defined resource, which only holds others. */
  readonly container: boolean;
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
  /** A resource by its title, its name or an alias. */
  find(type: string, name: string): CatalogResource | undefined;
  /** The order that metaparameters and arrows ask for. */
  relationships(): CatalogRelationship[];
  toJSON(): Record<string, unknown>;
}

/** The finished catalog of a run, if it declared anything. */
export function catalogOf(run: Run): Catalog | undefined {
  const { catalog: compilation, settings } = run;
  if (!(compilation instanceof Compilation)) return undefined;
  const catalog: Catalog = {
    name: run.node,
    tags: compilation.tags.list,
    classes: compilation.classNames,
    resources: compilation.resources.all.filter(isListed).map(finishedResource),
    edges: edgesOf(compilation.containers),
    find(type, name) {
      const resource = guarded(settings.limits, () => compilation.resources.find(referenceTo(type, name)));
      return resource && isListed(resource) ? guarded(settings.limits, () => finishedResource(resource)) : undefined;
    },
    relationships: () => guarded(settings.limits, () => relationshipsIn(compilation.resources)),
    toJSON: () => guarded(settings.limits, () => catalogJson(catalog, 'catalog', toPlainJson)),
  };
  return catalog;
}

function isListed({ isVirtual, isExported }: Resource): boolean {
  return !isVirtual || isExported;
}

function edgesOf(containers: readonly Resource[]): Catalog['edges'] {
  const edges: { source: string; target: string }[] = [];
  for (const { ref, contents = [] } of containers.filter(isListed)) {
    for (const resource of contents) if (isListed(resource)) edges.push({ source: ref, target: resource.ref });
  }
  return edges;
}

export function finishedResource(resource: Resource): CatalogResource {
  const { kind, type, title, at } = resource;
  return {
    type,
    title,
    tags: resource.allTags(),
    file: at?.source.name,
    line: at?.source.lineAt(at.span.start),
    at,
    container: kind instanceof Container || type === 'Class' || type === 'Stage',
    exported: resource.isExported,
    virtual: resource.isVirtual,
    parameters: finishedParameters(resource),
  };
}

function finishedParameters(resource: Resource): Map<string, Value> {
  const { kind, title, settings } = resource;
  const parameters = new Map<string, Value>();
  if (kind.description?.titlePatterns) for (const [name, value] of resource.titleParts) parameters.set(name, value);
  settings.forEach(({ name, value }) => {
    if (value === null) return;
    parameters.set(
      name === 'name' ? kind.namevar : name,
      typeof value === 'object' ? finishedValue(name, value) : value,
    );
  });
  const name = kind.namevar === 'name' ? null : (resource.get('name') ?? null);
  if (name !== null) parameters.set(kind.namevar, finishedValue('name', name));
  if (parameters.get(kind.namevar) === title) parameters.delete(kind.namevar);
  return parameters;
}

/** Puppet flattens an array that holds references, and drops undef from a relationship. */
function finishedValue(name: string, value: Value): Value {
  if (!isList(value)) return detach(value);
  const flat = flatten(value);
  if (RELATIONSHIP_METAPARAMETERS.includes(name))
    return flat.includes(null) ? flat.filter((item) => item !== null) : flat;
  return detach(flat.some((item) => item instanceof CatalogEntry) ? flat : value);
}

/** Puppet's catalog JSON as text, in which `1.0` and big integers are exact. */
export function writeCatalog(catalog: Catalog, style: RichDataStyle): string {
  const json = catalogJson(catalog, style, (parameters) => parameters);
  return writeJson(fromJavaScript(json, 'the catalog'), { pretty: true });
}

type Convert = (parameters: Hash) => unknown;

function catalogJson(catalog: Catalog, style: RichDataStyle, convert: Convert): Record<string, unknown> {
  const { name, tags, classes, resources, edges } = catalog;
  for (const { source } of edges) reserveText(source.length);
  // The version is fixed, so that the same input always gives the same text.
  return {
    tags,
    name,
    version: 1,
    code_id: null,
    catalog_format: 2,
    environment: 'production',
    resources: resources.map((resource) => resourceJson(resource, style, convert)),
    edges,
    classes,
  };
}

function resourceJson(resource: CatalogResource, style: RichDataStyle, convert: Convert): unknown {
  const { type, title, tags, file, line, exported, parameters } = resource;
  for (const tag of tags) reserveText(tag.length);
  const sensitive: string[] = [];
  const entries = [...parameters].flatMap(([name, given]): [string, Value][] => {
    const value = given instanceof Sensitive ? given.unwrap() : given;
    if (given instanceof Sensitive) sensitive.push(name);
    if (value === null) return [];
    return [[name, given instanceof Sensitive && style === 'redacted' ? given.toString() : toRichData(value, style)]];
  });
  return {
    ...{ type, title, tags },
    ...(file !== undefined && { file, line }),
    exported,
    ...(entries.length > 0 && { parameters: convert(Hash.from(entries)) }),
    ...(sensitive.length > 0 && { sensitive_parameters: sensitive }),
  };
}
