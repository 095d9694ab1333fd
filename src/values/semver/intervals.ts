import { spend } from '../budget.js';
import { SemVer } from '../semver.js';

// The ends of an interval that has none.
export const LOWEST = new SemVer(0, 0, 0, '');
export const HIGHEST = new SemVer(Infinity, 0, 0);

export interface Bound {
  readonly version: SemVer;
  /** Whether the version itself is left out. */
  readonly isOpen: boolean;
}

export interface Interval {
  readonly low: Bound;
  readonly high: Bound;
}

export function closed(version: SemVer): Bound {
  return { version, isOpen: false };
}

export function open(version: SemVer): Bound {
  return { version, isOpen: true };
}

/** `*`, the one interval that takes in every pre-release. */
export const EVERYTHING: Interval = { low: closed(LOWEST), high: closed(HIGHEST) };

/** `<0.0.0` */
export const NOTHING: Interval = { low: closed(LOWEST), high: open(new SemVer(0, 0, 0)) };

function compareLows(a: Bound, b: Bound): number {
  return a.version.compareVersion(b.version) || Number(a.isOpen) - Number(b.isOpen);
}

export function compareHighs(a: Bound, b: Bound): number {
  return a.version.compareVersion(b.version) || Number(b.isOpen) - Number(a.isOpen);
}

export function isEmpty({ low, high }: Interval): boolean {
  const order = low.version.compareVersion(high.version);
  return order > 0 || (order === 0 && (low.isOpen || high.isOpen));
}

function isPoint({ low, high }: Interval): boolean {
  return low.version.compareVersion(high.version) === 0;
}

export function intersect(a: Interval, b: Interval): Interval {
  if (a === EVERYTHING || b === EVERYTHING) return a === EVERYTHING ? b : a;
  return {
    low: compareLows(a.low, b.low) >= 0 ? a.low : b.low,
    high: compareHighs(a.high, b.high) <= 0 ? a.high : b.high,
  };
}

/** A pre-release is taken in only where an end of the interval names a pre-release of the same release. */
export function includes(interval: Interval, version: SemVer): boolean {
  if (interval === EVERYTHING) return true;
  if (isEmpty(intersect(interval, { low: closed(version), high: closed(version) }))) return false;
  if (isPoint(interval)) return interval.low.version.equals(version);
  const invites = ({ version: end }: Bound): boolean => Boolean(end.prerelease) && end.compareRelease(version) === 0;
  return version.prerelease === undefined || invites(interval.low) || invites(interval.high);
}

/** Whether nothing lies between the end of one interval and the start of a later one. */
export function meets(high: Bound, low: Bound): boolean {
  return !isEmpty({ low, high }) || (high.isOpen !== low.isOpen && high.version.compareVersion(low.version) === 0);
}

/** Joins the intervals that `touch`. The rest keep their order and their identity. */
export function unite(intervals: readonly Interval[], touch: (high: Bound, low: Bound) => boolean): Interval[] {
  spend(intervals.length * 16);
  const sorted = intervals.map((interval, place) => ({ interval, place }));
  sorted.sort((a, b) => compareLows(a.interval.low, b.interval.low));
  const joined: typeof sorted = [];
  for (const next of sorted) {
    const last = joined.at(-1);
    if (!last || !touch(last.interval.high, next.interval.low)) joined.push(next);
    else {
      const { low, high } = last.interval;
      last.interval = { low, high: compareHighs(high, next.interval.high) >= 0 ? high : next.interval.high };
      last.place = Math.max(last.place, next.place);
    }
  }
  return joined.sort((a, b) => a.place - b.place).map(({ interval }) => interval);
}

/** In the plainest notation of ranges: `>=1.0.0 <2.0.0`. */
export function intervalText(interval: Interval): string {
  if (interval === EVERYTHING) return '*';
  const { low, high } = interval;
  if (isPoint(interval)) return low.version.toString();
  const [from, to] = [`${low.isOpen ? '>' : '>='}${low.version}`, `${high.isOpen ? '<' : '<='}${high.version}`];
  return low.version === LOWEST ? to : high.version === HIGHEST ? from : `${from} ${to}`;
}
