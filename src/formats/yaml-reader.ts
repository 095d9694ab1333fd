import { EVENT_ID, SCALAR_STYLE, getScalarValue } from 'js-yaml';
import type { AliasEvent, Event, MappingEvent, ScalarEvent, SequenceEvent } from 'js-yaml';
import type { Source } from '../diagnostics/source.js';
import { didYouMean } from '../diagnostics/suggest.js';
import { descend, reserveList, reserveText, spend } from '../values/budget.js';
import { Hash, HashBuilder } from '../values/hash.js';
import { toNumber } from '../values/numbers.js';
import { preview } from '../values/print.js';
import { Float, isList, isNumeric, type List, type Value } from '../values/value.js';
import { admit, refuse } from './input.js';
import { firstDocumentEvents } from './yaml-events.js';
import { DATE, resolveScalar } from './yaml-scalars.js';

export interface YamlReadOptions {
  /** Whether `*name` may be used. It may, unless this is false. */
  readonly aliases?: boolean | undefined;
}

/** Reads the first document of a YAML text as Puppet does. A text without one gives undef. */
export function readYaml(source: Source, options: YamlReadOptions = {}): Value {
  admit(source);
  reserveText(source.text.length);
  const events = firstDocumentEvents(source);
  return events.length === 0 ? null : new YamlReader(source, events, options).node(0);
}

type NodeEvent = ScalarEvent | SequenceEvent | MappingEvent;

/** Marks an anchor whose value is still being read. */
const UNFINISHED = Symbol('unfinished');
const STRING_TAGS = new Set(['!!str', '!str', '!ruby/string']);
const SYMBOL_TAGS = new Set(['!ruby/sym', '!ruby/symbol']);

class YamlReader {
  /** The first event opens the document. */
  private position = 1;
  private readonly anchors = new Map<string, { value: Value | typeof UNFINISHED }>();

  constructor(
    private readonly source: Source,
    private readonly events: readonly Event[],
    private readonly options: YamlReadOptions,
  ) {}

  node(depth: number): Value {
    const event = this.events[this.position++];
    if (event.type === EVENT_ID.ALIAS) return this.alias(event);
    if (event.type === EVENT_ID.DOCUMENT || event.type === EVENT_ID.POP) return null;
    if (event.anchorStart < 0) return this.content(event, depth);
    const anchor: { value: Value | typeof UNFINISHED } = { value: UNFINISHED };
    this.anchors.set(this.source.text.slice(event.anchorStart, event.anchorEnd), anchor);
    return (anchor.value = this.content(event, depth));
  }

  private content(event: NodeEvent, depth: number): Value {
    const tag = this.tagOf(event);
    if (
      tag !== undefined &&
      /^!(ruby\/|set$|omap$|!set$)/.test(tag) &&
      !STRING_TAGS.has(tag) &&
      !SYMBOL_TAGS.has(tag)
    ) {
      refuse(this.source, event.tagStart, event.tagEnd, 'this tag asks for a Ruby object, which data cannot hold');
    }
    if (event.type === EVENT_ID.SCALAR) return this.scalar(event, tag);
    if (event.type === EVENT_ID.MAPPING) return this.mapping(descend(depth, 0));
    const items = this.sequence(descend(depth, 0));
    return tag === '!!omap' ? this.orderedMap(event, items) : items;
  }

  private tagOf({ tagStart, tagEnd }: NodeEvent): string | undefined {
    if (tagStart < 0) return undefined;
    return this.source.text.slice(tagStart, tagEnd).replace(/^!<tag:yaml\.org,2002:(.*)>$/, '!!$1');
  }

