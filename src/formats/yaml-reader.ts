import type { Source } from '../diagnostics/source.js';
import { descend, reserveList, reserveText, spend } from '../values/budget.js';
import { HashBuilder, type Hash } from '../values/hash.js';
import type { List, Value } from '../values/value.js';
import { admit, codePointName } from './input.js';
import { YamlCursor, isSeparator } from './yaml-cursor.js';
import { YamlMeaning, type Properties } from './yaml-meaning.js';
import { readBlock, readPlain, readQuoted } from './yaml-strings.js';

// The YAML libraries for JavaScript parse YAML 1.2, and refuse layouts that Ruby accepts and Hiera data has, such as
// the lines of a bracketed list or a quoted string that are indented no further than their key.

export interface YamlReadOptions {
  /** Whether `*name` may be used. It may, unless this is false. */
  readonly aliases?: boolean | undefined;
  /** Ruby silently drops what follows the outermost value, such as lines indented less than the first. */
  readonly refuseLeftovers?: boolean | undefined;
  /** What a Ruby symbol, `:name`, stands for. Without this, it is its name. */
  readonly symbol?: ((name: string) => Value) | undefined;
}

/** Reads the first document of a YAML text as Puppet does. A text without one gives undef. */
export function readYaml(source: Source, options: YamlReadOptions = {}): Value {
  admit(source);
  reserveText(source.text.length);
  return new YamlReader(source, options).document();
}

