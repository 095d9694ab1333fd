import { spend } from '../budget.js';
import { SemVer, isVersionNumber, splitVersion } from '../semver.js';
import {
  EVERYTHING,
  HIGHEST,
  LOWEST,
  NOTHING,
  closed,
  intersect,
  open,
  type Bound,
  type Interval,
} from './intervals.js';

/** A version that may stop early or have wildcards, such as `1.2` or `1.x`. */
interface Pattern {
  /** The numbers before the first wildcard. */
  readonly fixed: readonly bigint[];
  /** The lowest version that fits. */
  readonly first: SemVer;
  /** The version with zeros for its wildcards. */
  readonly filled: SemVer;
}

function readPattern(text: string): Pattern | undefined {
  const [parts, prerelease, build] = splitVersion(text) ?? [];
  const isWildcard = (part: string): boolean => /^[xX*]$/.test(part);
  if (!parts || parts.length > 3 || !parts.every((part) => isWildcard(part) || isVersionNumber(part))) return undefined;
  if (parts.length < 3 && (prerelease ?? build) !== undefined) return undefined;
  const numbers = parts.map((part) => (isWildcard(part) ? 0n : BigInt(part)));
  const fixed = parts.some(isWildcard) ? numbers.slice(0, parts.findIndex(isWildcard)) : numbers;
  const filled = new SemVer(numbers[0], numbers[1] ?? 0, numbers[2] ?? 0, prerelease, build);
  return { fixed, filled, first: fixed.length === 3 ? filled : new SemVer(fixed[0] ?? 0, fixed[1] ?? 0, 0) };
}

/** The end of the versions that share the first `count` numbers of a pattern. */
function endOf({ fixed, first }: Pattern, count: number): Bound {
  const shared = Math.min(count, fixed.length);
  if (shared === 0 || shared === 3) return closed(shared === 0 ? HIGHEST : first);
  return open(shared === 1 ? new SemVer(fixed[0] + 1n, 0, 0) : new SemVer(fixed[0], fixed[1] + 1n, 0));
}

function readComparison(word: string): Interval | undefined {
  const operator = /^(?:[<>~]=|~>|[<>=~^])?/.exec(word)?.[0] ?? '';
  const pattern = readPattern(word.slice(operator.length));
  if (!pattern) return undefined;
  const isAny = pattern.fixed.length === 0;
  const end = endOf(pattern, 3);
  switch (operator) {
    case '>=':
      return { low: closed(pattern.filled), high: closed(HIGHEST) };
    case '<':
      return isAny ? NOTHING : { low: closed(LOWEST), high: open(pattern.filled) };
    case '>':
      return isAny ? NOTHING : { low: { version: end.version, isOpen: !end.isOpen }, high: closed(HIGHEST) };
    case '<=':
      return isAny ? EVERYTHING : { low: closed(LOWEST), high: end };
  }
  let shared = operator.startsWith('~') ? 2 : 3;
  if (operator === '^') shared = pattern.fixed[0] === 0n ? 2 : 1;
  return isAny ? EVERYTHING : { low: closed(pattern.first), high: endOf(pattern, shared) };
}

function readAlternative(text: string): Interval | undefined {
  const words = text.split(/\s+/);
  if (words.length === 3 && words[1] === '-') {
    const [from, to] = [readPattern(words[0]), readPattern(words[2])];
    return from && to && { low: closed(from.filled), high: closed(to.filled) };
  }
  if (words.at(-1) === '') words.pop();
  if (words.join('') === '') return NOTHING;
  let result = EVERYTHING;
  for (const word of words) {
    const interval = readComparison(word);
    if (!interval) return undefined;
    result = intersect(result, interval);
  }
  return result;
}

/** An interval for each alternative between `||`, or undefined when the text is not a range. */
export function readIntervals(text: string): Interval[] | undefined {
  spend(text.length);
  const alternatives = text.replace(/([<>=~^])(?:\s+|v)/g, '$1').split('||');
  const intervals = alternatives.map((alternative, index) => {
    const started = index === 0 ? alternative : alternative.trimStart();
    return readAlternative(index === alternatives.length - 1 ? started : started.trimEnd());
  });
  return intervals.every((interval) => interval !== undefined) ? intervals : undefined;
}
