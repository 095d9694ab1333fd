import { raise } from '../diagnostics/error.js';
import { flatten } from '../values/lists.js';
import { preview, toText } from '../values/print.js';
import type { Value } from '../values/value.js';

const PLAIN_TAG = /^\w[\w:.-]*$/;
const TAG = /^[\p{Alphabetic}\p{Nd}_][\p{Alphabetic}\p{Nd}_:.-]*$/u;

/** Adds a tag in lower case, and each part of one like `a::b`. Returns false if the text cannot be a tag. */
export function addTagIfValid(tags: Set<string>, text: string): boolean {
  if (!PLAIN_TAG.test(text) && !TAG.test(text)) return false;
  const tag = text.toLowerCase();
  tags.add(tag);
  if (tag.includes('::')) for (const part of tag.split('::')) if (part !== '') tags.add(part);
  return true;
}

export function addTags(tags: Set<string>, value: Value): void {
  for (const tag of flatten([value])) {
    if (tag === null || addTagIfValid(tags, toText(tag))) continue;
    raise('evaluation', `${preview(tag)} cannot be a tag`, {
      hint: "a tag has letters, digits, '_', ':', '.' and '-', and starts with a letter, a digit or '_'",
    });
  }
}
