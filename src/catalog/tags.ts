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
  return [tag, ...tag.split('::').filter((part) => part !== '')];
}

/** `tagsIn` for the names of types and classes, which come up again and again. */
export const tagsInName = remembering(tagsIn, MOST_NAMES);

export function addTags(tags: Set<string>, value: Value): void {
  for (const tag of flatten([value])) {
    if (tag === null) continue;
    const found = tagsInName(toText(tag));
    spend(found.length);
    for (const each of found) if (tags.size < tags.add(each).size) retain(each.length, 1);
    if (found.length > 0) continue;
    raise('evaluation', `${preview(tag)} cannot be a tag`, {
      hint: "a tag has letters, digits, '_', ':', '.' and '-', and starts with a letter, a digit or '_'",
    });
  }
}
