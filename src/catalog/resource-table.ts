import { raise } from '../diagnostics/error.js';
import type { Run } from '../evaluator/run.js';
import { addTo, mapped } from '../values/arrays.js';
import { retain } from '../values/budget.js';
import { flatten } from '../values/lists.js';
import { toText } from '../values/print.js';
import { fingerprint } from '../values/value-map.js';
import type { Value } from '../values/value.js';
import type { ResourceKind } from './kinds.js';
import type { Reference } from './references.js';
import type { Resource } from './resource.js';

/** About what a resource's own objects weigh, in hash entries. */
const RESOURCE_WEIGHT = 24;

interface OneType {
  readonly kind: ResourceKind;
  readonly resources: Resource[];
  /** By title, by alias, and by the values of the namevars. */
  readonly byName: Map<string, Resource>;
}

/** A catalog's resources, in order and by every name that they answer to. */
export class ResourceTable {
  readonly all: Resource[] = [];
  private readonly types = new Map<string, OneType>();

  constructor(private readonly run: Run) {}

  add(resource: Resource): void {
    const { kind, title } = resource;
    retain(title.length, RESOURCE_WEIGHT + resource.settings.size);
    const type = this.types.get(resource.type) ?? this.addType(kind);
    claim(type, title, resource, this.run);
    const key = uniquenessKey(kind, title, resource);
    if (key !== undefined && key !== title) claim(type, key, resource, this.run);
    const aliases = resource.get('alias') ?? null;
    if (aliases !== null) for (const alias of flatten([aliases])) claim(type, toText(alias), resource, this.run);
    addTo(type.resources, resource);
    addTo(this.all, resource);
  }

  find({ type: typeName, title }: Reference): Resource | undefined {
    const type = this.types.get(typeName);
    return type && (type.byName.get(title) ?? type.byName.get(uniquenessKey(type.kind, title, undefined) ?? title));
  }

  ofType(typeName: string): readonly Resource[] {
    return this.types.get(typeName)?.resources ?? [];
  }

  private addType(kind: ResourceKind): OneType {
    const type: OneType = { kind, resources: [], byName: new Map() };
    this.types.set(kind.typeName, type);
    return type;
  }
}

function claim({ byName }: OneType, name: string, resource: Resource, run: Run): void {
  const earlier = byName.get(name);
  if (earlier === undefined) byName.set(name, resource);
  else if (earlier !== resource) duplicate(resource, earlier, run);
}

function duplicate(resource: Resource, earlier: Resource, run: Run): never {
  const isIncluded = resource.type === 'Class';
  const clash = earlier.title === resource.title ? '' : ` as ${earlier.ref}, which has the same name`;
  const isImported = resource.importedFrom ?? earlier.importedFrom;
  const nodes = isImported ? `: ${originOf(earlier, run)}, and ${originOf(resource, run)}` : '';
  return raise('evaluation', `duplicate declaration: ${resource.ref} is already declared${clash}${nodes}`, {
    at: resource.at,
    related: earlier.at && {
      message: `the first ${earlier.importedFrom ? 'is collected' : 'declaration is'} here`,
      at: earlier.at,
    },
    hint: isIncluded
      ? "a class can be included many times, but 'class { … }' must come first, and only once"
      : undefined,
  });
}

function originOf({ importedFrom }: Resource, run: Run): string {
  if (importedFrom) return `node '${importedFrom.node}' exports it at ${importedFrom.place}`;
  return `this node, '${run.node}', declares it`;
}

/** What identifies a resource on the machine. A single namevar's value is as good as a title. */
function uniquenessKey(kind: ResourceKind, title: string, resource: Resource | undefined): string | undefined {
  const { keyAttributes } = kind;
  if (keyAttributes.length === 0) return undefined;
  if (keyAttributes.length === 1 && !kind.description?.titlePatterns) {
    const name = resource?.settings.get(keyAttributes[0])?.value ?? title;
    if (typeof name === 'string') return name;
  }
  const fromTitle = resource?.titleParts ?? kind.parseTitle(title);
  const valueOf = (attribute: string): Value =>
    resource?.settings.get(attribute)?.value ??
    fromTitle.find(([name]) => name === attribute)?.[1] ??
    (attribute === kind.namevar ? title : null);
  const values = mapped(keyAttributes, valueOf);
  return values.length === 1 && typeof values[0] === 'string' ? values[0] : `\0${fingerprint(values)}`;
}
