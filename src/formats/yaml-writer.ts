import { raise } from '../diagnostics/error.js';
import { descend } from '../values/budget.js';
import { Hash } from '../values/hash.js';
import { formatFloat } from '../values/numbers.js';
import { Regexp } from '../values/regexp.js';
import { textLength } from '../values/text.js';
import { DEFAULT, Float, RichValue, isList, type List, type Value } from '../values/value.js';
import { Output } from './output.js';
import { RawBytes, asRubyObject } from './ruby-objects.js';
import { LINE_BREAK, YamlEmitter, usableStyle, type ScalarStyle } from './yaml-emitter.js';
import { readsAsItself } from './yaml-scalars.js';

export interface YamlOptions {
  /** Spaces a level, from 2 to 9. Any other number means 2. */
  readonly indentation?: number | undefined;
  /** Strings longer than this become folded blocks, and -1 turns folding off. Without it, lines fold after 80. */
  readonly lineWidth?: number | undefined;
  /** Starts with `%YAML 1.1`. */
  readonly header?: boolean | undefined;
  /** Puts every collection in brackets and every scalar in double quotes. */
  readonly canonical?: boolean | undefined;
}

/** One YAML document, exactly as Ruby writes it, but never with aliases. Ranges, URIs and types become their text. */
export function writeYaml(value: Value, options: YamlOptions = {}): string {
  return new YamlWriter(new Output(value), options).document(value);
}

const DEFAULT_WIDTH = 80;
/** A key of more bytes than this is written after `? `. */
const LONGEST_SIMPLE_KEY = 128;
/** The indentation of the document itself, which the outermost collection does not add to. */
const ROOT = -1;
/** Most strings are like this, and need no closer look. */
const OBVIOUSLY_PLAIN = /^[A-Za-z][\w./-]{5,40}$/;

type Role = 'item' | 'value' | 'key';

class YamlWriter {
  private readonly emitter: YamlEmitter;
  private readonly foldAbove: number;

  constructor(
    output: Output,
    private readonly options: YamlOptions,
  ) {
    const { indentation = 2, lineWidth } = options;
    if (lineWidth !== undefined && lineWidth < -1) {
      raise('evaluation', `the line width must be -1, for no folding, or more, not ${lineWidth}`);
    }
    const step = indentation >= 2 && indentation <= 9 ? indentation : 2;
    const width =
      lineWidth === -1 ? Infinity : lineWidth !== undefined && lineWidth > step * 2 ? lineWidth : DEFAULT_WIDTH;
    this.emitter = new YamlEmitter(output, step, width);
    this.foldAbove = lineWidth === undefined || lineWidth === -1 ? Infinity : lineWidth;
  }

  document(value: Value): string {
    const { emitter } = this;
    if (this.options.header) emitter.output.write('%YAML 1.1\n');
    emitter.token('---');
    if (this.options.canonical) {
      emitter.indent(0);
      this.canonicalNode(value, 0, 0);
    } else this.node(value, ROOT, 'item', 0);
    emitter.indent(0);
    if (emitter.openEnded) emitter.output.write('...\n');
    return emitter.output.finish();
  }

  /** `outer` is the indentation of the collection that holds the value. */
  private node(value: Value, outer: number, role: Role, depth: number): void {
    const { emitter } = this;
    const inner = Math.max(outer, 0) + emitter.step;
    const object = asRubyObject(value);
    if (object) {
      emitter.token(`!ruby/object:${object[0]}`);
      this.mapping(object[1], outer === ROOT ? 0 : inner, depth);
    } else if (value instanceof RawBytes) {
      emitter.token('!binary');
      emitter.scalar(value.toString(), 'literal', inner, false);
    } else if (value === DEFAULT) emitter.token(':default');
    else if (value instanceof Regexp) {
      const text = value.toString();
      emitter.token('!ruby/regexp');
      emitter.scalar(text, usableStyle(text, 'plain', role === 'key'), inner, role === 'key');
    } else if (typeof value === 'string' || value instanceof RichValue)
      this.string(value.toString(), inner, role === 'key');
    else if (isList(value)) this.sequence(value, outer === ROOT ? 0 : role === 'value' ? outer : inner, depth);
    else if (value instanceof Hash) this.mapping(value, outer === ROOT ? 0 : inner, depth);
    else if (value instanceof Float) emitter.token(floatText(value.value));
    else if (value !== null) emitter.token(String(value));
    else if (role === 'key') emitter.token("! ''");
  }

