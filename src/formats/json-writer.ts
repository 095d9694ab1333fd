import { raise } from '../diagnostics/error.js';
import { descend } from '../values/budget.js';
import { Hash } from '../values/hash.js';
import { formatFloat } from '../values/numbers.js';
import { repeatText } from '../values/text.js';
import { Float, isList, type List, type Value } from '../values/value.js';
import { Output } from './output.js';
import { rubyText } from './ruby-text.js';

export interface JsonOptions {
  /** Starts from one element a line and two spaces a level. The other options override that. */
  readonly pretty?: boolean | undefined;
  readonly indent?: string | undefined;
  /** After a key's colon. */
  readonly space?: string | undefined;
  /** Before a key's colon. */
  readonly spaceBefore?: string | undefined;
  readonly objectNewline?: string | undefined;
  readonly arrayNewline?: string | undefined;
  /** Writes `NaN` and `Infinity`, which are not JSON, instead of failing. */
  readonly allowNan?: boolean | undefined;
  /** Fails on deeper nesting. Zero or less leaves only the budget's limit, which is the default. */
  readonly maxNesting?: number | undefined;
}

/** JSON exactly as Ruby lays it out, without a final newline. Values that JSON lacks are written as their text. */
export function writeJson(value: Value, options: JsonOptions = {}): string {
  const writer = new JsonWriter(new Output(value), options);
  writer.value(value, 0);
  return writer.output.finish();
}

/** Escaping makes a text up to six times as long, so a long one is escaped, and charged for, in slices. */
const SLICE_LENGTH = 2 ** 16;

class JsonWriter {
  private readonly indent: string;
  private readonly colon: string;
  private readonly objectNewline: string;
  private readonly arrayNewline: string;
  private readonly margins: string[] = [];

  constructor(
    readonly output: Output,
    private readonly options: JsonOptions,
  ) {
    const { pretty } = options;
    this.indent = options.indent ?? (pretty ? '  ' : '');
    this.colon = `${options.spaceBefore ?? ''}:${options.space ?? (pretty ? ' ' : '')}`;
    this.objectNewline = options.objectNewline ?? (pretty ? '\n' : '');
    this.arrayNewline = options.arrayNewline ?? (pretty ? '\n' : '');
  }

  value(value: Value, depth: number): void {
    if (typeof value === 'string') this.string(value);
    else if (typeof value !== 'object' || value === null) this.output.write(String(value));
    else if (value instanceof Float) this.float(value.value);
    else if (isList(value)) this.array(value, depth);
    else if (value instanceof Hash) this.object(value, depth);
    else this.string(rubyText(value));
  }

  private string(text: string): void {
    if (text.length <= SLICE_LENGTH) return this.output.write(JSON.stringify(text));
    this.output.write('"');
    for (let start = 0, end; start < text.length; start = end) {
      end = start + SLICE_LENGTH;
      if ((text.codePointAt(end - 1) ?? 0) > 0xffff) end++;
      this.output.write(JSON.stringify(text.slice(start, end)).slice(1, -1));
    }
    this.output.write('"');
  }

  private float(value: number): void {
    if (!Number.isFinite(value) && !this.options.allowNan) raise('evaluation', `JSON has no way to write ${value}`);
    this.output.write(formatFloat(value));
  }

  private array(items: List, depth: number): void {
    const { output, arrayNewline } = this;
    const inner = this.enter(depth, items.length);
    output.write(`[${arrayNewline}`);
    const separator = `,${arrayNewline}${this.margin(inner)}`;
    for (let index = 0; index < items.length; index++) {
      output.write(index === 0 ? this.margin(inner) : separator);
      this.value(items[index], inner);
    }
    output.write(`${arrayNewline}${arrayNewline || this.options.pretty ? this.margin(depth) : ''}]`);
  }

  private object({ keys, values }: Hash, depth: number): void {
    const { output, objectNewline } = this;
    const inner = this.enter(depth, keys.length);
    const lead = objectNewline + this.margin(inner);
    const separator = `,${lead}`;
    output.write('{');
    for (let index = 0; index < keys.length; index++) {
      output.write(index === 0 ? lead : separator);
      const key = keys[index];
      this.string(typeof key === 'string' ? key : rubyText(key));
      output.write(this.colon);
      this.value(values[index], inner);
    }
    output.write(`${objectNewline}${objectNewline || this.options.pretty ? this.margin(depth) : ''}}`);
  }

  private enter(depth: number, size: number): number {
    const { maxNesting = 0 } = this.options;
    if (maxNesting > 0 && depth >= maxNesting) {
      raise('evaluation', `the value is nested deeper than max_nesting, which is ${maxNesting}`);
    }
    return descend(depth, size);
  }

  private margin(depth: number): string {
    return (this.margins[depth] ??= repeatText(this.indent, depth));
  }
}
