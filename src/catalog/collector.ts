import { raise } from '../diagnostics/error.js';
import type { Location } from '../diagnostics/source.js';
import { spend } from '../values/budget.js';
import { quote } from '../values/print.js';
import { RichValue } from '../values/value.js';
import type { Candidates } from './candidates.js';
import type { Compilation } from './compilation.js';
import { importResources } from './exports.js';
import type { ResourceKind } from './kinds.js';
import { applyOverride } from './overrides.js';
import type { Query } from './query.js';
import { referenceText, type Reference } from './references.js';
import type { Operand } from './relationships.js';
import type { Resource, Setting } from './resource.js';
import type { Scope } from './scope.js';

/** What realizes virtual resources once the program's statements have run, and again whenever there are new ones. */
export interface Collector {
  /** Returns whether it found anything new. */
  collect(compilation: Compilation, candidates: Candidates): boolean;
  /** Fails if it had to find something and did not. */
  finish?(): void;
}

/** `realize(…)` */
export class Realizer implements Collector {
  constructor(
    private wanted: readonly Reference[],
    private readonly at: Location,
  ) {}

  collect({ resources }: Compilation): boolean {
    const count = this.wanted.length;
    spend(count);
    this.wanted = this.wanted.filter((reference) => {
      const resource = resources.find(reference);
      if (resource) resource.isVirtual = false;
      return !resource;
    });
    return this.wanted.length < count;
  }

  finish(): void {
    if (this.wanted.length === 0) return;
    raise('evaluation', `cannot realize ${referenceText(this.wanted[0])}, which is not declared`, { at: this.at });
  }
}

/** `Type <| query |> { overrides }`, or the same with `<<| |>>`. As a value it can stand beside an arrow. */
export class QueryCollector extends RichValue implements Collector {
  readonly collected = new Set<Resource>();
  /** What stands before it in a chain of arrows, and takes its place as a source if it finds nothing. */
  standIns: readonly Operand[] = [];
  private hasImported = false;

  constructor(
    readonly kind: ResourceKind,
    readonly query: Query,
    private readonly overrides: readonly Setting[],
    private readonly isExported: boolean,
    readonly scope: Scope,
    readonly at: Location,
  ) {
    super();
  }

  get typeName(): string {
    return 'Collector';
  }

  toString(): string {
    return `${this.isExported ? 'Exported' : 'Catalog'}-Collector[${this.kind.typeName}]`;
  }

  override inspect(): string {
    return quote(this.toString());
  }

  override toJavaScript(): string {
    return this.toString();
  }

  collect(compilation: Compilation, candidates: Candidates): boolean {
    const { collected, query, isExported } = this;
    const count = collected.size;
    if (isExported && !this.hasImported) {
      const imported = importResources(this, compilation);
      if (!imported) return false;
      this.hasImported = true;
      for (const resource of imported) this.take(resource, compilation);
    }
    for (const resource of candidates.for(this.kind.typeName, query)) {
      if (collected.has(resource) || (isExported && !resource.isExported) || !query.matches(resource)) continue;
      this.take(resource, compilation);
    }
    if (collected.size === count) return false;
    for (const { name } of this.overrides) candidates.forget(name);
    if (this.overrides.length > 0)
      for (const name of this.scope.defaultsFor(this.kind.typeName)?.keys() ?? []) candidates.forget(name);
    return true;
  }

  private take(resource: Resource, compilation: Compilation): void {
    const { overrides, scope, at } = this;
    this.collected.add(resource);
    resource.isVirtual = false;
    if (overrides.length === 0) return;
    // As in Puppet, the defaults in force at the collector come along with its own attributes.
    const defaults = [...(scope.defaultsFor(resource.type)?.values() ?? [])];
    const settings = [...overrides, ...defaults.filter(({ name }) => !overrides.some((own) => own.name === name))];
    applyOverride({ target: resource, settings, scope, at, isForced: true }, resource, compilation);
  }
}
