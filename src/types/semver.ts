import { spend } from '../values/budget.js';
import { quote } from '../values/print.js';
import { SemVerRange } from '../values/semver-range.js';
import { SemVer } from '../values/semver.js';
import { closed, compareHighs, meets, unite, type Interval } from '../values/semver/intervals.js';
import type { List, Value } from '../values/value.js';
import { badArgument, takeArguments } from './arguments.js';
import { Type, type TypePrinter } from './type.js';

/** Joins the ranges that overlap. Only a range of one interval takes part. */
function joinRanges(ranges: readonly SemVerRange[]): SemVerRange[] {
  const isSimple = (range: SemVerRange): boolean => range.intervals.length === 1;
  const simple = ranges.filter(isSimple);
  const owners = new Map(simple.map((range) => [range.intervals[0], range]));
  const joined = unite(
    simple.map((range) => range.intervals[0]),
    meets,
  ).map((interval) => owners.get(interval) ?? SemVerRange.of(interval));
  return joined.concat(ranges.filter((range) => !isSimple(range)));
}

/** As in Puppet, it makes no difference whether an interval takes in its lowest version. */
function covers(outer: Interval, inner: Interval): boolean {
  spend(1);
  return outer.low.version.compareVersion(inner.low.version) <= 0 && compareHighs(outer.high, inner.high) >= 0;
}

/** The versions in any of some ranges, or all versions when there are no ranges. */
export class SemVerType extends Type {
  constructor(readonly ranges: readonly SemVerRange[] = []) {
    super();
  }

  get name(): string {
    return 'SemVer';
  }

  isInstance(value: Value): boolean {
    return value instanceof SemVer && (this.ranges.length === 0 || this.ranges.some((range) => range.contains(value)));
  }

  accepts(other: Type): boolean {
    if (!(other instanceof SemVerType)) return false;
    if (this.ranges.length === 0 || other.ranges.length === 0) return this.ranges.length === 0;
    const own = this.ranges.flatMap((range) => range.intervals);
    return other.ranges.every((range) => range.intervals.every((inner) => own.some((outer) => covers(outer, inner))));
  }

  override parameters(printer: TypePrinter): string[] {
    return this.ranges.map((range) => quote(printer.style === 'identity' ? range.normalized : range.toString()));
  }

  override generalize(): Type {
    return new SemVerType();
  }

  override detailedTypeOf(version: SemVer): Type {
    return new SemVerType([SemVerRange.of({ low: closed(version), high: closed(version) })]);
  }

  override access(keys: List): Type {
    const ranges = takeArguments(this.name, keys, 1, Infinity).map((key) => {
      if (typeof key === 'string') return SemVerRange.parse(key);
      return key instanceof SemVerRange ? key : badArgument(this.name, 'a SemVerRange or a String', key);
    });
    return new SemVerType(joinRanges(ranges));
  }
}

export class SemVerRangeType extends Type {
  get name(): string {
    return 'SemVerRange';
  }

  isInstance(value: Value): boolean {
    return value instanceof SemVerRange;
  }

  accepts(other: Type): boolean {
    return other instanceof SemVerRangeType;
  }
}
