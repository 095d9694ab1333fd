import { raise } from '../diagnostics/error.js';
import type { LogLevel } from '../evaluator/run.js';
import type { CommandOptions } from './processes.js';
import type { Attributes, Awaitable, GeneratedResource, ResourceType } from './resource-type.js';

/** A resource as its type and provider see it. */
export interface ManagedResource<A = Attributes> {
  /** `File[/etc/motd]` */
  readonly ref: string;
  readonly title: string;
  /** Checked and munged, with defaults, and with Sensitive values unwrapped. For a property, this is its *should*. */
  readonly attributes: A;
  /** The attributes that were Sensitive, or are declared so. */
  readonly sensitive: ReadonlySet<string>;
  /** What `read`, `prefetch` or `instances` found. Undefined when it does not exist. */
  current: Partial<A> | undefined;
}

/** What types and providers may ask of the run. */
export interface Context<Command extends string = string> {
  /** The provider's commands. Each takes a list of arguments, uses no shell, and gives the output or throws. */
  readonly commands: Readonly<Record<Command, (args: readonly string[], options?: CommandOptions) => Promise<string>>>;
  /** A fact by its dotted name, such as `os.family`. */
  fact(name: string): unknown;
  log(level: LogLevel, message: string): void;
  /** Whether the catalog has a resource with this title, name or alias. */
  isDeclared(type: string, name: string): boolean;
  /** What the suitable providers of a type find on the machine, and the catalog does not declare. */
  undeclared(type: string): Promise<GeneratedResource[]>;
  /** The folder of a module on the module path. */
  moduleFolder(name: string): string | undefined;
}

/** A fact must be this, one of these, or match this. Case is ignored. */
export type FactCondition = string | number | boolean | RegExp | readonly (string | number | boolean | RegExp)[];

type Action<A, Command extends string, Result = unknown> = (
  resource: ManagedResource<A>,
  context: Context<Command>,
) => Awaitable<Result>;

/** One way to manage a type. Every function may be asynchronous. */
export interface ProviderDefinition<A = Attributes, Command extends string = string> {
  readonly name: string;
  readonly doc?: string;
  /** What the machine must have for this provider to be suitable, besides its commands. */
  readonly confine?: {
    readonly facts?: Readonly<Record<string, FactCondition>>;
    readonly files?: readonly string[];
    /** Each under the words that an error should use for it: `{ 'the API is up': async () => … }`. */
    readonly tests?: Readonly<Record<string, (context: Context<Command>) => Awaitable<boolean>>>;
  };
  /** Facts that make this the default. Among suitable providers, the one that matches the most facts wins. */
  readonly defaultFor?: Readonly<Record<string, FactCondition>> | readonly Readonly<Record<string, FactCondition>>[];
  /** Programs by the name that `context.commands` has them under. Each is a path, or is looked for on PATH. */
  readonly commands?: Readonly<Record<Command, string>>;
  readonly features?: readonly string[];

  /** All that exist, each with its namevars and properties. Without `prefetch`, it gives resources their `current`. */
  instances?(context: Context<Command>): Awaitable<readonly Partial<A>[]>;
  /** Sets `current` on many resources at once. It is called before the first of them is applied: once for the
   * catalog, and again for generated resources and those with Deferred values. */
  prefetch?(resources: readonly ManagedResource<A>[], context: Context<Command>): Awaitable<unknown>;
  /** Gives `current` for one resource, when its turn comes. */
  readonly read?: Action<A, Command, Partial<A> | undefined>;
  /** Without it, a resource exists if it has a `current`. */
  readonly exists?: Action<A, Command, boolean>;
  /** Makes the resource, with all its properties. */
  readonly create?: Action<A, Command>;
  readonly destroy?: Action<A, Command>;
  /** Getters. A property without one is read from `current`. */
  readonly get?: { readonly [Name in keyof A]?: Action<A, Command, A[Name] | undefined> };
  /** Setters. A property without one is left to `flush`. */
  readonly set?: {
    readonly [Name in keyof A]?: (
      value: NonNullable<A[Name]>,
      resource: ManagedResource<A>,
      context: Context<Command>,
    ) => Awaitable<unknown>;
  };
  /** Called once after a resource's changes, with their new values. A new resource's changes are all its properties. */
  flush?(changes: Partial<A>, resource: ManagedResource<A>, context: Context<Command>): Awaitable<unknown>;
  /** Answers events. Giving `false` says that it had nothing to do. */
  readonly refresh?: Action<A, Command>;
}

/** What `defineProvider` gives. Pass it as one of `providers` to `apply`. */
export interface Provider {
  /** The name of its type. */
  readonly type: string;
  readonly name: string;
  /** @internal */
  readonly definition: ProviderDefinition;
}

export function defineProvider<A, Command extends string = never>(
  type: ResourceType<A>,
  definition: ProviderDefinition<NoInfer<A>, Command>,
): Provider {
  const { name, features = [], get = {}, set = {} } = definition;
  const refuse = (problem: string): never => raise('input', `the ${type.name} provider '${name}' ${problem}`);
  for (const feature of features) {
    if (!Object.hasOwn(type.definition.features ?? {}, feature)) refuse(`has the unknown feature '${feature}'`);
  }
  for (const property of Object.keys({ ...get, ...set })) {
    if (!type.properties.has(property)) refuse(`reads or writes '${property}', which is not a property`);
  }
  return { type: type.name, name, definition: definition as unknown as ProviderDefinition };
}
