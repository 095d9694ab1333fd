import type { Catalog, CatalogResource } from '../catalog/catalog.js';
import { referenceText } from '../catalog/references.js';
import { messageOf, raise } from '../diagnostics/error.js';
import type { Location } from '../diagnostics/source.js';
import { createEngine, type Engine } from '../engine/engine.js';
import type { Script } from '../engine/script.js';
import type { Bindings } from '../evaluator/run.js';
import { localFacts } from '../node/facts/local-facts.js';
import { nodeHost } from '../node/host.js';
import type { Value } from '../values/value.js';
import { attributeValue } from './attribute-values.js';
import { builtInProviders, builtInTypes } from './built-in/index.js';
import { Instance, holdsDeferred, identityOf } from './instance.js';
import type { ApplyOptions } from './options.js';
import { outputOf } from './processes.js';
import { ProviderChoice } from './provider-choice.js';
import type { Context, Provider } from './provider.js';
import type { GeneratedResource, Parameter, ResourceType } from './resource-type.js';
import type { Secrets } from './secrets.js';

/** The types, providers, facts and modules that one application of a catalog works with. */
export class Environment {
  readonly providers: ProviderChoice;
  private readonly types: ReadonlyMap<string, ResourceType>;
  private readonly metaparameters: ReadonlyMap<string, Parameter>;
  private readonly facts: Bindings;
  private readonly engine: Engine;
  /** The catalog's resources by their munged names, which the compiler does not know. */
  private readonly declared = new Map<ResourceType, Map<string, Instance>>();
  private listenerFailure: { cause: unknown } | undefined;
  private readonly scripts = new Map<string, Script>();

  constructor(
    private readonly catalog: Catalog,
    private readonly options: ApplyOptions,
  ) {
    const { resourceTypes = [], providers = [] } = options;
    const own = resourceTypes.filter(isApplicable);
    const keptProviders = builtInProviders.filter(({ type }) => !own.some(({ name }) => name === type));
    this.types = new Map([...builtInTypes, ...own].map((type) => [type.name, type]));
    this.metaparameters = new Map(own.flatMap(({ definition }) => Object.entries(definition.metaparameters ?? {})));
    this.providers = new ProviderChoice([...providers, ...keptProviders], (provider) => this.contextOf(provider));
    this.facts = options.facts ?? localFacts();
    this.engine = options.engine ?? createEngine({ host: nodeHost() });
  }

  instanceOf(
    typeName: string,
    title: string,
    parameters: ReadonlyMap<string, Value>,
    at: Location | undefined,
  ): Instance {
    const name = typeName.toLowerCase();
    const type =
      this.types.get(name) ??
      raise('unsupported', `${typeName}[${title}] cannot be applied: the type ${name} has no provider`, {
        at,
        hint: "write one with defineType and defineProvider from 'poppet/apply'",
      });
    return new Instance(type, title, parameters, this.metaparameters, at);
  }

  /** Takes in a resource of the catalog. What other resources need to know of it is not left Deferred. */
  async declare(resource: CatalogResource): Promise<Instance> {
    const { type: typeName, title, parameters, at } = resource;
    const known = this.types.get(typeName.toLowerCase());
    const names = known && known.isomorphic !== false ? known.namevars : [];
    const settled = new Map(parameters);
    for (const name of [...names, 'provider', 'noop']) {
      if (parameters.has(name)) settled.set(name, await this.resolveNow(resource, name));
    }
    const instance = this.instanceOf(typeName, title, settled, at);
    const { type, identity, ref } = instance;
    const others = this.declared.get(type) ?? new Map<string, Instance>();
    const twin = names.length > 0 && others.get(identity);
    if (twin) raise('evaluation', `${ref} and ${twin.ref} manage the same thing`, { at });
    this.declared.set(type, others.set(identity, instance));
    return instance;
  }

