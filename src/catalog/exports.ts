import { PoppetError, messageOf, raise } from '../diagnostics/error.js';
import { Source } from '../diagnostics/source.js';
import type { Run } from '../evaluator/run.js';
import type { ExportedResource, StoredResource } from '../evaluator/store.js';
import { readJson, writeJson } from '../formats/json.js';
import { spend } from '../values/budget.js';
import { Hash } from '../values/hash.js';
import type { Value } from '../values/value.js';
import type { QueryCollector } from './collector.js';
import { Compilation } from './compilation.js';
import { declareResource } from './declare.js';
import type { ResourceKind } from './kinds.js';
import { referenceText } from './references.js';
import { Resource } from './resource.js';
import { fromRichData, toRichData } from './rich-data.js';

/** Another node's export, as this run sees it. */
interface Offer {
  readonly stored: StoredResource;
  /** What queries look at. It is in no scope, so it has only the tags that it came with. */
  readonly sample: Resource;
  /** Why a parameter cannot be read here. That matters only if the resource is collected. */
  fault?: PoppetError;
  imported?: Resource;
}

/** Adds the other nodes' exports that a collector matches. Undefined when there is no store. */
export function importResources(collector: QueryCollector, compilation: Compilation): Resource[] | undefined {
  const { run } = compilation;
  if (!run.settings.store) {
    run.warnOnce('exported resources are not collected, since there is no store');
    return undefined;
  }
  const offers = offersOf(collector.kind, compilation);
  spend(offers.length);
  return offers
    .filter(({ sample }) => collector.query.matches(sample))
    .map((offer) => (offer.imported ??= importOffer(offer, collector, compilation)));
}

/** Replaces the node's exports with those of a run that has succeeded. */
export function saveExports(run: Run): void {
  const { store } = run.settings;
  if (!store) return;
  const declared = run.catalog instanceof Compilation ? run.catalog.resources.all : [];
  const exports = declared.filter(({ isExported }) => isExported).map(toExport);
  usingStore(run, () => store.replace(run.node.toLowerCase(), exports));
}

function usingStore<T>(run: Run, task: () => T): T {
  try {
    return run.budget.offTheClock(task);
  } catch (cause) {
    if (cause instanceof PoppetError) throw cause;
    return raise('host', `the store of exported resources failed: ${messageOf(cause)}`, { cause });
  }
}

function toExport(resource: Resource): ExportedResource {
  const { type, title, settings, at, ref } = resource;
  // A stage is the exporting node's own business, and only a class may be declared with one.
  const given = [...settings.values()].filter(({ name, value }) => value !== null && name !== 'stage');
  try {
    const parameters = Hash.from(given.map(({ name, value }) => [name, toRichData(value, 'whole')]));
    const place = at ? `${at.source.name}:${at.source.lineAt(at.span.start)}` : '';
    return { type, title, tags: resource.allTags(), parameters: writeJson(parameters), place };
  } catch (thrown) {
    if (!(thrown instanceof PoppetError) || thrown.code === 'limit') throw thrown;
    return raise(thrown.code, `cannot export ${ref}: ${thrown.message}`, { at });
  }
}

function offersByType(): Map<string, readonly Offer[]> {
  return new Map();
}

/** The store is asked once a run for each type, so all of its collectors see the same resources. */
function offersOf(kind: ResourceKind, compilation: Compilation): readonly Offer[] {
  const { run } = compilation;
  const known = run.state(offersByType);
  let offers = known.get(kind.typeName);
  if (!offers) {
    const ownName = run.node.toLowerCase();
    offers = findStored(kind.typeName, run)
      .filter(({ node }) => node !== ownName)
      .sort((a, b) => Number(a.node > b.node) - Number(a.node < b.node))
      .map((stored) => toOffer(stored, kind, compilation));
    known.set(kind.typeName, offers);
  }
  return offers;
}

function findStored(type: string, run: Run): readonly StoredResource[] {
  const { store, journal } = run.settings;
  const ask = (): readonly StoredResource[] | undefined => usingStore(run, () => store?.find(type));
  const found = journal ? journal.answer(`exports of ${type}`, ask) : ask();
  return Array.isArray(found) ? found : raise('host', "the store's find must return an array, and not a promise");
}

function toOffer(stored: StoredResource, kind: ResourceKind, { run, topScope }: Compilation): Offer {
  const sample = new Resource(kind, stored.title, undefined, undefined);
  const offer: Offer = { stored, sample };
  const attempt = (task: () => void): void => {
    try {
      task();
    } catch (thrown) {
      if (!(thrown instanceof PoppetError) || thrown.code === 'limit') throw thrown;
      offer.fault ??= thrown;
    }
  };
  sample.tags.addAll(stored.tags);
  attempt(() => {
    for (const [name, data] of parametersIn(stored).entries()) {
      attempt(() =>
        sample.set({ name: String(name), value: fromRichData(data, run.namespace), scope: topScope, at: undefined }),
      );
    }
  });
  return offer;
}

/** The reader's own error would quote the text, which may hold secrets. */
function parametersIn({ parameters }: StoredResource): Hash {
  let data: Value = null;
  try {
    data = readJson(new Source(parameters, 'an exported resource'));
  } catch (thrown) {
    if (!(thrown instanceof PoppetError) || thrown.code === 'limit') throw thrown;
  }
  return data instanceof Hash ? data : raise('input', 'its stored parameters are damaged');
}

function importOffer({ stored, sample, fault }: Offer, collector: QueryCollector, compilation: Compilation): Resource {
  const { kind, scope, at } = collector;
  if (fault) {
    raise(fault.code, `cannot collect ${referenceText(stored)} from node '${stored.node}': ${fault.message}`, { at });
  }
  const settings = [...sample.settings.values()].map((setting) => ({ ...setting, scope, at }));
  const declaration = { compilation, scope, at, form: 'regular', importedFrom: stored } as const;
  const resource = declareResource(kind, stored.title, settings, declaration);
  resource.takeTagsFrom(sample);
  return resource;
}
