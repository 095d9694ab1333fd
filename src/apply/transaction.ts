import type { Catalog } from '../catalog/catalog.js';
import { messageOf } from '../diagnostics/error.js';
import { listed } from '../diagnostics/wording.js';
import { fromJavaScript } from '../values/from-javascript.js';
import { Environment } from './environment.js';
import type { Step } from './graph.js';
import { identityOf, type Instance } from './instance.js';
import type { ApplyOptions } from './options.js';
import { planOf, type Task } from './plan.js';
import type { Provider } from './provider.js';
import { reportOf, statusOf, type ApplyEvent, type Report, type ResourceReport } from './report.js';
import { Secrets } from './secrets.js';
import { synchronize, type Turn } from './synchronize.js';

/**
 * Makes the machine match a catalog. It throws a PoppetError, before anything is changed, for an invalid resource, a
 * type with no suitable provider or a cycle. A failure after that is in the report.
 */
export async function apply(catalog: Catalog | undefined, options: ApplyOptions = {}): Promise<Report> {
  if (!catalog) return reportOf([]);
  const environment = new Environment(catalog, options);
  const report = await new Transaction(await planOf(catalog, environment), environment, options).run();
  environment.checkListeners();
  return report;
}

const MOST_CAUSES_NAMED = 3;

/** What reaches a step from those before it. Each set has a few of the resources concerned, to name in a message. */
class Influence {
  failed: string | undefined;
  readonly changed = new Set<string>();
  readonly wouldChange = new Set<string>();

  add(other: Influence, refreshes: boolean): void {
    this.failed ??= other.failed;
    if (!refreshes) return;
    for (const ref of other.changed) if (this.changed.size <= MOST_CAUSES_NAMED) this.changed.add(ref);
    for (const ref of other.wouldChange) if (this.wouldChange.size <= MOST_CAUSES_NAMED) this.wouldChange.add(ref);
  }
}

/** Resources whose providers can fetch their state together: those of the catalog, or those that one generates. */
interface Batch {
  readonly tasks: readonly Task[];
  readonly prefetches: Map<Provider, Promise<void>>;
}

function batchOf(tasks: readonly Task[]): Batch {
  return { tasks, prefetches: new Map() };
}

class Transaction {
  private readonly reports: ResourceReport[] = [];
  private readonly generated = new Set<string>();

  constructor(
    private readonly steps: readonly Step<Task>[],
    private readonly environment: Environment,
    private readonly options: ApplyOptions,
  ) {}

  async run(): Promise<Report> {
    const received = new Map<Step<Task>, Influence>();
    const batch = batchOf(this.steps.flatMap(({ task }) => (task?.instance.deferred.size === 0 ? task : [])));
    for (const step of this.steps) {
      const incoming = received.get(step) ?? new Influence();
      received.delete(step);
      const outgoing = step.task ? await this.perform(step.task, incoming, batch) : incoming;
      for (const [later, refreshes] of step.next) {
        const influence = received.get(later) ?? new Influence();
        influence.add(outgoing, refreshes);
        received.set(later, influence);
      }
    }
    return reportOf(this.reports);
  }

  /** Applies a resource, and then those that it generates. */
  private async perform(task: Task, incoming: Influence, batch: Batch): Promise<Influence> {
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
        const event = { resource: ref, ...details };
        events.push(event);
        this.environment.tell(this.options.onEvent, event);
      },
    };
    let refreshed = false;
    let children: Task[] = [];
    try {
      if (incoming.failed)
        turn.record({ status: 'skipped', message: `it depends on ${incoming.failed}, which failed` });
      else {
        await this.resolveDeferred(instance);
        await this.prefetchOnce(provider, instance.deferred.size === 0 ? batch : batchOf([task]));
        if (await synchronize(turn)) {
          refreshed = await refresh(turn, incoming);
          children = await this.generate(turn);
        }
      }
    } catch (cause) {
      turn.record({ status: 'failed', message: instance.secrets.scrub(messageOf(cause)) });
    }
    const status = statusOf(events);
    const line = at?.source.lineAt(at.span.start);
    this.reports.push({ resource: ref, status, refreshed, events, file: at?.source.name, line });

    const outgoing = new Influence();
    outgoing.failed = incoming.failed ?? (status === 'failed' ? ref : undefined);
    if (status === 'changed') outgoing.changed.add(ref);
    if (status === 'noop') outgoing.wouldChange.add(ref);
    const siblings = batchOf(children);
    for (const child of children) outgoing.add(await this.perform(child, new Influence(), siblings), true);
    return outgoing;
  }

  private async resolveDeferred(instance: Instance): Promise<void> {
    if (instance.deferred.size === 0) return;
    for (const [name, value] of instance.deferred) instance.set(name, await this.environment.resolve(value));
    instance.complete();
  }

  private prefetchOnce(provider: Provider, { tasks, prefetches }: Batch): Promise<void> {
    let prefetch = prefetches.get(provider);
    if (!prefetch) {
      const instances = tasks.filter((task) => task.provider === provider).map(({ instance }) => instance);
      // What it says may be about any of them.
      const secrets = new Secrets();
      for (const instance of instances) secrets.inherit(instance.secrets);
      prefetch = this.prefetch(provider, instances, secrets).catch((cause: unknown) => {
        throw new Error(secrets.scrub(messageOf(cause)));
      });
      prefetches.set(provider, prefetch);
    }
    return prefetch;
  }

  private async prefetch(provider: Provider, instances: readonly Instance[], secrets: Secrets): Promise<void> {
    const { definition } = provider;
    const context = this.environment.contextOf(provider, { secrets });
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
      tasks.push({
        instance,
        provider: await this.environment.providers.choose(instance),
        noop: noop || instance.noop,
      });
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
  const named = causes.length > MOST_CAUSES_NAMED ? [...causes.slice(0, MOST_CAUSES_NAMED), 'others'] : causes;
  const message = `refreshed by ${listed(named, 'and')}`;
  if (isReal && (await action(instance.resource, context)) === false) return false;
  record({ status: isReal ? 'changed' : 'noop', message });
  return isReal;
}
