import { descend, reserveText } from './budget.js';
import { Hash } from './hash.js';
import { formatFloat } from './numbers.js';
import { joinText, sliceText } from './text.js';
import { DEFAULT, Float, RichValue, isInteger, isList, type List, type Value } from './value.js';

type Printer = (value: Value, depth: number) => string;

function printCollection(collection: List | Hash, depth: number, print: Printer): string {
  if (isList(collection)) {
    const inner = descend(depth, collection.length);
    const items = collection.map((item) => print(item, inner));
    return `[${joinText(items, ', ')}]`;
  }
  const inner = descend(depth, collection.size);
  const entries = collection.map((key, item) => `${print(key, inner)} => ${print(item, inner)}`);
  return `{${joinText(entries, ', ')}}`;
}

function textAt(value: Value, depth: number): string {
  if (typeof value !== 'object') return String(value);
  if (value === null) return '';
  if (value instanceof Float) return formatFloat(value.value);
  return value instanceof RichValue ? value.toString() : printCollection(value, depth, textAt);
}

function notationAt(value: Value, depth: number): string {
  if (typeof value === 'string') return quote(value);
  if (value === null) return 'undef';
  if (value instanceof RichValue) return value.inspect();
  return isList(value) || value instanceof Hash ? printCollection(value, depth, notationAt) : textAt(value, depth);
}

/** The text that `"${value}"` gives. */
export function toText(value: Value): string {
  return typeof value === 'string' ? value : textAt(value, 0);
}

/** Puppet notation: `{'a' => [1, 1.0, undef]}`. */
export function inspect(value: Value): string {
  return notationAt(value, 0);
}

const ESCAPES = new Map(Object.entries({ '\t': '\\t', '\n': '\\n', '\r': '\\r', '"': '\\"', $: '\\$', '\\': '\\\\' }));

/** A string as Puppet writes it: in single quotes, unless it has control characters. */
export function quote(text: string): string {
  reserveText(text.length);
  if (/[\x00-\x1f]/.test(text)) return doubleQuote(text);
  return `'${text.replace(/\\[^]|'/g, (found) => (found === "'" ? "\\'" : found))}'`;
}

export function doubleQuote(text: string): string {
  reserveText(text.length);
  const escape = (found: string): string => {
    reserveText(8);
    return ESCAPES.get(found) ?? `\\u{${found.charCodeAt(0).toString(16).toUpperCase()}}`;
  };
  return `"${text.replace(/[\x00-\x1f"$\\]/g, escape)}"`;
}

/** The name of a value's type without parameters: `Integer`, `Array`, `Undef`. */
export function kindName(value: Value): string {
  if (value === null) return 'Undef';
  if (typeof value === 'string') return 'String';
  if (typeof value === 'boolean') return 'Boolean';
  if (isInteger(value)) return 'Integer';
  if (value instanceof Float) return 'Float';
  if (isList(value)) return 'Array';
  return value instanceof Hash ? 'Hash' : value.typeName;
}

const PREVIEW_LENGTH = 60;

/** The start of a value's notation, for messages. It is cheap however large the value is. */
export function preview(value: Value, room: number = PREVIEW_LENGTH): string {
  if (typeof value === 'string') return quote(shorten(value, room));
  // An iterator's notation is all of its elements, which may be endless.
  if (value instanceof RichValue && Symbol.iterator in value) return value.typeName;
  if (!isList(value) && !(value instanceof Hash)) return shorten(inspect(value), PREVIEW_LENGTH);
  const size = isList(value) ? value.length : value.size;
  let text = '';
  for (let index = 0; index < size; index++) {
    if (index > 0) text += ', ';
    if (text.length >= room) {
      text += '…';
      break;
    }
    if (!isList(value)) text += `${preview(value.keys[index], room - text.length - 2)} => `;
    text += preview((isList(value) ? value : value.values)[index], room - text.length - 2);
  }
  return isList(value) ? `[${text}]` : `{${text}}`;
}

function shorten(text: string, room: number): string {
  const length = Math.max(room, 12);
  return text.length > length + 1 ? `${sliceText(text.slice(0, length * 2), 0, length)}…` : text;
}

/** A value's kind and the start of its notation, for messages: `String '80'`. */
export function describe(value: Value): string {
  const [kind, notation] = [kindName(value), preview(value)];
  return value === null || value === DEFAULT || notation.startsWith(kind) ? notation : `${kind} ${notation}`;
}

/** The way into a value, as Puppet indexes it: `['vhosts'][3]`. */
export function describePath(path: List): string {
  return path.map((key) => `[${preview(key)}]`).join('');
}
