import type { ResourceTypeDescription, TitlePattern } from '../catalog/description.js';
import { raise } from '../diagnostics/error.js';
import { Regexp } from '../values/regexp.js';
import { attributeValue } from './attribute-values.js';
import type { Context, ManagedResource } from './provider.js';

export type Awaitable<T> = T | PromiseLike<T>;

/** A resource's attributes by name, as plain JavaScript. Give `defineType` an interface of your own to be exact. */
export type Attributes = Record<string, unknown>;

/** An attribute that says how a resource is managed. `T` is its value after `munge`, and `A` all the attributes. */
export interface Parameter<T = unknown, A = Attributes> {
  readonly doc?: string;
  /** It identifies the resource, and comes from the title unless it is given. */
  readonly namevar?: boolean;
  readonly required?: boolean;
  /** It goes through `munge` as a given value does. A function gets the attributes that were given. */
  readonly default?: NonNullable<T> | ((given: Partial<A>) => T | undefined);
  /** A type in Puppet notation that the value must match. */
  readonly type?: string;
  /** The words that are allowed, and patterns for others. */
  readonly values?: readonly (string | RegExp)[];
  /** Other words for some of the values. */
  readonly aliases?: Readonly<Record<string, string>>;
  /**
   * `boolean` also takes `'yes'`, `'no'`, `'true'` and `'false'`. `list` and `orderedList` make an array, of one value
   * too. `keyValue` makes an object, from a hash or from `'key=value'` strings.
   */
  readonly kind?: 'boolean' | 'list' | 'orderedList' | 'keyValue';
  /** Giving this attribute needs a provider with these features. */
  readonly features?: readonly string[];
  /** Throws if a value will not do. It gets each element of a list in turn. */
  validate?(value: unknown): void;
  /** The form in which a value is compared and given to providers. It gets each element of a list in turn. */
  munge?(value: unknown): T | (T extends readonly (infer Element)[] ? Element : never);
  /** The form in which a value is shown. */
  unmunge?(value: T): unknown;
}

/** An attribute with a state on the machine: what it *is*, which the provider reads, and what it *should* be. */
export interface Property<T = unknown, A = Attributes> extends Parameter<T, A> {
  /** With `first`, the default, an array means "any of these, or else the first". With `all` it is the value itself. */
  readonly arrayMatching?: 'first' | 'all';
  /** For a list or key-value property. With `minimum`, what is there besides is kept. The default is `inclusive`. */
  readonly membership?: Membership | ((attributes: A) => Membership);
  /** Its values never show, even when they are not Sensitive. */
  readonly sensitive?: boolean;
  /** A difference in this property is reported, and not corrected. */
  readonly noop?: boolean | ((attributes: A) => boolean);
  insync?(is: T | undefined, should: T, attributes: A): boolean;
  /** It gets the values as they are shown, so a Sensitive one is already redacted. */
  changeMessage?(is: string, should: string, resource: ManagedResource<A>): string;
  /** The lines that `--show-diff` prints. It is not asked about a resource with a Sensitive value. */
  diff?(is: T | undefined, should: T, attributes: A): string | undefined;
}

export type Membership = 'inclusive' | 'minimum';

/** For each type's name, the titles or names of related resources. Those that are not in the catalog are ignored. */
export type AutomaticRelationships<A> = Readonly<
  Record<string, (attributes: A, context: Context) => string | undefined | readonly (string | undefined)[]>
>;

/** A resource that another one makes while it is applied. */
export interface GeneratedResource {
  readonly type: string;
  readonly title: string;
  readonly attributes: Attributes;
}

