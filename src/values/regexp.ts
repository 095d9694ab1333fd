import { raise } from '../diagnostics/error.js';
import { reserveList, reserveText, spend, spendOnText } from './budget.js';
import { fromJavaScriptSource } from './regexp/from-javascript.js';
import type { Match } from './regexp/matcher.js';
import { parsePattern } from './regexp/parser.js';
import { compileReplacement } from './regexp/replacement.js';
import { Searcher } from './regexp/searcher.js';
import { toJavaScriptSource } from './regexp/to-javascript.js';
import { literalOf } from './regexp/tree.js';
import { joinParts } from './text.js';
import { RichValue, type Value } from './value.js';

export type { Match };

const LONGEST_SOURCE = 250_000;
/** A parsed pattern takes about as much memory as a text this many times as long. */
const PARSED_SIZE = 100;
/** The cache is emptied when its patterns add up to this many characters, counting a fixed amount for each. */
const CACHE_ROOM = 60_000;
const CACHE_ENTRY_SIZE = 60;

/** Up to this size, a result may be built before it is paid for. */
const SHORT_RESULT = 10_000;

const cache = new Map<string, Regexp>();
let cacheSize = 0;

/** A regular expression with Ruby's notation and meaning. Positions count UTF-16 units. */
export class Regexp extends RichValue {
  /** The one text that the pattern matches, if it is that simple. */
  private readonly literal: string | undefined;

  private constructor(
    /** Flags are part of it, in Ruby's form: `(?i-mx:…)`. */
    readonly source: string,
    private readonly searcher: Searcher,
    private readonly original?: RegExp,
  ) {
    super();
    this.literal = literalOf(searcher.pattern.root);
  }

  /** `flags` holds letters from `imx`. */
  static from(source: string, flags: string = ''): Regexp {
    if (flags !== '') return Regexp.from(withFlags(source, flags));
    spendOnText(source.length);
    const known = cache.get(source);
    if (known) return known;
    if (source.length > LONGEST_SOURCE)
      raise('limit', `a regular expression has more than ${LONGEST_SOURCE} characters`);
    reserveText(source.length * PARSED_SIZE);
    // A copy, since a slice of a string keeps all of that string alive.
    const copy = JSON.parse(JSON.stringify(source)) as string;
    const regexp = new Regexp(copy, new Searcher(parsePattern(copy), copy.length));
    if (cacheSize > CACHE_ROOM) {
      cache.clear();
      cacheSize = 0;
    }
    cacheSize += source.length + CACHE_ENTRY_SIZE;
    cache.set(copy, regexp);
    return regexp;
  }

  static fromJavaScript(pattern: RegExp): Regexp {
    const { source, searcher } = Regexp.from(fromJavaScriptSource(pattern), pattern.ignoreCase ? 'i' : '');
    return new Regexp(source, searcher, new RegExp(pattern));
  }

