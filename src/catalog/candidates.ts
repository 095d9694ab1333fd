import { spend, spendOnText } from '../values/budget.js';
import { toList } from '../values/lists.js';
import type { List } from '../values/value.js';
import type { Query } from './query.js';
import type { ResourceTable } from './resource-table.js';
import type { Resource } from './resource.js';

/** An index costs several scans to build, so it pays only when many collectors ask about one attribute. */
const SCANS_BEFORE_INDEX = 16;
const FEWEST_INDEXED = 200;

interface Index {
  scans: number;
  /** How many resources of the type it covers. */
  size: number;
  /** Positions among the resources of the type. */
  readonly byText: Map<string, number[]>;
}

/** Narrows down what collectors must look at, for one round. Nothing but collectors changes resources during it. */
export class Candidates {
  /** By attribute, and then by type. */
  private readonly indexes = new Map<string, Map<string, Index>>();

  constructor(private readonly resources: ResourceTable) {}

  /** All resources that the query may match, in the order of their declaration. */
  for(typeName: string, { needs }: Query): readonly Resource[] {
    const all = this.resources.ofType(typeName);
    const found = (needs && all.length >= FEWEST_INDEXED && this.narrowed(all, typeName, needs)) || all;
    spend(found.length);
    return found;
  }

  private narrowed(
    all: readonly Resource[],
    typeName: string,
    needs: NonNullable<Query['needs']>,
  ): Resource[] | undefined {
    const lists = needs.map(({ attribute, text }) => {
      const index = this.indexOf(attribute, typeName);
      if (++index.scans <= SCANS_BEFORE_INDEX) return undefined;
      for (; index.size < all.length; index.size++) add(all[index.size], index.size, attribute, index.byText);
      return index.byText.get(text) ?? [];
    });
    if (!lists.every((list) => list !== undefined)) return undefined;
    return [...new Set(lists.flat())].sort((first, second) => first - second).map((position) => all[position]);
  }

  /** Must be called when a collector has changed this attribute. */
  forget(attribute: string): void {
    this.indexes.delete(attribute);
  }

  private indexOf(attribute: string, typeName: string): Index {
    const byType = this.indexes.get(attribute) ?? new Map<string, Index>();
    const index = byType.get(typeName) ?? { scans: 0, size: 0, byText: new Map() };
    this.indexes.set(attribute, byType.set(typeName, index));
    return index;
  }
}

function add(resource: Resource, position: number, attribute: string, byText: Index['byText']): void {
  const values = attribute === 'tag' ? reachingTags(resource) : toList(resource.get(attribute) ?? null);
  spend(values.length + 1);
  for (const value of values) {
    if (typeof value !== 'string') continue;
    spendOnText(value.length);
    const text = value.toLowerCase();
    const list = byText.get(text);
    if (list) list.push(position);
    else byText.set(text, [position]);
  }
}

/** Those for which `hasTag` holds. */
function reachingTags(resource: Resource): List {
  const tags: string[] = [];
  for (let at: Resource | undefined = resource; at; at = at.scope?.resource)
    for (const tag of at.tags.list) tags.push(tag);
  return tags;
}
