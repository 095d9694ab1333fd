import { raise } from '../diagnostics/error.js';
import { spend } from './budget.js';
import { preview } from './print.js';
import { SemVer } from './semver.js';
import { EVERYTHING, NOTHING, includes, intervalText, isEmpty, meets, unite } from './semver/intervals.js';
import type { Bound, Interval } from './semver/intervals.js';
import { readIntervals } from './semver/range-syntax.js';
import { RichValue, type Value } from './value.js';

/** No release lies between `<=1.0.0` and `>=1.0.1` either. */
function adjoins(high: Bound, low: Bound): boolean {
  if (meets(high, low)) return true;
  const { major, minor, patch } = high.version;
  return !high.isOpen && !low.isOpen && low.version.equals(new SemVer(major, minor, BigInt(patch) + 1n));
}

/** A set of versions. It prints as it was written, and equals any range of the same versions. */
export class SemVerRange extends RichValue {
  readonly intervals: readonly Interval[];

  private constructor(
    intervals: readonly Interval[],
    private readonly text: string,
  ) {
    super();
    const inhabited = intervals.filter((interval) => interval !== NOTHING && !isEmpty(interval));
    if (inhabited.length === 0) this.intervals = [NOTHING];
    else this.intervals = intervals.includes(EVERYTHING) ? [EVERYTHING] : unite(inhabited, adjoins);
  }

  static parse(text: string): SemVerRange {
    if (text === '' || (text.includes('||') && !/[^|\s]/.test(text))) return new SemVerRange([EVERYTHING], '*');
    const hint = "write it like '1.x', '~1.2.3' or '>=1.0.0 <2.0.0'";
    const intervals =
      readIntervals(text) ?? raise('evaluation', `${preview(text)} is not a range of versions`, { hint });
    return new SemVerRange(intervals, text);
  }

  /** Puppet prints such a range with its ends the wrong way round, and so does this. */
  static of(interval: Interval): SemVerRange {
    const [from, to] = [interval.low.version, interval.high.version];
    return new SemVerRange([interval], interval.high.isOpen ? `>=${to} <${from}` : `${to} - ${from}`);
  }

  get typeName(): string {
    return 'SemVerRange';
  }

  /** The range in comparisons alone: `>=1.0.0 <2.0.0` for `1.x`. */
  get normalized(): string {
    spend(this.intervals.length);
    return this.intervals.map(intervalText).join(' || ');
  }

  toString(): string {
    return this.text;
  }

  override inspect(): string {
    return `SemVerRange('${this.text}')`;
  }

  override fingerprint(): string {
    return this.normalized;
  }

  override contains(item: Value): boolean {
    const version = SemVer.from(item);
    spend(this.intervals.length);
    return version !== undefined && this.intervals.some((interval) => includes(interval, version));
  }

  override matches(subject: Value): boolean {
    return this.contains(subject);
  }
}