  private sequence(items: List, indent: number, depth: number): void {
    const inner = descend(depth, items.length);
    if (items.length === 0) this.emitter.token('[]');
    for (const item of items) {
      this.emitter.bullet('-', indent);
      this.node(item, indent, 'item', inner);
    }
  }

  private mapping({ keys, values }: Hash, indent: number, depth: number): void {
    const { emitter } = this;
    const inner = descend(depth, keys.length);
    if (keys.length === 0) emitter.token('{}');
    keys.forEach((key, position) => {
      const isSimple = isSimpleKey(key);
      if (isSimple) emitter.indent(indent);
      else emitter.bullet('?', indent);
      this.node(key, indent, isSimple ? 'key' : 'item', inner);
      if (isSimple) emitter.attach(':');
      else emitter.bullet(':', indent);
      this.node(values[position], indent, isSimple ? 'value' : 'item', inner);
    });
  }

  private canonicalNode(value: Value, outer: number, depth: number): void {
    const { emitter } = this;
    const indent = outer + emitter.step;
    if (!isList(value) && !(value instanceof Hash)) {
      const [tag, text] = canonicalScalar(value);
      if (tag) emitter.token(tag);
      return emitter.scalar(text, 'double', indent, false);
    }
    const items = isList(value) ? value : value.values;
    const inner = descend(depth, items.length);
    emitter.token(isList(value) ? '[' : '{');
    items.forEach((item, position) => {
      emitter.indent(indent);
      if (value instanceof Hash) {
        emitter.token('?');
        this.canonicalNode(value.keys[position], indent, inner);
        emitter.indent(indent);
        emitter.token(':');
      }
      this.canonicalNode(item, indent, inner);
      emitter.attach(',');
    });
    if (items.length > 0) emitter.indent(outer);
    emitter.attach(isList(value) ? ']' : '}');
  }

  private string(text: string, indent: number, isKey: boolean): void {
    if (text === '<<') return this.emitter.token("!!str '<<'");
    if (text.length <= this.foldAbove && OBVIOUSLY_PLAIN.test(text)) return this.emitter.token(text);
    this.emitter.scalar(text, usableStyle(text, this.wantedStyle(text), isKey), indent, isKey);
  }

  private wantedStyle(text: string): ScalarStyle {
    const newline = text.indexOf('\n');
    const body = text.length - (text.endsWith('\n\n') ? 2 : 1);
    if (newline >= 0 && newline < body) return 'literal';
    if (text === 'y' || text === 'n') return 'double';
    if (text.length > this.foldAbove && textLength(text) > this.foldAbove) return 'folded';
    if (text.endsWith('\n\n') || (startsWithSymbol(text) && !text.includes('"', 1))) return 'double';
    return !readsAsItself(text) || /^0\d*[89]/.test(text) ? 'single' : 'plain';
  }
}

/** The tag `!` tells a reader to ignore the quotes. */
function canonicalScalar(value: Exclude<Value, List | Hash>): [tag: string, text: string] {
  if (value === null) return ['!!null', ''];
  if (value === DEFAULT) return ['!', ':default'];
  if (value instanceof Float) return ['!', floatText(value.value)];
  if (value instanceof Regexp) return ['!ruby/regexp', value.toString()];
  if (value === '<<') return ['!!str', value];
  return [typeof value === 'string' || value instanceof RichValue ? '' : '!', value.toString()];
}

function startsWithSymbol(text: string): boolean {
  return text.charCodeAt(0) < 0x80 ? /^\W/.test(text) : /^[^\p{Alphabetic}\p{M}\p{Nd}\p{Pc}]/u.test(text);
}

function isSimpleKey(key: Value): boolean {
  if (isList(key)) return key.length === 0;
  if (key instanceof Hash) return key.size === 0;
  if (key === null || key instanceof Float) return true;
  if (asRubyObject(key)) return false;
  const text = key.toString();
  if (text.length > LONGEST_SIMPLE_KEY || LINE_BREAK.test(text)) return false;
  return text.length * 3 <= LONGEST_SIMPLE_KEY || new TextEncoder().encode(text).length <= LONGEST_SIMPLE_KEY;
}

function floatText(value: number): string {
  if (Number.isFinite(value)) return formatFloat(value);
  return Number.isNaN(value) ? '.nan' : value > 0 ? '.inf' : '-.inf';
}
