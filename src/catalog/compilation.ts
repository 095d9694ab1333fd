import { raise } from '../diagnostics/error.js';
import type { CatalogInProgress } from '../evaluator/catalog-layer.js';
import type { Frame } from '../evaluator/frame.js';
import type { Run } from '../evaluator/run.js';
import { addTo } from '../values/arrays.js';
import type { Collector } from './collector.js';
import { finishCompilation } from './finish.js';
import { findKind, type ResourceKind } from './kinds.js';
import type { Override } from './overrides.js';
import type { Relationship } from './relationships.js';
import { ResourceTable } from './resource-table.js';
import { Resource } from './resource.js';
import { Scope } from './scope.js';
import { Tags, addTags } from './tags.js';

/** The kind of `Class[main]` and `Class[Settings]`, which have no definition. */
const BUILT_IN_CLASS: ResourceKind = {
  typeName: 'Class',
  namevar: 'name',
  keyAttributes: [],
  attributes: new Set(),
  parseTitle: () => [],
};

/** The run's catalog, which is begun when first asked for. */
export function compilationOf(run: Run): Compilation {
  const compilation = run.catalog instanceof Compilation ? run.catalog : (run.catalog = new Compilation(run));
  compilation.uses++;
  return compilation;
}

/** The frame of the node that code was declared from, or else that of top scope. It begins no catalog. */
export function globalFrame(frame: Frame): Frame {
  const { catalog, top } = frame.run;
  return catalog instanceof Compilation ? catalog.scopeOf(frame).global.frame : top;
}

/** The state of one catalog while it is being compiled. */
export class Compilation implements CatalogInProgress {
  uses = 0;
  readonly resources: ResourceTable;
  /** The resources that have contents, in the order in which they got their first. */
  readonly containers: Resource[] = [];
  /** The catalog's own tags: those of its classes and its node. */
  readonly tags = new Tags(['settings']);
  /** The scopes of the classes that have begun to run, by name. */
  readonly classScopes = new Map<string, Scope>();
  readonly classNames: string[] = ['settings'];
  readonly topScope: Scope;
  readonly mainStage: Resource;

  // What waits until the program's own statements have run.
  unevaluated: Resource[] = [];
  collectors: Collector[] = [];
  readonly overrides: Override[] = [];
  readonly relationships: Relationship[] = [];

  private readonly containersOf = new Map<Resource, Set<Resource>>();

  constructor(readonly run: Run) {
    run.budget.keepsEverything = true;
    this.resources = new ResourceTable(run);
    const stageKind = findKind('stage', run) ?? raise('internal', 'the stage type is missing');
    this.mainStage = new Resource(stageKind, 'main', undefined, undefined);
    const settings = new Resource(BUILT_IN_CLASS, 'Settings', undefined, undefined);
    const main = new Resource(BUILT_IN_CLASS, 'main', undefined, undefined);
    addTags(settings.tags, 'settings');
    for (const resource of [this.mainStage, settings, main]) this.resources.add(resource);
    for (const builtIn of [settings, main]) this.addEdge(this.mainStage, builtIn);
    this.topScope = new Scope(main, undefined, undefined, undefined, () => run.top);
  }

  /** The scope whose code runs in a frame. What a function declares belongs to top scope. */
  scopeOf(frame: Frame): Scope {
    if (frame.outer instanceof Scope && frame.outer.frame === frame) return frame.outer;
    return frame.rendering ? this.scopeOf(frame.rendering.within) : this.topScope;
  }

  /** `addEdge` for a class, which may be contained many times. */
  contain(container: Resource, contained: Resource): void {
    const earlier = this.containersOf.get(contained) ?? new Set();
    if (earlier.has(container)) return;
    this.containersOf.set(contained, earlier.add(container));
    this.addEdge(container, contained);
  }

  addEdge(container: Resource, contained: Resource): void {
    if (container.contents) container.contents.push(contained);
    else {
      container.contents = [contained];
      addTo(this.containers, container);
    }
  }

  finish(): void {
    finishCompilation(this);
  }
}