  /** The reference of a resource that this node has, by its title, name or alias. */
  find(typeName: string, name: string): string | undefined {
    const resource = this.catalog.find(typeName, name);
    if (resource && !resource.virtual) return referenceText(resource);
    const type = this.types.get(typeName.toLowerCase());
    const namevar = type?.namevars.length === 1 && type.parameters.get(type.namevars[0]);
    if (!type || !namevar) return undefined;
    try {
      return this.declared.get(type)?.get(String(attributeValue(namevar, false, name)))?.ref;
    } catch {
      // No resource has a name that is not valid.
      return undefined;
    }
  }

  /** A listener that throws must not leave a change without its flush or its refresh. */
  tell<T>(listener: ((news: T) => void) | undefined, news: T): void {
    try {
      listener?.(news);
    } catch (cause) {
      this.listenerFailure ??= { cause };
    }
  }

  checkListeners(): void {
    if (!this.listenerFailure) return;
    const { cause } = this.listenerFailure;
    raise('host', `the catalog was applied, but a listener failed: ${messageOf(cause)}`, { cause });
  }

  /** An attribute that the plan depends on, with nothing left Deferred. */
  async resolveNow(resource: CatalogResource, name: string): Promise<Value> {
    const value = resource.parameters.get(name) ?? null;
    try {
      return holdsDeferred(value) ? await this.resolve(value) : value;
    } catch (cause) {
      const problem = `the Deferred ${name} of ${referenceText(resource)} failed: ${messageOf(cause)}`;
      return raise('evaluation', problem, { at: resource.at, cause });
    }
  }

  /** The value with each Deferred in it replaced by its result. */
  async resolve(value: Value): Promise<Value> {
    // A Deferred's arguments are resolved at any depth before it is called.
    const script = this.script("call(Deferred('dig', [[$value], 0]))");
    return (await script.runAsync({ variables: { value }, facts: this.facts, node: this.catalog.name })).value;
  }

  contextOf({ definition: { commands = {} } }: Provider, about?: { ref?: string; secrets: Secrets }): Context {
    const ask = (code: string, name: string): unknown =>
      this.script(code).evaluate({ name, known: this.facts }) ?? undefined;
    return {
      commands: Object.fromEntries(
        Object.entries(commands).map(([name, program]): [string, Context['commands'][string]] => [
          name,
          (args, options) => outputOf(program, args, options),
        ]),
      ),
      fact: (name) => ask('get($known, $name) |$error| { undef }', name),
      moduleFolder: (name) => ask('module_directory($name)', name) as string | undefined,
      log: (level, text) => {
        const message = (about?.ref ? `${about.ref}: ` : '') + (about?.secrets.scrub(text) ?? text);
        this.tell(this.options.onLog, { level, message });
      },
      isDeclared: (type, name) => this.find(type, name) !== undefined,
      undeclared: (type) => this.undeclared(type),
    };
  }

  private async undeclared(typeName: string): Promise<GeneratedResource[]> {
    const type = this.types.get(typeName);
    const providers = (await this.providers.suitable(typeName)).filter(({ definition }) => definition.instances);
    if (!type || providers.length === 0) throw new Error(`no provider can list what there is of the type ${typeName}`);
    const found: GeneratedResource[] = [];
    for (const provider of providers) {
      for (const all of (await provider.definition.instances?.(this.contextOf(provider))) ?? []) {
        if (this.declared.get(type)?.has(identityOf(type, all))) continue;
        const names = Object.fromEntries(type.namevars.map((name) => [name, all[name]]));
        found.push({
          type: typeName,
          title: Object.values(names).join('@'),
          attributes: { ...names, provider: provider.name },
        });
      }
    }
    return found;
  }

  private script(code: string): Script {
    const script = this.scripts.get(code) ?? this.engine.compile(code, { filename: '<apply>' });
    this.scripts.set(code, script);
    return script;
  }
}

/** A plugin may also list types that are only described, for the compiler. */
export function isApplicable(type: object): type is ResourceType {
  return 'definition' in type;
}
