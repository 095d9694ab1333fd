import { raise } from '../diagnostics/error.js';
import { MOST_NAMES } from '../types/index.js';
import { retain, spend, spendOnText } from '../values/budget.js';
import { flatten } from '../values/lists.js';
import { preview, toText } from '../values/print.js';
import { remembering } from '../values/remembering.js';
import type { Value } from '../values/value.js';

const PLAIN_TAG = /^\w[\w:.-]*$/;
const TAG = /^[\p{Alphabetic}\p{Nd}_][\p{Alphabetic}\p{Nd}_:.-]*$/u;

/** The tags that a text stands for: itself in lower case, and each part of one like `a::b`. None if it cannot be a tag. */
export function tagsIn(text: string): readonly string[] {
  spendOnText(text.length);
  if (!PLAIN_TAG.test(text) && !TAG.test(text)) return [];
  const tag = text.toLowerCase();
  if (!tag.includes('::')) return [tag];
  // Before it is split: there may be a part for every three characters.
  spend(tag.length);
  retain(tag.length, Math.floor(tag.length / 3));
  return [...new Set([tag, ...tag.split('::')])].filter((part) => part !== '');
}

/** `tagsIn` for the names of types and classes, which come up again and again. */
export const tagsInName = remembering(tagsIn, MOST_NAMES);

/** Up to this many tags, a scan beats an index. */
const SCAN_LIMIT = 32;

/** A set of tags that only grows, so that a count stands for all that it held at some time. */
export class Tags {
  private index: Set<string> | undefined = undefined;

  /** The array is kept, and must have no repeats. */
  constructor(readonly list: string[]) {}

  /** It need not look at the first `skipped`. */
  has(tag: string, skipped: number = 0): boolean {
    const { list } = this;
    if (list.length <= skipped) return false;
    return list.length <= SCAN_LIMIT ? list.includes(tag, skipped) : (this.index ??= new Set(list)).has(tag);
  }

  /** Returns whether the tag was new. */
  add(tag: string): boolean {
    if (this.has(tag)) return false;
    this.list.push(tag);
    this.index?.add(tag);
    return true;
  }

  addAll(tags: readonly string[]): void {
    for (let index = 0; index < tags.length; index++) this.add(tags[index]);
  }
}

export function addTags(tags: Tags, value: Value): void {
  for (const tag of flatten([value])) {
    if (tag === null) continue;
    const found = tagsInName(toText(tag));
    spend(found.length);
    for (const each of found) if (tags.add(each)) retain(each.length, 1);
    if (found.length > 0) continue;
    raise('evaluation', `${preview(tag)} cannot be a tag`, {
      hint: "a tag has letters, digits, '_', ':', '.' and '-', and starts with a letter, a digit or '_'",
    });
  }
}