const FORBIDDEN = /[\0-\x08\v\f\x0e-\x1f\x7f-\x84\x86-\x9f\ufffe\uffff]/;
const DIRECTIVE = /%(?:YAML[ \t]+1\.[12]|TAG[ \t]+!\S*[ \t]+\S+)(?!\S)/y;
const NAME = /[\w-]+/y;
const TAG = /!(?:<[^\s>]*>|[-\w;/?:@&=+$.%!~*'()]*)/y;
const NEVER_STARTS_TEXT = ',[]{}#&*!|>%@`';
const QUOTE_IT = 'if it is part of the text, put the text in quotes';
/** The indentation of the document, which is less than that of anything in it. */
const ROOT = -1;

/** What a block node follows: the document's start, a `-`, a `key:`, or the `?` or `:` of an explicit entry. */
type Place = 'start' | 'item' | 'value' | 'explicit';

class YamlReader {
  private readonly cursor: YamlCursor;
  private readonly meaning: YamlMeaning;

  constructor(
    source: Source,
    private readonly options: YamlReadOptions,
  ) {
    this.cursor = new YamlCursor(source);
    this.meaning = new YamlMeaning(source, options.symbol);
  }

  document(): Value {
    const { cursor } = this;
    const forbidden = cursor.text.search(FORBIDDEN);
    if (forbidden >= 0) {
      const name = codePointName(cursor.text.charCodeAt(forbidden));
      cursor.refuse(`YAML cannot hold the control character ${name}`, undefined, forbidden);
    }
    this.openDocument();
    const value = this.blockNode(ROOT, 'start', 0);
    if (this.options.refuseLeftovers) {
      cursor.skip();
      if (!cursor.atDocumentEnd) this.misplaced();
    }
    return value;
  }

  private openDocument(): void {
    const { cursor } = this;
    cursor.skip();
    const start = cursor.offset;
    while (cursor.column === 0 && cursor.character === '%') {
      if (cursor.take(DIRECTIVE) === '') cursor.refuse("'%' starts a directive, and this is not one", QUOTE_IT);
      cursor.skip();
    }
    if (cursor.atDocumentEnd && cursor.character === '-') cursor.offset += 3;
    else if (cursor.offset > start) cursor.refuse("a '%' directive needs a '---' line after it", QUOTE_IT, start);
    else if (cursor.atDocumentEnd && !cursor.atTextEnd) cursor.refuse("'...' ends a document, but none has started");
  }

  /** `outer` is the indentation of the collection that holds the node. `above` are properties on earlier lines. */
  private blockNode(outer: number, place: Place, depth: number, above?: Properties): Value {
    const { cursor, meaning } = this;
    cursor.skip();
    const { column, offset, lineStart, startsLine } = cursor;
    const isItem = cursor.atIndicator('-');
    const isBlockText = cursor.character === '|' || cursor.character === '>';
    // A key's list needs no more indentation than the key itself.
    const least = isBlockText || (isItem && (place === 'value' || place === 'explicit')) ? outer : outer + 1;
    if (cursor.atDocumentEnd || (startsLine && column < least)) return this.empty(above);
    const mayOpen = startsLine || place === 'item' || place === 'explicit';
    if (mayOpen && isItem) return meaning.complete(this.blockSequence(column, outer, descend(depth, 0)), above);
    if (mayOpen && cursor.atIndicator('?'))
      return meaning.complete(this.blockMapping(column, descend(depth, 0)), above);

    const own = this.properties();
    if (own && (isSeparator(cursor.code) || cursor.character === '#')) {
      return this.blockNode(outer, place, depth, this.combine(above, own));
    }
    if (cursor.character === '|' || cursor.character === '>') {
      const properties = own ? this.combine(above, own) : above;
      const text = readBlock(cursor, outer);
      return meaning.complete(meaning.scalar(text, false, properties?.tag, offset, cursor.offset), properties);
    }
    const value = this.inlineNode(outer, depth, own, above);
    if (!this.atColon()) return meaning.complete(value, above);
    if (cursor.lineStart !== lineStart) {
      cursor.refuse(
        'this key continues a value from an earlier line',
        "check its indentation, and look for a missing ':' above",
      );
    }
    if (!mayOpen) cursor.refuse("a second ': ' cannot start a hash in the middle of a line", QUOTE_IT);
    return meaning.complete(this.blockMapping(column, descend(depth, 0), value), above);
  }

  private blockSequence(indent: number, outer: number, depth: number): List {
    const { cursor } = this;
    const items: Value[] = [];
    do {
      if (!cursor.atIndicator('-')) {
        if (indent === outer) break;
        cursor.refuse("expected '- ' here, like the list's other items");
      }
      cursor.offset++;
      items.push(this.blockNode(indent, 'item', depth));
    } while (this.continuesAt(indent));
    reserveList(items.length);
    return items;
  }

  /** `firstKey` has been read already, if it is given. */
  private blockMapping(indent: number, depth: number, firstKey?: Value): Hash {
    const { cursor, meaning } = this;
    const entries = new HashBuilder();
    let key = firstKey;
    do {
      const isExplicit = key === undefined && cursor.atIndicator('?');
      if (isExplicit) {
        cursor.offset++;
        key = this.blockNode(indent, 'explicit', depth);
      } else if (key === undefined) key = this.simpleKey(indent, depth);
      const merges = meaning.isMergeKey(key);
      let value: Value = null;
      if (!isExplicit || (this.continuesAt(indent) && cursor.atIndicator(':'))) {
        cursor.offset++;
        value = this.blockNode(indent, isExplicit ? 'explicit' : 'value', depth);
      }
      if (merges) meaning.merge(entries, value);
      else entries.set(key, value);
      key = undefined;
    } while (this.continuesAt(indent));
    return entries.build();
  }

  private simpleKey(indent: number, depth: number): Value {
    const { cursor } = this;
    const { offset, lineStart } = cursor;
    if (cursor.atIndicator('-')) cursor.refuse("expected a key here, like those above, but found a list's '-'");
    const key = this.inlineNode(indent, depth, this.properties());
    if (cursor.lineStart === lineStart && this.atColon()) return key;
    const hint = cursor.text.slice(offset, cursor.offset).includes(':')
      ? "a key's ':' needs a space after it"
      : undefined;
    return cursor.refuse("expected 'key: value' here, like the lines above", hint, offset, cursor.offset);
  }

  /** Moves to the next token, and tells whether it lines up with the collection at `indent`. */
  private continuesAt(indent: number): boolean {
    const { cursor } = this;
    spend(1);
    cursor.skip();
    if (cursor.atDocumentEnd) return false;
    if (cursor.column > indent || !cursor.startsLine) this.misplaced();
    return cursor.column === indent;
  }

  private misplaced(): never {
    const { cursor } = this;
    if (!cursor.startsLine) cursor.refuse('there is more text after the end of the value', QUOTE_IT);
    return cursor.refuse('this line does not line up with the list or hash above it', 'check its indentation');
  }

  private atColon(): boolean {
    this.cursor.skipBlanks();
    return this.cursor.atIndicator(':');
  }

  private properties(): Properties | undefined {
    const { cursor, meaning } = this;
    let properties: Properties | undefined;
    for (; ; cursor.skipBlanks()) {
      const { character, offset } = cursor;
      if (character === '&') properties = this.combine(properties, { anchor: meaning.anchor(this.name()) });
      else if (character === '!') {
        cursor.take(TAG);
        if (!isSeparator(cursor.code) && !(cursor.brackets > 0 && cursor.character === ',')) {
          cursor.refuse("'!' starts a tag, and this is not one", QUOTE_IT, offset, cursor.offset + 1);
        }
        properties = this.combine(properties, { tag: meaning.tag(offset, cursor.offset) });
      } else return properties;
    }
  }

  private combine(first: Properties | undefined, second: Properties): Properties {
    if ((first?.tag && second.tag) || (first?.anchor && second.anchor)) {
      this.cursor.refuse('a value can have only one tag and one anchor');
    }
    return { ...first, ...second };
  }

  /** The name after `&` or `*`. */
  private name(): string {
    const { cursor } = this;
    const { character: sign } = cursor;
    const start = cursor.offset++;
    const name = cursor.take(NAME);
    if (name !== '' && (isSeparator(cursor.code) || '?:,]}%@`'.includes(cursor.character))) return name;
    return cursor.refuse(`'${sign}' must be followed by an anchor's name`, QUOTE_IT, start, cursor.offset + 1);
  }

  private empty(properties: Properties | undefined): Value {
    const { offset } = this.cursor;
    return this.meaning.complete(this.meaning.scalar('', true, properties?.tag, offset, offset), properties);
  }

  /** An alias, a collection in brackets, or a plain or quoted scalar. `above` applies unless it proves to be a key. */
  private inlineNode(outer: number, depth: number, own?: Properties, above?: Properties): Value {
    const { cursor, meaning } = this;
    const { character, offset } = cursor;
    if (character === '*' && !own) {
      const name = this.name();
      if (this.options.aliases === false)
        cursor.refuse('aliases are not allowed here', undefined, offset, cursor.offset);
      return meaning.alias(name, { start: offset, end: cursor.offset });
    }
    if (character === '[') return meaning.complete(this.flowSequence(descend(depth, 0)), own);
    if (character === '{') return meaning.complete(this.flowMapping(descend(depth, 0)), own);
    if (own && cursor.atIndicator(':')) return this.empty(own);
    const isPlain = character !== '"' && character !== "'";
    if (isPlain && !this.atPlainText()) {
      cursor.refuse(
        cursor.atTextEnd ? 'expected a value here' : `a value cannot start with '${character}' here`,
        QUOTE_IT,
      );
    }
    const text = isPlain ? readPlain(cursor, outer) : readQuoted(cursor);
    const end = cursor.offset;
    const tag = own?.tag ?? (above && !this.atColon() ? above.tag : undefined);
    return meaning.complete(meaning.scalar(text, isPlain, tag, offset, end), own);
  }

  private atPlainText(): boolean {
    const { cursor } = this;
    const { character } = cursor;
    if (character === '?' || character === ':') return cursor.brackets === 0 && !cursor.atIndicator(character);
    return character === '-' ? !cursor.atIndicator('-') : !NEVER_STARTS_TEXT.includes(character);
  }

  private flowSequence(depth: number): List {
    const items: Value[] = [];
    this.flowEntries(']', (opened) => {
      const isExplicit = this.accept('?');
      const item = this.flowNode(opened, depth, isExplicit);
      if (!isExplicit && this.cursor.character !== ':') return void items.push(item);
      const pair = new HashBuilder();
      this.flowPair(pair, item, opened, descend(depth, 0));
      items.push(pair.build());
    });
    reserveList(items.length);
    return items;
  }

  private flowMapping(depth: number): Hash {
    const entries = new HashBuilder();
    this.flowEntries('}', (opened) => {
      this.flowPair(entries, this.flowNode(opened, depth, this.accept('?')), opened, depth);
    });
    return entries.build();
  }

  private flowEntries(closer: string, readEntry: (opened: number) => void): void {
    const { cursor } = this;
    const opened = cursor.offset++;
    cursor.brackets++;
    for (this.skipInside(opened); !this.accept(closer); this.skipInside(opened)) {
      spend(1);
      readEntry(opened);
      if (this.accept(',') || cursor.character === closer) continue;
      const line = cursor.source.lineAt(opened);
      cursor.refuse(`expected ',' or '${closer}' here, inside the '${cursor.text[opened]}' opened on line ${line}`);
    }
    cursor.brackets--;
  }

  private flowPair(entries: HashBuilder, key: Value, opened: number, depth: number): void {
    const merges = this.meaning.isMergeKey(key);
    const value = this.accept(':') ? this.flowNode(opened, depth, true) : null;
    if (merges) this.meaning.merge(entries, value);
    else entries.set(key, value);
  }

  /** Reads a node inside brackets, and moves to the token after it. */
  private flowNode(opened: number, depth: number, mayBeEmpty: boolean): Value {
    this.skipInside(opened);
    let own: Properties | undefined;
    for (let more = this.properties(); more; more = this.properties()) {
      own = this.combine(own, more);
      this.skipInside(opened);
    }
    if ((own || mayBeEmpty) && ',:]}'.includes(this.cursor.character)) return this.empty(own);
    const value = this.inlineNode(ROOT, depth, own);
    this.skipInside(opened);
    return value;
  }

  private skipInside(opened: number): void {
    const { cursor } = this;
    cursor.skip();
    if (cursor.atDocumentEnd) cursor.refuse(`this '${cursor.text[opened]}' is never closed`, undefined, opened);
  }

  private accept(mark: string): boolean {
    if (this.cursor.character !== mark) return false;
    this.cursor.offset++;
    return true;
  }
}
