import { displayWidth } from '../diagnostics/render.js';
import { escapeControls, type Paint, type Style } from '../diagnostics/style.js';
import { ObjectValue, Type, ValueIterator } from '../types/index.js';
import { Hash } from '../values/hash.js';
import { doubleQuote, inspect, quote } from '../values/print.js';
import { Regexp } from '../values/regexp.js';
import { isList, isNumeric, type List, type Value } from '../values/value.js';

/** Where text is shown. */
export interface Screen {
  readonly width: number;
  readonly paint: Paint;
}

const MOST_ITEMS = 100;
const MOST_VALUES = 2000;
const MOST_CHARACTERS = 10_000;
const MOST_CHARACTERS_IN_ALL = 100_000;
const FEWEST_CHARACTERS = 40;
const INDENT = 2;
const TYPE_TOKEN = /'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*"|\/(?:[^/\\]|\\.)*\/|, | => |[^]/g;

/** A value's notation on one line, and the parts that it can be broken into. */
interface Shape {
  readonly text: string;
  readonly width: number;
  readonly parts?: Parts;
}

interface Parts {
  readonly open: Shape;
  readonly close: Shape;
  readonly items: readonly Item[];
  /** Whether several items may share a line. */
  readonly fills: boolean;
}

interface Item {
  readonly key?: Shape;
  readonly value: Shape;
}

/** Puppet notation for people: coloured, broken to fit the screen, and cut short where it is huge. */
export function pretty(value: Value, screen: Screen, column: number = 0): string {
  return layOut(new Shaper(screen.paint).shape(value), 0, screen.width - column, screen.width);
}

class Shaper {
  private valuesLeft = MOST_VALUES;
  private charactersLeft = MOST_CHARACTERS_IN_ALL;

  constructor(private readonly paint: Paint) {}

  shape(value: Value): Shape {
    this.valuesLeft--;
    if (typeof value === 'string') return this.cut(value, 'green', stringLiteral);
    if (isList(value)) return this.list(value, value.length);
    if (value instanceof Hash) return this.hash(value, '{', '}');
    if (value instanceof ObjectValue) return this.hash(value.initializer, `${value.typeName}({`, '})');
    if (value instanceof ValueIterator) return this.iterator(value);
    if (value instanceof Type) return this.type(inspect(value));
    return this.cut(inspect(value), styleOf(value), escapeAll);
  }

  private list(values: List, size: number | undefined): Shape {
    const items = this.items(size, (index) => ({ value: this.shape(values[index]) }));
    return group({ open: plain('['), close: plain(']'), items, fills: items.every(({ value }) => !value.parts) });
  }

  private hash({ keys, values }: Hash, open: string, close: string): Shape {
    const items = this.items(keys.length, (index) => ({
      key: this.shape(keys[index]),
      value: this.shape(values[index]),
    }));
    return group({ open: plain(open), close: plain(close), items, fills: false });
  }

  /** It may be endless, so its size is known only if it is small. */
  private iterator(iterator: ValueIterator): Shape {
    const first: Value[] = [];
    for (const value of iterator) if (first.push(value) > MOST_ITEMS) return this.list(first, undefined);
    return this.list(first, first.length);
  }

  private items(size: number | undefined, itemAt: (index: number) => Item): Item[] {
    const items: Item[] = [];
    while (items.length < Math.min(size ?? Infinity, MOST_ITEMS) && this.valuesLeft > 0)
      items.push(itemAt(items.length));
    if (items.length === size) return items;
    return [...items, { value: this.atom(size === undefined ? '…' : `… ${size - items.length} more`, 'dim') }];
  }

