import type { Source, Span } from '../diagnostics/source.js';
import { didYouMean } from '../diagnostics/suggest.js';
import { reserveEntries, spend } from '../values/budget.js';
import { decodeBase64, decodeUtf8 } from '../values/bytes.js';
import { Hash, HashBuilder } from '../values/hash.js';
import { toNumber } from '../values/numbers.js';
import { preview } from '../values/print.js';
import { Float, isList, isNumeric, type List, type Value } from '../values/value.js';
import { refuse } from './input.js';
import { DATE, resolveScalar } from './yaml-scalars.js';

export interface Tag extends Span {
  readonly name: string;
}

/** Its value is undefined while it is still being read. */
interface Anchor {
  value: Value | undefined;
}

/** The `!tag` and `&anchor` before a node. */
export interface Properties {
  tag?: Tag;
  anchor?: Anchor;
}

const STRING_TAGS = new Set(['!!str', '!str', '!ruby/string', '!ruby/sym', '!ruby/symbol']);
const OBJECT_TAG = /^!(?:ruby\/|set$|!set$)/;
const MERGE_KEY = '<<';

/** What tags, anchors, aliases and merge keys make of the nodes of one document. */
export class YamlMeaning {
  private readonly anchors = new Map<string, Anchor>();
  private latestAliased: Value = null;
  /** The latest `<<` was a symbol or was tagged as a string, which makes it an ordinary key. */
  private mergeKeyIsText = false;

  constructor(
    private readonly source: Source,
    private readonly symbol?: (name: string) => Value,
  ) {}

  tag(start: number, end: number): Tag {
    const name = this.source.text.slice(start, end).replace(/^!<tag:yaml\.org,2002:(.*)>$/, '!!$1');
    const tag = { name, start, end };
    if (OBJECT_TAG.test(name) && !STRING_TAGS.has(name)) {
      this.refuse(tag, 'this tag asks for a Ruby object, which data cannot hold');
    }
    return tag;
  }

  anchor(name: string): Anchor {
    reserveEntries(1);
    const anchor: Anchor = { value: undefined };
    this.anchors.set(name, anchor);
    return anchor;
  }

  /** An alias shares its anchor's value, so it costs nothing until something walks it. */
  alias(name: string, span: Span): Value {
    const anchor = this.anchors.get(name);
    if (anchor === undefined) {
      const hint = didYouMean(name, this.anchors.keys()) ?? "text that starts with '*' needs quotes";
      this.refuse(span, `no anchor named ${preview(name)} comes before this alias`, hint);
    }
    if (anchor.value === undefined) this.refuse(span, 'this alias is inside the value that it stands for');
    return (this.latestAliased = anchor.value);
  }

  /** Ruby reads a scalar with a tag that it does not know as if it had neither tag nor quotes. */
  scalar(text: string, isPlain: boolean, tag: Tag | undefined, start: number, end: number): Value {
    if (text.endsWith(MERGE_KEY)) this.mergeKeyIsText = text !== MERGE_KEY || tag?.name === '!!str';
    if (tag === undefined ? !isPlain : STRING_TAGS.has(tag.name)) return text;
    if (tag?.name === '!!binary' || tag?.name === '!binary') return decodeUtf8(decodeBase64(text));
    const value = resolveScalar(text);
    if (value === DATE) {
      const message = `YAML reads ${preview(text)} as a date, which data cannot hold`;
      this.refuse({ start, end }, message, 'put it in quotes to get a string');
    }
    if (this.symbol && typeof value === 'string' && value !== text) return this.symbol(value);
    if (tag?.name !== '!!float' && tag?.name !== '!float') return value;
    if (isNumeric(value)) return new Float(toNumber(value));
    if (/^[-+]?\d+(?:\.\d+)?(?:e[-+]?\d+)?$/i.test(text.trim())) return new Float(Number(text));
    return this.refuse(tag, `${preview(text)} is tagged as a float, but is not one`);
  }

  /** Gives a finished node its properties. */
  complete(node: Value, properties: Properties | undefined): Value {
    if (properties === undefined) return node;
    const { tag, anchor } = properties;
    const value = (tag?.name === '!!omap' || tag?.name === '!omap') && isList(node) ? this.orderedMap(node, tag) : node;
    if (anchor) anchor.value = value;
    return value;
  }

  /** To be asked of a key as soon as it is read. */
  isMergeKey(key: Value): boolean {
    return key === MERGE_KEY && !this.mergeKeyIsText;
  }

  /**
   * As in Ruby, merged keys replace those written above the `<<`, and the first hash of a list wins.
   * A value that is neither a hash nor a written-out list of hashes stays under the key `<<`.
   */
  merge(entries: HashBuilder, value: Value): void {
    const items = isList(value) && value !== this.latestAliased ? value : [value];
    const hashes = items.filter((item) => item instanceof Hash);
    if (hashes.length < items.length) return void entries.set(MERGE_KEY, value);
    for (const hash of hashes.reverse()) {
      spend(hash.size);
      entries.setAll(hash);
    }
  }

  private orderedMap(pairs: List, tag: Tag): Hash {
    const entries = new HashBuilder();
    for (const pair of pairs) {
      if (pair instanceof Hash && pair.size === 1) entries.setAll(pair);
      else this.refuse(tag, 'each element of an ordered map must be one key with its value');
    }
    return entries.build();
  }

  private refuse({ start, end }: Span, message: string, hint?: string): never {
    return refuse(this.source, start, end, message, hint);
  }
}