  /** The source of a pattern that matches just this text. */
  static escape(text: string): string {
    spend(text.length >> 2);
    reserveText(text.length * 2);
    return text.replace(/[\t-\r #$(-+.?[-^{-}-]/g, (special) => `\\${'tnvfr'[special.charCodeAt(0) - 9] ?? special}`);
  }

  get typeName(): string {
    return 'Regexp';
  }

  /** The numbers of the groups that have each name. */
  get groupNames(): ReadonlyMap<string, readonly number[]> {
    return this.searcher.pattern.names;
  }

  toString(): string {
    return `/${this.source.replace(/\\[^]|\//g, (found) => (found === '/' ? '\\/' : found))}/`;
  }

  override fingerprint(): string {
    return this.source;
  }

  override matches(subject: Value): boolean {
    return typeof subject === 'string' && this.test(subject);
  }

  /** A new RegExp. Raises `unsupported` for `\G`, `\K`, `\g` and conditions, which JavaScript lacks. */
  override toJavaScript(): RegExp {
    if (this.original) return new RegExp(this.original);
    const names = new Map<number, string>();
    for (const [name, numbers] of this.groupNames) {
      if (numbers.length === 1 && /^[a-z_]\w*$/i.test(name)) names.set(numbers[0], name);
    }
    return new RegExp(toJavaScriptSource(this.searcher.pattern.root, names), 'u');
  }

  test(text: string): boolean {
    return this.searcher.test(text);
  }

  /** The first match at or after `from`. To walk a text, `scan` is charged less than a loop of these. */
  exec(text: string, from: number = 0): Match | null {
    return this.searcher.exec(text, from);
  }

  /** Every match, from left to right. */
  scan(text: string): Match[] {
    const matches: Match[] = [];
    this.searcher.each(text, (match) => {
      reserveList(match.groups.length * 2 + 4);
      matches.push(match);
      return true;
    });
    return matches;
  }

  /** Ruby's `gsub` when `all`, and else its `sub`. What a function returns is taken as it is. */
  replace(text: string, replacement: string | ((match: Match) => string), all: boolean): string {
    if (all && typeof replacement === 'string' && (text.length + 1) * (replacement.length + 1) <= SHORT_RESULT) {
      const isLiteral = !replacement.includes('\\') && !replacement.includes('$');
      const finder = isLiteral ? this.searcher.open(text.length) : null;
      if (finder) {
        joinParts(text);
        const replaced = text.replace(finder, replacement);
        reserveText(replaced.length);
        return replaced;
      }
    }
    const build =
      typeof replacement === 'string' ? compileReplacement(replacement, text, this.searcher.pattern) : replacement;
    let result = '';
    let copied = 0;
    this.searcher.each(text, (match, end) => {
      const inserted = build(match);
      spend(1);
      // The extra is for the nodes that join the parts.
      reserveText(Math.max(match.index - copied, 0) + inserted.length + 16);
      result += text.slice(copied, match.index) + inserted;
      copied = end;
      return all;
    });
    reserveText(text.length - copied);
    return result + text.slice(copied);
  }

  /** Ruby's `split`: groups are kept, a positive limit caps the fields, and 0 drops empty fields at the end. */
  split(text: string, limit: number = 0): string[] {
    if (text === '') return [];
    if (limit === 1) return [text];
    const { literal } = this;
    const parts =
      literal && limit <= 0 && text.length <= SHORT_RESULT ? splitAt(literal, text) : this.fields(text, limit);
    while (limit === 0 && parts.length > 0 && parts[parts.length - 1] === '') parts.pop();
    return parts;
  }

  private fields(text: string, limit: number): string[] {
    const parts: string[] = [];
    let start = 0;
    let fields = 1;
    const cut = ({ index, groups }: Match, end: number): boolean => {
      if (end === index && index === start) return true;
      reserveList(groups.length);
      parts.push(text.slice(start, index));
      for (let number = 1; number < groups.length; number++) {
        const group = groups[number];
        if (group !== undefined) parts.push(group);
      }
      start = end;
      return ++fields !== limit;
    };
    this.searcher.each(text, cut, true);
    parts.push(text.slice(start));
    return parts;
  }
}

/** Twice as fast as JavaScript's `split` on short texts. */
function splitAt(separator: string, text: string): string[] {
  const parts: string[] = [];
  let start = 0;
  for (let end = text.indexOf(separator); end >= 0; end = text.indexOf(separator, start)) {
    parts.push(text.slice(start, end));
    start = end + separator.length;
  }
  parts.push(text.slice(start));
  return parts;
}

function withFlags(source: string, flags: string): string {
  if (/[^imx]/.test(flags)) raise('evaluation', `the flags of a regular expression are i, m and x, not '${flags}'`);
  const on = [...'mix'].filter((flag) => flags.includes(flag)).join('');
  const off = [...'mix'].filter((flag) => !flags.includes(flag)).join('');
  // A comment on the last line would swallow the closing bracket.
  const ending = flags.includes('x') && source.includes('#') ? '\n' : '';
  const wrapped = `(?${on}${off && '-'}${off}:${source}${ending})`;
  // The brackets would hide a fault such as `a)(b`.
  if (!cache.has(wrapped) && source.length <= LONGEST_SOURCE) parsePattern(source, flags);
  return wrapped;
}
