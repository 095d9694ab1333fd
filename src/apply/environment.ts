import type { Catalog, CatalogResource } from '../catalog/catalog.js';
import type { ResourceTypeDescription } from '../catalog/description.js';
import { raise } from '../diagnostics/error.js';
import type { Location } from '../diagnostics/source.js';
import { createEngine, type Engine } from '../engine/engine.js';
import type { Script } from '../engine/script.js';
import type { Bindings, LogEntry } from '../evaluator/run.js';
import { localFacts } from '../node/facts/local-facts.js';
import { nodeHost } from '../node/host.js';
import type { Value } from '../values/value.js';
import { builtInProviders, builtInTypes } from './built-in/index.js';
import { Instance, identityOf } from './instance.js';
import { outputOf } from './processes.js';
import { ProviderChoice } from './provider-choice.js';
import type { Context, Provider } from './provider.js';
import type { ApplyEvent } from './report.js';
import type { GeneratedResource, Parameter, ResourceType } from './resource-type.js';

export interface ApplyOptions {
  /** Types besides the built-in ones. One with a built-in's name takes its place. */
  readonly resourceTypes?: readonly ResourceTypeDescription[] | undefined;
  /** Providers besides the built-in ones. Where nothing else decides, the first suitable one is used. */
  readonly providers?: readonly Provider[] | undefined;
  /** The engine that resolves Deferred values and finds modules: as a rule, the one that compiled the catalog. */
  readonly engine?: Engine | undefined;
  /** The default is the facts of this machine. */
  readonly facts?: Bindings | undefined;
  /** Reports what would change, and changes nothing. */
  readonly noop?: boolean | undefined;
  readonly showDiff?: boolean | undefined;
  /** Gets each event as it happens. */
  readonly onEvent?: ((event: ApplyEvent) => void) | undefined;
  /** Gets what types and providers log. */
  readonly onLog?: ((entry: LogEntry) => void) | undefined;
}

/** The types, providers, facts and modules that one application of a catalog works with. */
export class Environment {
  readonly providers: ProviderChoice;
  private readonly types: ReadonlyMap<string, ResourceType>;
  private readonly metaparameters: ReadonlyMap<string, Parameter>;
  private readonly facts: Bindings;
  private readonly engine: Engine;
  private readonly instances: Instance[] = [];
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
    const instance = new Instance(type, title, parameters, this.metaparameters, at);
    this.instances.push(instance);
    return instance;
  }

  /** A resource that this node has, by its title, name or alias. */
  find(type: string, name: string): CatalogResource | undefined {
    const resource = this.catalog.find(type, name);
    return resource?.virtual ? undefined : resource;
  }

  /** The value with each Deferred in it replaced by its result. */
  async resolve(value: Value): Promise<Value> {
    // A Deferred's arguments are resolved at any depth before it is called.
    const script = this.script("call(Deferred('dig', [[$value], 0]))");
    return (await script.runAsync({ variables: { value }, facts: this.facts, node: this.catalog.name })).value;
  }

  contextOf({ definition: { commands = {} } }: Provider, instance?: Instance): Context {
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
      log: (level, text) =>
        this.options.onLog?.({ level, message: instance ? `${instance.ref}: ${instance.secrets.scrub(text)}` : text }),
      isDeclared: (type, name) => this.find(type, name) !== undefined,
      undeclared: (type) => this.undeclared(type),
    };
  }

  private async undeclared(typeName: string): Promise<GeneratedResource[]> {
    const type = this.types.get(typeName);
    const providers = (await this.providers.suitable(typeName)).filter(({ definition }) => definition.instances);
    if (!type || providers.length === 0) throw new Error(`no provider can list what there is of the type ${typeName}`);
    const declared = this.instances.filter((instance) => instance.type === type);
    if (declared.some(({ attributes }) => !type.namevars.every((name) => Object.hasOwn(attributes, name)))) {
      throw new Error(`a ${typeName} has a name that is not known yet, so nothing can be told to be undeclared`);
    }
    const identities = new Set(declared.map(({ identity }) => identity));
    const found: GeneratedResource[] = [];
    for (const provider of providers) {
      for (const all of (await provider.definition.instances?.(this.contextOf(provider))) ?? []) {
        if (identities.has(identityOf(type, all))) continue;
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
