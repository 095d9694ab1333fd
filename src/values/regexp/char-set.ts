export type Range = readonly [first: number, last: number];

export const LAST_CODE_POINT = 0x10ffff;
const BEYOND_ASCII: Range = [0x80, LAST_CODE_POINT];

/**
 * A set of code points. Unicode's tables stay in the JavaScript engine: a set that depends on them has an `expression`,
 * and its `ranges` are exact for ASCII and an upper bound beyond.
 */
export class CharSet {
  private tester: RegExp | undefined = undefined;

  private constructor(
    /** In order, and apart from one another. */
    readonly ranges: readonly Range[],
    private readonly expression?: string,
  ) {}

  static single(codePoint: number): CharSet {
    return new CharSet([[codePoint, codePoint]]);
  }

  static of(ranges: readonly Range[]): CharSet {
    return new CharSet(merge(ranges));
  }

  /** Each two characters are the ends of a range: `'09af'`. */
  static spanning(ends: string): CharSet {
    const ranges: Range[] = [];
    for (let at = 0; at < ends.length; at += 2) ranges.push([ends.charCodeAt(at), ends.charCodeAt(at + 1)]);
    return CharSet.of(ranges);
  }

  /** From a JavaScript class. Throws a SyntaxError if it names an unknown property. */
  static native(expression: string): CharSet {
    const tester = new RegExp(expression, 'u');
    const ranges = [BEYOND_ASCII];
    for (let code = 0; code < 0x80; code++) if (tester.test(String.fromCharCode(code))) ranges.push([code, code]);
    return new CharSet(merge(ranges), expression);
  }

  static union(sets: readonly CharSet[]): CharSet {
    if (sets.length === 1) return sets[0];
    const ranges = merge(sets.flatMap((set) => set.ranges));
    if (sets.every((set) => set.expression === undefined)) return new CharSet(ranges);
    const parts = [...new Set(sets)].map((set) => set.expression ?? `[${printRanges(set.ranges)}]`);
    if (parts.every(isPlainClass)) return new CharSet(ranges, `[${parts.map((part) => part.slice(1, -1)).join('')}]`);
    // The lookahead keeps a character that is in two parts from matching in two ways.
    return new CharSet(ranges, `(?:(?=${parts.join('|')})[^])`);
  }

  negate(): CharSet {
    const { expression } = this;
    const gaps = complement(this.ranges);
    if (expression === undefined) return new CharSet(gaps);
    const opposite = isPlainClass(expression) ? `[^${expression.slice(1)}` : `(?:(?!${expression})[^])`;
    return new CharSet(merge([...gaps, BEYOND_ASCII]), opposite);
  }

  intersect(other: CharSet): CharSet {
    const ranges = complement(merge([...complement(this.ranges), ...complement(other.ranges)]));
    if (this.expression === undefined && other.expression === undefined) return new CharSet(ranges);
    return new CharSet(ranges, `(?:(?=${this.toJavaScript()})${other.toJavaScript()})`);
  }

  has(codePoint: number): boolean {
    if (codePoint < 0x80 || this.expression === undefined) return this.mayHave(codePoint);
    return (this.tester ??= new RegExp(this.expression, 'u')).test(String.fromCodePoint(codePoint));
  }

  /** Whether the ranges hold the code point. */
  mayHave(codePoint: number): boolean {
    const { ranges } = this;
    let low = 0;
    let high = ranges.length;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (codePoint < ranges[middle][0]) high = middle;
      else if (codePoint > ranges[middle][1]) low = middle + 1;
      else return true;
    }
    return false;
  }

  /** One atom of a JavaScript pattern with the `u` flag. */
  toJavaScript(): string {
    const { ranges, expression } = this;
    if (expression !== undefined) return expression;
    if (ranges.length === 1 && ranges[0][0] === ranges[0][1]) return printCodePoint(ranges[0][0]);
    if (ranges.at(-1)?.[1] === LAST_CODE_POINT) return `[^${printRanges(complement(ranges))}]`;
    const members = printRanges(ranges);
    return members === '0-9' ? '\\d' : members === '0-9A-Z_a-z' ? '\\w' : `[${members}]`;
  }
}

function isPlainClass(expression: string): boolean {
  return expression[0] === '[' && expression[1] !== '^';
}

function merge(ranges: readonly Range[]): Range[] {
  const merged: [number, number][] = [];
  for (const [first, last] of ranges.toSorted((a, b) => a[0] - b[0])) {
    const previous = merged.at(-1);
    if (previous && first <= previous[1] + 1) previous[1] = Math.max(previous[1], last);
    else merged.push([first, last]);
  }
  return merged;
}

function complement(ranges: readonly Range[]): Range[] {
  const gaps: Range[] = [];
  let next = 0;
  for (const [first, last] of ranges) {
    if (first > next) gaps.push([next, first - 1]);
    next = last + 1;
  }
  if (next <= LAST_CODE_POINT) gaps.push([next, LAST_CODE_POINT]);
  return gaps;
}

function printCodePoint(codePoint: number): string {
  if (codePoint === 10) return '\\n';
  if (codePoint < 0x20 || codePoint > 0x7e) return `\\u{${codePoint.toString(16)}}`;
  const character = String.fromCharCode(codePoint);
  return '^$\\.*+?()[]{}|/'.includes(character) ? `\\${character}` : character;
}

function printRanges(ranges: readonly Range[]): string {
  const print = (codePoint: number): string => (codePoint === 0x2d ? '\\-' : printCodePoint(codePoint));
  return ranges.map(([first, last]) => (first === last ? print(first) : `${print(first)}-${print(last)}`)).join('');
}
