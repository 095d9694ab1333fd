import type { Catalog, CatalogResource } from '../catalog/catalog.js';
import { referenceText } from '../catalog/references.js';
import { PoppetError, messageOf, raise } from '../diagnostics/error.js';
import type { Value } from '../values/value.js';
import type { Environment } from './environment.js';
import { Step, inOrder } from './graph.js';
import { immediate } from './hooks.js';
import type { Instance } from './instance.js';
import type { Provider } from './provider.js';

export interface Task {
  readonly instance: Instance;
  readonly provider: Provider;
  /** What the resource says, or else the nearest container that says anything. */
  readonly noop: boolean | undefined;
}

/** A container has two steps, and its contents go between them. A resource's `start` is its `end`. */
interface Span {
  readonly start: Step<Task>;
  readonly end: Step<Task>;
}

const MOST_PROBLEMS_SHOWN = 10;

const AUTOMATIC = [
  { key: 'autorequire', isEarlier: true, refreshes: false },
  { key: 'autosubscribe', isEarlier: true, refreshes: true },
  { key: 'autobefore', isEarlier: false, refreshes: false },
  { key: 'autonotify', isEarlier: false, refreshes: true },
] as const;

/** Checks a whole catalog and puts it in order. Nothing is changed yet, so any problem stops everything. */
export async function planOf(catalog: Catalog, environment: Environment): Promise<Step<Task>[]> {
  const spans = await spansOf(catalog, environment);
  for (const { source, target } of catalog.edges) {
    const [outer, inner] = [spans.get(source), spans.get(target)];
    if (!outer || !inner) continue;
    outer.start.precede(inner.start, true);
    inner.end.precede(outer.end, true);
  }
  for (const { source, target, refreshes } of catalog.relationships()) {
    const [earlier, later] = [spans.get(source), spans.get(target)];
    if (earlier && later) earlier.end.precede(later.start, refreshes);
    else {
      const [real, virtual] = earlier ? [source, target] : [target, source];
      const at = spans.get(real)?.start.at;
      raise('evaluation', `${real} is related to ${virtual}, which is virtual and not realized`, { at });
    }
  }
  for (const span of spans.values()) addAutomatic(span, spans, environment);
  return inOrder([...new Set([...spans.values()].flatMap(({ start, end }) => [start, end]))]);
}

async function spansOf(catalog: Catalog, environment: Environment): Promise<Map<string, Span>> {
  const spans = new Map<string, Span>();
  const problems: PoppetError[] = [];
  const inheritedNoop = await noopOfContainers(catalog, environment);
  for (const [rank, resource] of catalog.resources.entries()) {
    if (resource.virtual) continue;
    const ref = referenceText(resource);
    try {
      const task = resource.container ? undefined : await taskOf(resource, inheritedNoop(ref), environment);
      // A container's own steps do nothing, so they never wait for their turn.
      const start = new Step(ref, task ? rank : -1, task, resource.at);
      const end = task ? start : new Step<Task>(ref, -1, undefined, resource.at);
      if (!task) start.precede(end, false);
      spans.set(ref, { start, end });
    } catch (error) {
      if (!(error instanceof PoppetError)) throw error;
      problems.push(error);
    }
  }
  if (problems.length > 0) throw together(problems);
  return spans;
}

async function taskOf(resource: CatalogResource, noop: boolean | undefined, environment: Environment): Promise<Task> {
  const instance = await environment.declare(resource);
  return { instance, provider: await environment.providers.choose(instance), noop: instance.noop ?? noop };
}

async function noopOfContainers(
  catalog: Catalog,
  environment: Environment,
): Promise<(ref: string) => boolean | undefined> {
  const stated = new Map<string, Value>();
  for (const resource of catalog.resources) {
    if (resource.container) stated.set(referenceText(resource), await environment.resolveNow(resource, 'noop'));
  }
  const parents = new Map<string, string>();
  // A contained class is in a stage too, which is the further of the two.
  for (const { source, target } of catalog.edges)
    if (!parents.has(target) || !source.startsWith('Stage[')) parents.set(target, source);
  return (ref) => {
    const seen = new Set<string>();
    for (let outer = parents.get(ref); outer !== undefined && !seen.has(outer); outer = parents.get(outer)) {
      const noop = stated.get(outer);
      if (noop !== undefined && noop !== null) return !['false', 'no'].includes(String(noop));
      seen.add(outer);
    }
    return undefined;
  };
}

function together([first, ...others]: readonly PoppetError[]): PoppetError {
  if (others.length === 0) return first;
  const lines = others.slice(0, MOST_PROBLEMS_SHOWN).map(({ range, message }) => {
    const place = range ? `${range.file}:${range.start.line}:${range.start.column}: ` : '';
    return `\n    ${place}${message.replaceAll('\n', '\n    ')}`;
  });
  first.message += `\n  and ${others.length} more:${lines.join('')}${others.length > lines.length ? '\n    …' : ''}`;
  return first;
}

/** An explicit relationship in the other direction wins over an automatic one. */
function addAutomatic(own: Span, spans: ReadonlyMap<string, Span>, environment: Environment): void {
  const { task } = own.start;
  if (!task) return;
  const { instance, provider } = task;
  for (const { key, isEarlier, refreshes } of AUTOMATIC) {
    for (const [type, namesOf] of Object.entries(instance.type.definition[key] ?? {})) {
      let names: ReturnType<typeof namesOf>;
      try {
        names = immediate(key, namesOf(instance.attributes, environment.contextOf(provider, instance)));
      } catch (cause) {
        // It may have needed a value that is not known yet.
        if (instance.deferred.size > 0) continue;
        raise('host', `${key} of ${instance.ref} failed: ${instance.secrets.scrub(messageOf(cause))}`, {
          at: instance.at,
          cause,
        });
      }
      for (const name of [names].flat()) {
        const ref = typeof name === 'string' && name !== '' ? environment.find(type, name) : undefined;
        const other = ref === undefined ? undefined : spans.get(ref);
        if (!other || other === own) continue;
        const [earlier, later] = isEarlier ? [other, own] : [own, other];
        if (later.end.next.has(earlier.start)) continue;
        if (!earlier.end.next.has(later.start)) earlier.end.automatic.add(later.start);
        earlier.end.precede(later.start, refreshes);
      }
    }
  }
}
