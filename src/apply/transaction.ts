import type { Catalog } from '../catalog/catalog.js';
import { messageOf } from '../diagnostics/error.js';
import { counted } from '../diagnostics/wording.js';
import { fromJavaScript } from '../values/from-javascript.js';
import { Environment, type ApplyOptions } from './environment.js';
import type { Step } from './graph.js';
import { identityOf, type Instance } from './instance.js';
import { planOf, type Task } from './plan.js';
import type { Provider } from './provider.js';
import { reportOf, statusOf, type ApplyEvent, type Report, type ResourceReport } from './report.js';
import { synchronize, type Turn } from './synchronize.js';

/**
 * Makes the machine match a catalog. It throws a PoppetError, before anything is changed, for an invalid resource, a
 * type with no suitable provider or a cycle. A failure after that is in the report.
 */
export async function apply(catalog: Catalog | undefined, options: ApplyOptions = {}): Promise<Report> {
  if (!catalog) return reportOf([]);
  const environment = new Environment(catalog, options);
  return new Transaction(await planOf(catalog, environment), environment, options).run();
}

/** What reaches a step from those before it. Each set has the references of the resources concerned. */
class Influence {
  failed: string | undefined;
  readonly changed = new Set<string>();
  readonly wouldChange = new Set<string>();

  add(other: Influence, refreshes: boolean): void {
    this.failed ??= other.failed;
    if (!refreshes) return;
    for (const ref of other.changed) this.changed.add(ref);
    for (const ref of other.wouldChange) this.wouldChange.add(ref);
  }
}

class Transaction {
  private readonly reports: ResourceReport[] = [];
  private readonly prefetches = new Map<Provider, Promise<void>>();
  private readonly generated = new Set<string>();

  constructor(
    private readonly steps: readonly Step<Task>[],
    private readonly environment: Environment,
    private readonly options: ApplyOptions,
  ) {}

  async run(): Promise<Report> {
    const received = new Map<Step<Task>, Influence>();
    for (const step of this.steps) {
      const incoming = received.get(step) ?? new Influence();
      received.delete(step);
      const outgoing = step.task ? await this.perform(step.task, incoming, true) : incoming;
      for (const [later, refreshes] of step.next) {
        const influence = received.get(later) ?? new Influence();
        influence.add(outgoing, refreshes);
        received.set(later, influence);
      }
    }
    return reportOf(this.reports);
  }

  /** Applies a resource, and then those that it generates. */
  private async perform(task: Task, incoming: Influence, isPlanned: boolean): Promise<Influence> {
    const { instance, provider } = task;
    const { ref, at } = instance;
    const events: ApplyEvent[] = [];
    const turn: Turn = {
      instance,
      provider: provider.definition,
      context: this.environment.contextOf(provider, instance),
      // Asked for a dry run, no resource may opt out of it.
      noop: this.options.noop === true || task.noop === true,
      showDiff: this.options.showDiff ?? false,
      record: (details) => {
        const event = { resource: ref, ...details, message: instance.secrets.scrub(details.message) };
        events.push(event);
        this.options.onEvent?.(event);
      },
    };
    let refreshed = false;
    let children: Task[] = [];
    try {
      if (incoming.failed)
        turn.record({ status: 'skipped', message: `it depends on ${incoming.failed}, which failed` });
      else {
        const isKnownAhead = isPlanned && instance.deferred.size === 0;
        await this.resolveDeferred(instance);
        await (isKnownAhead ? this.prefetchAll(provider) : this.prefetch(provider, [instance]));
        const resolved = { ...turn, noop: turn.noop || instance.noop === true };
        if (await synchronize(resolved)) {
          refreshed = await refresh(resolved, incoming);
          children = await this.generate(resolved);
        }
      }
    } catch (cause) {
      turn.record({ status: 'failed', message: messageOf(cause) });
    }
    const status = statusOf(events);
    const line = at?.source.lineAt(at.span.start);
    this.reports.push({ resource: ref, status, refreshed, events, file: at?.source.name, line });

    const outgoing = new Influence();
    outgoing.failed = incoming.failed ?? (status === 'failed' ? ref : undefined);
    if (status === 'changed') outgoing.changed.add(ref);
    if (status === 'noop') outgoing.wouldChange.add(ref);
    for (const child of children) outgoing.add(await this.perform(child, new Influence(), false), true);
    return outgoing;
  }

  private async resolveDeferred(instance: Instance): Promise<void> {
    if (instance.deferred.size === 0) return;
    for (const [name, value] of instance.deferred) instance.set(name, await this.environment.resolve(value));
    instance.complete();
  }

  private prefetchAll(provider: Provider): Promise<void> {
    let prefetch = this.prefetches.get(provider);
    if (!prefetch) {
      const tasks = this.steps.flatMap(({ task }) => (task?.provider === provider ? task : []));
      const instances = tasks.map(({ instance }) => instance).filter(({ deferred }) => deferred.size === 0);
      this.prefetches.set(provider, (prefetch = this.prefetch(provider, instances)));
    }
    return prefetch;
  }

  private async prefetch(provider: Provider, instances: readonly Instance[]): Promise<void> {
    const { definition } = provider;
    const context = this.environment.contextOf(provider);
    if (definition.prefetch)
      await definition.prefetch(
        instances.map(({ resource }) => resource),
        context,
      );
    else if (definition.instances && !definition.read) {
      const found = await definition.instances(context);
      const byIdentity = new Map(found.map((attributes) => [identityOf(instances[0].type, attributes), attributes]));
      for (const { resource, identity } of instances) resource.current = byIdentity.get(identity);
    }
  }

  private async generate({ instance: parent, context, noop }: Turn): Promise<Task[]> {
    const tasks: Task[] = [];
    for (const { type, title, attributes } of (await parent.type.definition.generate?.(parent.resource, context)) ??
      []) {
      const key = `${type}[${title}]`;
      if (context.isDeclared(type, title) || this.generated.has(key)) continue;
      this.generated.add(key);
      const given = Object.entries(attributes).filter(([, value]) => value !== undefined);
      const parameters = new Map(given.map(([name, value]) => [name, fromJavaScript(value, name)]));
      const instance = this.environment.instanceOf(type, title, parameters, parent.at);
      instance.secrets.inherit(parent.secrets);
      tasks.push({ instance, provider: await this.environment.providers.choose(instance), noop });
    }
    return tasks;
  }
}

/** However many events reach a resource, it is refreshed once. Returns whether it was. */
async function refresh({ instance, provider, context, noop, record }: Turn, incoming: Influence): Promise<boolean> {
  const action = provider.refresh ?? instance.type.definition.refresh;
  const { changed, wouldChange } = incoming;
  if (!action || changed.size + wouldChange.size === 0) return false;
  const isReal = !noop && changed.size > 0;
  const causes = [...changed, ...(isReal ? [] : wouldChange)];
  const message = `refreshed by ${causes.length === 1 ? causes[0] : counted(causes.length, 'resource')}`;
  if (isReal && (await action(instance.resource, context)) === false) return false;
  record({ status: isReal ? 'changed' : 'noop', message });
  return isReal;
}