  /** A type is broken at the brackets and commas of its notation. */
  private type(notation: string): Shape {
    if (notation.length > Math.min(MOST_CHARACTERS, this.charactersLeft)) return this.cut(notation, 'cyan', escapeAll);
    this.charactersLeft -= notation.length;
    const tokens = (escapeAll(notation).match(TYPE_TOKEN) ?? []).reverse();
    const readItem = (): Shape => {
      let text = '';
      for (let token = tokens.at(-1); token && !/^(?:, | => |[\]}])$/.test(token); token = tokens.at(-1)) {
        text += tokens.pop();
        if (token === '[' && tokens.at(-1) === '{') return readGroup(text + tokens.pop(), 2);
        if (token === '[' || token === '{') return readGroup(text, 1);
      }
      return this.atom(text, 'cyan');
    };
    const readGroup = (open: string, brackets: number): Shape => {
      const items: Item[] = [];
      let after: string | undefined;
      do {
        const first = readItem();
        const isKey = tokens.at(-1) === ' => ' && tokens.pop() !== undefined;
        items.push(isKey ? { key: first, value: readItem() } : { value: first });
        after = tokens.pop();
      } while (after === ', ');
      const close = `${after ?? ''}${brackets > 1 ? (tokens.pop() ?? '') : ''}`;
      const fills = items.every(({ key, value }) => !key && !value.parts);
      return group({ open: this.atom(open, 'cyan'), close: this.atom(close, 'cyan'), items, fills });
    };
    const shape = readItem();
    const whole = this.atom(escapeAll(notation), 'cyan');
    // A notation that is not just lists in brackets stays on one line.
    return shape.width === whole.width && tokens.length === 0 ? shape : whole;
  }

  private cut(text: string, style: Style, write: (text: string) => string): Shape {
    const room = Math.max(FEWEST_CHARACTERS, Math.min(MOST_CHARACTERS, this.charactersLeft));
    this.charactersLeft -= Math.min(text.length, room);
    if (text.length <= room) return this.atom(write(text), style);
    const shown = text.slice(0, room).replace(/[\ud800-\udbff]$/, '');
    const start = this.atom(write(shown), style);
    const rest = this.atom(`… ${text.length - shown.length} more characters`, 'dim');
    return { text: start.text + rest.text, width: start.width + rest.width };
  }

  private atom(text: string, style: Style): Shape {
    return { text: this.paint(style, text), width: displayWidth(text) };
  }
}

function styleOf(value: Value): Style {
  if (value === null) return 'dim';
  if (isNumeric(value) || typeof value === 'boolean') return 'yellow';
  return value instanceof Regexp ? 'red' : 'magenta';
}

/** Escapes mean something only between double quotes. */
function stringLiteral(text: string): string {
  return escapeControls(text) === text ? quote(text) : escapeControls(doubleQuote(text));
}

function escapeAll(text: string): string {
  return escapeControls(text).replaceAll('\n', '\\n').replaceAll('\t', '\\t');
}

function plain(text: string): Shape {
  return { text, width: text.length };
}

function group(parts: Parts): Shape {
  const { open, close, items } = parts;
  if (items.length === 0) return plain(open.text + close.text);
  const texts = items.map(({ key, value }) => (key ? `${key.text} => ${value.text}` : value.text));
  const width = items.reduce((sum, { key, value }) => sum + keyWidth(key) + value.width + ', '.length, -', '.length);
  return { text: open.text + texts.join(', ') + close.text, width: open.width + width + close.width, parts };
}

function keyWidth(key: Shape | undefined): number {
  return key ? key.width + ' => '.length : 0;
}

/** `room` is what is left of the line on which the shape starts. */
function layOut({ text, width, parts }: Shape, indent: number, room: number, lineWidth: number): string {
  if (!parts || width <= room) return text;
  const inner = indent + INDENT;
  const innerRoom = lineWidth - inner;
  const lines = parts.fills
    ? filled(parts.items, innerRoom)
    : parts.items.map(({ key, value }) => {
        const laidOut = layOut(value, inner, innerRoom - keyWidth(key) - ','.length, lineWidth);
        return `${key ? `${key.text} => ` : ''}${laidOut},`;
      });
  const body = lines.map((line) => `${' '.repeat(inner)}${line}\n`).join('');
  return `${parts.open.text}\n${body}${' '.repeat(indent)}${parts.close.text}`;
}

function filled(items: readonly Item[], room: number): string[] {
  const lines: string[] = [];
  let used = Infinity;
  for (const { value } of items) {
    used += ' ,'.length + value.width;
    if (used <= room) lines[lines.length - 1] += ` ${value.text},`;
    else {
      lines.push(`${value.text},`);
      used = value.width + ','.length;
    }
  }
  return lines;
}