  private alias({ anchorStart, anchorEnd }: AliasEvent): Value {
    const name = this.source.text.slice(anchorStart, anchorEnd);
    const fail = (message: string, hint?: string): never =>
      refuse(this.source, anchorStart - 1, anchorEnd, message, hint);
    if (this.options.aliases === false) return fail('YAML aliases are not allowed here');
    const anchor = this.anchors.get(name);
    if (anchor === undefined) {
      const hint = didYouMean(name, this.anchors.keys()) ?? "text that starts with '*' needs quotes";
      return fail(`no anchor named ${preview(name)} comes before this alias`, hint);
    }
    return anchor.value === UNFINISHED ? fail('this alias is inside the value that it stands for') : anchor.value;
  }

  private scalar(event: ScalarEvent, tag: string | undefined): Value {
    const text = getScalarValue(this.source.text, event);
    if (tag === undefined ? event.style !== SCALAR_STYLE.PLAIN : STRING_TAGS.has(tag) || SYMBOL_TAGS.has(tag)) {
      return text;
    }
    if (tag === '!!binary' || tag === '!binary') return decodeBase64(text);
    const value = resolveScalar(text);
    if (value === DATE) {
      const message = `YAML reads ${text} as a date, which data cannot hold`;
      refuse(this.source, event.valueStart, event.valueEnd, message, 'put it in quotes to get a string');
    }
    if (tag !== '!!float' && tag !== '!float') return value;
    if (isNumeric(value)) return new Float(toNumber(value));
    if (/^\s*[-+]?\d+(?:\.\d+)?(?:e[-+]?\d+)?\s*$/i.test(text)) return new Float(Number(text));
    return refuse(this.source, event.tagStart, event.tagEnd, `${preview(text)} is tagged as a float, but is not one`);
  }

  /** Passes the end of a collection, if it comes next. */
  private closes(): boolean {
    spend(1);
    if (this.events[this.position].type !== EVENT_ID.POP) return false;
    this.position++;
    return true;
  }

  private sequence(depth: number): List {
    const items: Value[] = [];
    while (!this.closes()) items.push(this.node(depth));
    reserveList(items.length);
    return items;
  }

  private orderedMap({ tagStart, tagEnd }: SequenceEvent, pairs: List): Hash {
    const entries = new HashBuilder();
    for (const pair of pairs) {
      if (pair instanceof Hash && pair.size === 1) entries.setAll(pair);
      else refuse(this.source, tagStart, tagEnd, 'each element of an ordered map must be one key with its value');
    }
    return entries.build();
  }

  private mapping(depth: number): Hash {
    const entries = new HashBuilder();
    while (!this.closes()) {
      const keyEvent = this.events[this.position];
      const key = this.node(depth);
      const valueEvent = this.events[this.position];
      const value = this.node(depth);
      const isMerge = key === '<<' && !(keyEvent.type === EVENT_ID.SCALAR && this.tagOf(keyEvent) === '!!str');
      const merged = isMerge ? hashesToMerge(value, valueEvent) : undefined;
      if (merged === undefined) entries.set(key, value);
      // As in Ruby, merged keys replace those written above the `<<`, and the first hash of a list wins.
      else {
        for (const hash of merged.reverse()) {
          spend(hash.size);
          entries.setAll(hash);
        }
      }
    }
    return entries.build();
  }
}

/** Undefined when the value of a `<<` key is neither a hash nor a written-out list of hashes. */
function hashesToMerge(value: Value, event: Event): Hash[] | undefined {
  if (value instanceof Hash) return [value];
  if (event.type !== EVENT_ID.SEQUENCE || !isList(value)) return undefined;
  const hashes = value.filter((item) => item instanceof Hash);
  return hashes.length === value.length ? hashes : undefined;
}

/** The bytes as UTF-8 text. Characters outside the alphabet are skipped, as Ruby skips them. */
function decodeBase64(text: string): string {
  const digits = text.replace(/=[^]*|[^A-Za-z\d+/]/g, '');
  const bytes = atob(digits.length % 4 === 1 ? digits.slice(0, -1) : digits);
  return new TextDecoder().decode(Uint8Array.from(bytes, (byte) => byte.charCodeAt(0)));
}