export interface TypeDefinition<A = Attributes> {
  readonly name: string;
  readonly doc?: string;
  /** Adds the property `ensure`, which is `present` or `absent`, and `present` by default. */
  readonly ensurable?: boolean;
  /** Without a namevar among them, there is a parameter `name`. */
  readonly parameters?: { readonly [Name in keyof A]?: Parameter<Exclude<A[Name], undefined>, A> };
  /** They are corrected in this order, after `ensure`. */
  readonly properties?: { readonly [Name in keyof A]?: Property<Exclude<A[Name], undefined>, A> };
  /** Parameters that resources of every type may have, once this type is in use. */
  readonly metaparameters?: Readonly<Record<string, Parameter>>;
  /** How a title gives the namevars: the first pattern that matches, with an attribute for each group. */
  readonly titlePatterns?: readonly {
    readonly pattern: RegExp | string;
    readonly attributes: readonly (keyof A & string)[];
  }[];
  /** False lets two resources have the same namevars. */
  readonly isomorphic?: boolean;
  /** What providers may be able to do, with a line about each. */
  readonly features?: Readonly<Record<string, string>>;
  readonly autorequire?: AutomaticRelationships<A>;
  readonly autobefore?: AutomaticRelationships<A>;
  readonly autosubscribe?: AutomaticRelationships<A>;
  readonly autonotify?: AutomaticRelationships<A>;
  /** Throws if the attributes do not go together. */
  validate?(attributes: A): void;
  /** Answers events from the resources that this one subscribes to. A provider's own `refresh` comes first. */
  refresh?(resource: ManagedResource<A>, context: Context): Awaitable<unknown>;
  /** More resources, which are applied right after this one. Any that the catalog declares are left to it. */
  generate?(resource: ManagedResource<A>, context: Context): Awaitable<readonly GeneratedResource[]>;
}

/** What `defineType` gives. Pass it as one of `resourceTypes`, to `createEngine` and to `apply`. */
export interface ResourceType<A = Attributes> extends ResourceTypeDescription {
  readonly namevars: readonly string[];
  readonly definition: TypeDefinition<A>;
  /** Both kinds of attribute, in order. */
  readonly parameters: ReadonlyMap<string, Parameter>;
  readonly properties: ReadonlyMap<string, Property>;
}

const ENSURE: Property = {
  doc: 'Whether the resource exists.',
  values: ['present', 'absent'],
  default: 'present',
};

export function defineType<A extends object = Attributes>(definition: TypeDefinition<NoInfer<A>>): ResourceType<A> {
  const { name, ensurable, isomorphic, features = {}, metaparameters = {} } = definition;
  if (!/^[a-z]\w*$/.test(name)) raise('input', `'${name}' is not a valid name for a resource type`);
  const parameters = new Map(Object.entries(definition.parameters ?? {}) as [string, Parameter][]);
  const own = new Map(Object.entries(definition.properties ?? {}) as [string, Property][]);
  const ensure = ensurable ? { ...ENSURE, ...own.get('ensure') } : own.get('ensure');
  own.delete('ensure');
  const properties = new Map(ensure ? [['ensure', ensure], ...own] : own);
  if (![...parameters.values()].some(({ namevar }) => namevar)) {
    parameters.set('name', { doc: 'What the resource is called.', ...parameters.get('name'), namevar: true });
  }
  const namevars = [...parameters].filter(([, { namevar }]) => namevar).map(([attribute]) => attribute);
  if (namevars.length > 1 && !definition.titlePatterns) {
    raise('input', `the type ${name} has several namevars, so it needs titlePatterns`);
  }
  const all = new Map([...parameters, ...properties]);
  for (const [attribute, { features: needed = [] }] of all) {
    const unknown = needed.find((feature) => !Object.hasOwn(features, feature));
    if (unknown)
      raise('input', `${name}'s ${attribute} needs the feature '${unknown}', which the type does not declare`);
  }
  return {
    name,
    attributes: [...all.keys(), 'provider'],
    metaparameters: Object.keys(metaparameters),
    namevars,
    titlePatterns: definition.titlePatterns?.map(describePattern),
    isomorphic,
    checkValue(attribute, value) {
      const declared = all.get(attribute);
      try {
        if (declared) attributeValue(declared, properties.has(attribute), value);
      } catch (cause) {
        throw properties.get(attribute)?.sensitive ? new Error('is not valid') : cause;
      }
    },
    definition,
    parameters,
    properties,
  };
}

function describePattern({ pattern, attributes }: NonNullable<TypeDefinition['titlePatterns']>[number]): TitlePattern {
  return { pattern: typeof pattern === 'string' ? pattern : Regexp.fromJavaScript(pattern).source, attributes };
}
