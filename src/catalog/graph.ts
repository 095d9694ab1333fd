import { flatten } from '../values/lists.js';
import { RELATIONSHIP_METAPARAMETERS } from './description.js';
import { referenceOf } from './references.js';
import type { ResourceTable } from './resource-table.js';

/** `source` comes before `target`. Both are references by title, even where the manifest used an alias. */
export interface CatalogRelationship {
  readonly source: string;
  readonly target: string;
  /** A change to the source refreshes the target. */
  readonly refreshes: boolean;
}

/** What `before`, `require`, `notify`, `subscribe` and the arrows say, with each pair of resources once. */
export function relationshipsIn(resources: ResourceTable): CatalogRelationship[] {
  const byPair = new Map<string, CatalogRelationship>();
  for (const resource of resources.all) {
    if (resource.isVirtual) continue;
    for (const name of RELATIONSHIP_METAPARAMETERS) {
      for (const value of flatten([resource.get(name) ?? null])) {
        const reference = referenceOf(value);
        const other = reference && resources.find(reference);
        if (!other) continue;
        const pair = name === 'before' || name === 'notify' ? [resource.ref, other.ref] : [other.ref, resource.ref];
        const key = JSON.stringify(pair);
        const refreshes = name === 'notify' || name === 'subscribe' || byPair.get(key)?.refreshes === true;
        byPair.set(key, { source: pair[0], target: pair[1], refreshes });
      }
    }
  }
  return [...byPair.values()];
}
