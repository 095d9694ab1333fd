import { descend, reserveText } from '../values/budget.js';
import { Hash } from '../values/hash.js';
import { toText } from '../values/print.js';
import { joinText } from '../values/text.js';
import { RichValue, isList, type Value } from '../values/value.js';

const ESCAPES = new Map(
  Array.from('\x07\b\t\n\v\f\r\x1b"\\#', (character, index) => [character, `\\${'abtnvfre"\\#'[index]}`]),
);

/** The text that Ruby gives a value where a format needs a string, as for a JSON key: `[1, "a", nil]`. */
export function rubyText(value: Value): string {
  return isList(value) || value instanceof Hash ? notation(value, 0) : toText(value);
}

function notation(value: Value, depth: number): string {
  if (value === null) return 'nil';
  if (typeof value === 'string' || value instanceof RichValue) return quoted(value.toString());
  if (isList(value)) {
    const inner = descend(depth, value.length);
    const items = value.map((item) => notation(item, inner));
    return `[${joinText(items, ', ')}]`;
  }
  if (!(value instanceof Hash)) return toText(value);
  const inner = descend(depth, value.size);
  const entries = value.map((key, item) => `${notation(key, inner)}=>${notation(item, inner)}`);
  return `{${joinText(entries, ', ')}}`;
}

function quoted(text: string): string {
  reserveText(text.length);
  const escape = (found: string): string => {
    reserveText(8);
    if (found === '\x7f') return '\\x7F';
    return ESCAPES.get(found) ?? `\\u${found.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}`;
  };
  return `"${text.replace(/[\p{Cc}\u2028\u2029"\\]|#(?=[{$@])/gu, escape)}"`;
}
