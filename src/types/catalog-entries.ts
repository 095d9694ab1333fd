import { raise } from '../diagnostics/error.js';
import { flatten } from '../values/lists.js';
import { preview, quote } from '../values/print.js';
import { remembering } from '../values/remembering.js';
import { isList, type List, type Value } from '../values/value.js';
import { badArgument } from './arguments.js';
import { TypeReference } from './basic.js';
import { Type } from './type.js';

/** `CatalogEntry`, and the base of resource and class references. A reference is a type, so it has no instances. */
export class CatalogEntry extends Type {
  get name(): string {
    return 'CatalogEntry';
  }

  isInstance(): boolean {
    return false;
  }

  accepts(other: Type): boolean {
    return other instanceof CatalogEntry;
  }
}

/** One title gives one reference. Several titles, or an array of them, give an array. */
function references(name: string, keys: List, refer: (title: string) => Type): Value {
  if (keys.length === 1 && typeof keys[0] === 'string') return refer(keys[0]);
  const found = flatten(keys)
    .filter((key) => key !== null)
    .map((key) => (typeof key === 'string' ? refer(key) : badArgument(name, 'a string as a title', key)));
  return keys.length === 1 && !isList(keys[0]) ? (found[0] ?? null) : found;
}

const VALID_NAME = /^(?:::)?[a-z]\w*(?:::[a-z]\w*)*$/i;

/** About as many classes and types as a large node has. */
export const MOST_NAMES = 4096;

const normalName = remembering((name) => name.replace(/^::/, '').toLowerCase(), MOST_NAMES);

/** `Apache::Vhost`, however it was written. */
export const capitalized = remembering(
  (name) => normalName(name).replace(/(?:^|::)./g, (start) => start.toUpperCase()),
  MOST_NAMES,
);

export class ResourceType extends CatalogEntry {
  /** Such as `Apache::Vhost`, however it was written. */
  readonly resourceName: string | undefined;

  constructor(
    resourceName?: string,
    readonly title?: string,
  ) {
    super();
    this.resourceName = resourceName && capitalized(resourceName);
  }

  override get name(): string {
    return this.resourceName ?? 'Resource';
  }

  override accepts(other: Type): boolean {
    if (!(other instanceof ResourceType)) return false;
    if (this.resourceName === undefined) return true;
    return other.resourceName === this.resourceName && (this.title === undefined || other.title === this.title);
  }

  override parameters(): string[] {
    return this.title === undefined ? [] : [quote(this.title)];
  }

  override widen(other: Type): Type | undefined {
    if (!(other instanceof ResourceType)) return undefined;
    return new ResourceType(other.resourceName === this.resourceName ? this.resourceName : undefined);
  }

  override access(keys: List): Value {
    if (this.title !== undefined) return needsCatalog(this);
    if (this.resourceName !== undefined) {
      return references(this.name, keys, (title) => new ResourceType(this.resourceName, title));
    }
    const [first = null, ...titles] = keys;
    if (first instanceof ResourceType && titles.length === 0) return first;
    const name =
      first instanceof ResourceType ? first.resourceName : first instanceof TypeReference ? first.text : first;
    if (typeof name !== 'string' || !VALID_NAME.test(name)) {
      return badArgument(this.name, 'a resource type or its name', first);
    }
    const type = normalName(name) === 'class' ? new ClassType() : new ResourceType(name);
    return titles.length === 0 ? type : type.access(titles);
  }
}

export class ClassType extends CatalogEntry {
  /** In lower case, without a leading `::`. */
  readonly className: string | undefined;

  constructor(className?: string) {
    super();
    this.className = className && normalName(className);
  }

  override get name(): string {
    return 'Class';
  }

  override accepts(other: Type): boolean {
    return other instanceof ClassType && (this.className === undefined || other.className === this.className);
  }

  override parameters(): string[] {
    return this.className === undefined ? [] : [this.className];
  }

  override widen(other: Type): Type | undefined {
    return other instanceof ClassType ? new ClassType() : undefined;
  }

  override access(keys: List): Value {
    if (this.className !== undefined) return needsCatalog(this);
    return references(this.name, keys, (name) => {
      if (VALID_NAME.test(name)) return new ClassType(name);
      return raise('evaluation', `${preview(name)} is not a valid class name`);
    });
  }
}

function needsCatalog(reference: Type): never {
  return raise('evaluation', `the attributes of ${reference.toString()} cannot be read here`);
}
