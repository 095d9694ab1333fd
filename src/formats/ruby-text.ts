import { descend, reserveText } from '../values/budget.js';
import { Hash } from '../values/hash.js';
import { toText } from '../values/print.js';
import { Regexp } from '../values/regexp.js';
import { Sensitive } from '../values/sensitive.js';
import { joinText } from '../values/text.js';
import { DEFAULT, RichValue, isList, type Value } from '../values/value.js';

const ESCAPES = new Map(
  Array.from('\x07\b\t\n\v\f\r\x1b"\\#', (character, index) => [character, `\\${'abtnvfre"\\#'[index]}`]),
);

/** The text that Ruby gives a value where a format needs a string, as for a JSON key: `[1, "a", nil]`. */
export function rubyText(value: Value): string {
  if (value instanceof Regexp) return regexpText(value.toString().slice(1, -1));
  return isList(value) || value instanceof Hash ? notation(value, 0) : toText(value);
}

/** Ruby's `inspect`. */
export function rubyNotation(value: Value): string {
  return notation(value, 0);
}

/** A group that states its flags, `(?i-mx:a)`. Flags that the pattern sets for the whole of itself move up into it. */
function regexpText(source: string): string {
  const [opening = '', flags = '', closer] = /^\(\?([mix]*)(?:-[mix]*)?([:)])/.exec(source) ?? [];
  const body = source.slice(opening.length, closer === ':' ? -1 : undefined);
  if (closer === ':' && !(source.endsWith(')') && staysInGroup(body))) return `(?-mix:${source})`;
  const on = ['m', 'i', 'x'].filter((flag) => flags.includes(flag)).join('');
  const off = ['m', 'i', 'x'].filter((flag) => !flags.includes(flag)).join('');
  return `(?${on}${off && '-'}${off}:${body})`;
}

function staysInGroup(body: string): boolean {
  let depth = 0;
  let inClass = false;
  for (const [token] of body.matchAll(/\\[^]|[()[\]]/g)) {
    if (token === '[' || token === ']') inClass = token === '[';
    else if (!inClass && token === '(') depth++;
    else if (!inClass && token === ')' && --depth < 0) return false;
  }
  return true;
}

function notation(value: Value, depth: number): string {
  if (value === null) return 'nil';
  if (value === DEFAULT) return ':default';
  if (value instanceof Regexp) return value.toString();
  if (value instanceof Sensitive) return `#<${value.toString()}>`;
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
    return ESCAPES.get(found) ?? `\\u${found.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}`;
  };
  return `"${text.replace(/[\0-\x1f\x7f-\x84\x86-\x9f\u2028\u2029"\\]|#(?=[{$@])/gu, escape)}"`;
}
