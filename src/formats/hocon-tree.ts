import { reserveEntries, spend } from '../values/budget.js';
import type { Value } from '../values/value.js';

/** A node whose kind of value is known, though what is inside it may not be. */
export type Settled =
  /** `text` is how it was written, which a concatenation keeps. */
  | { readonly kind: 'scalar'; readonly value: Value; readonly text: string; readonly isQuoted?: boolean }
  | { readonly kind: 'list'; readonly items: readonly HoconNode[] }
  | HoconObject;

export interface HoconObject {
  readonly kind: 'object';
  readonly fields: ReadonlyMap<string, HoconNode>;
}

export interface Substitution {
  readonly kind: 'substitution';
  readonly path: readonly string[];
  readonly isOptional: boolean;
  readonly offset: number;
}

export type HoconNode =
  | Settled
  | Substitution
  | { readonly kind: 'concatenation'; readonly parts: readonly HoconNode[]; readonly offset: number }
  /** A key that was set twice, where the outcome depends on a substitution. */
  | { readonly kind: 'override'; readonly newer: HoconNode; readonly older: HoconNode };

export function isSettled(node: HoconNode): node is Settled {
  return node.kind === 'scalar' || node.kind === 'list' || node.kind === 'object';
}

/** The newer object's keys come first, as in Ruby's reader. */
export function mergeObjects(newer: HoconObject, older: HoconObject): HoconObject {
  const size = newer.fields.size + older.fields.size;
  spend(size);
  reserveEntries(newer.fields.size);
  const fields = new Map(newer.fields);
  for (const [key, node] of older.fields) {
    const replacement = fields.get(key);
    fields.set(key, replacement ? override(replacement, node) : node);
  }
  return { kind: 'object', fields };
}

/** What a key holds after it is set again: objects merge, and anything else replaces. */
export function override(newer: HoconNode, older: HoconNode): HoconNode {
  if (newer.kind === 'scalar' || newer.kind === 'list') return newer;
  if (newer.kind === 'override') return { ...newer, older: override(newer.older, older) };
  if (newer.kind !== 'object' || !isSettled(older)) return { kind: 'override', newer, older };
  return older.kind === 'object' ? mergeObjects(newer, older) : newer;
}
