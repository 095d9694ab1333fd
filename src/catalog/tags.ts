import { raise } from '../diagnostics/error.js';
import { MOST_NAMES } from '../types/index.js';
import { flatten } from '../values/lists.js';
import { preview, toText } from '../values/print.js';
import { remembering } from '../values/remembering.js';
import type { Value } from '../values/value.js';

const PLAIN_TAG = /^\w[\w:.-]*$/;
const TAG = /^[\p{Alphabetic}\p{Nd}_][\p{Alphabetic}\p{Nd}_:.-]*$/u;

/** The tags that a text stands for: itself in lower case, and each part of one like `a::b`. None if it cannot be a tag. */
export function tagsIn(text: string): readonly string[] {
  if (!PLAIN_TAG.test(text) && !TAG.test(text)) return [];
  const tag = text.toLowerCase();
  return tag.includes('::') ? [tag, ...tag.split('::').filter((part) => part !== '')] : [tag];
}

/** `tagsIn` for the names of types and classes, which come up again and again. */
export const tagsInName = remembering(tagsIn, MOST_NAMES);

export function addTags(tags: Set<string>, value: Value): void {
  for (const tag of flatten([value])) {
    if (tag === null) continue;
    const found = tagsInName(toText(tag));
    for (const each of found) tags.add(each);
    if (found.length > 0) continue;
    raise('evaluation', `${preview(tag)} cannot be a tag`, {
      hint: "a tag has letters, digits, '_', ':', '.' and '-', and starts with a letter, a digit or '_'",
    });
  }
}
