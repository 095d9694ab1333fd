import { raise } from '../diagnostics/error.js';
import type { Run } from '../evaluator/run.js';
import { modulesOf } from '../modules/modules.js';
import { Hash } from '../values/hash.js';
import { Hierarchy, type Origin } from './hierarchy.js';
import { KeyOptions, checkedOptions } from './key-options.js';
import { plainKey } from './key.js';
import { HASH } from './merge.js';
import type { Search } from './search.js';
import { LOOKUP_OPTIONS } from './sources.js';
import { storeOf } from './store.js';

/** Hierarchies whose values are merged with one another, highest first, and the `lookup_options` that they hold. */
export class Stack {
  private options: KeyOptions | undefined;

  constructor(readonly hierarchies: readonly Hierarchy[]) {}

  /** They are read once in a run, with the variables of the first lookup that needs them. */
  optionsFor(root: string, search: Search): Hash | undefined {
    return (this.options ??= this.readOptions(search.quietly())).for(root);
  }

  private readOptions(search: Search): KeyOptions {
    const key = plainKey(LOOKUP_OPTIONS);
    const layers = search.guard(LOOKUP_OPTIONS, () =>
      this.hierarchies.map((layer) => checkedOptions(layer.find(key, HASH, search), layer.origin.moduleName)),
    );
    return new KeyOptions(layers.reduceRight((lower, higher) => lower.merge(higher), Hash.EMPTY));
  }
}

/** Where the keys of one module, or those of none, are looked for. */
export interface Route {
  readonly regular: Stack;
  /** The module's `default_hierarchy`, for keys that the rest lacks. */
  readonly fallback: Stack | undefined;
}

const createLayers = (run: Run): Layers => new Layers(run);

export function layersOf(run: Run): Layers {
  return run.state(createLayers);
}

/** Hiera's state in one run. */
export class Layers {
  readonly environment: Hierarchy | undefined;
  /** The keys and variables that are being resolved, outermost first. */
  readonly underWay = new Set<string>();
  private readonly withoutModule: Route;
  private readonly routes = new Map<string, Route>();

  constructor(private readonly run: Run) {
    const origin = this.origin(run.settings.host.environment, undefined);
    this.environment = origin && new Hierarchy(origin, origin.config.hierarchy);
    this.withoutModule = { regular: new Stack(this.environment ? [this.environment] : []), fallback: undefined };
  }

  routeFor(moduleName: string | undefined): Route {
    if (moduleName === undefined) return this.withoutModule;
    let route = this.routes.get(moduleName);
    if (!route) this.routes.set(moduleName, (route = this.moduleRoute(moduleName)));
    return route;
  }

  private moduleRoute(name: string): Route {
    const origin = this.origin(modulesOf(this.run.settings).folders.get(name), name);
    if (!origin) return this.withoutModule;
    const { hierarchy, defaultHierarchy } = origin.config;
    return {
      regular: new Stack([...this.withoutModule.regular.hierarchies, new Hierarchy(origin, hierarchy)]),
      fallback: defaultHierarchy.length > 0 ? new Stack([new Hierarchy(origin, defaultHierarchy)]) : undefined,
    };
  }

  private origin(folder: string | undefined, moduleName: string | undefined): Origin | undefined {
    if (folder === undefined) return undefined;
    const { run } = this;
    const config = storeOf(run).config(folder, moduleName);
    if (config?.version === 4)
      run.warnOnce(`${config.path} sets up Hiera 4, which is deprecated in favour of a hiera.yaml of version 5`);
    if (config?.version !== 3) return config && { config, folder, moduleName };
    const problem = `${config.path} is of version 3, which an environment or a module cannot use`;
    if (run.settings.strict) raise('input', problem, { hint: "a file without 'version: 5' counts as version 3" });
    run.warnOnce(problem);
    return undefined;
  }
}
