import { raise } from '../diagnostics/error.js';
import { Hash } from '../values/hash.js';
import { quote } from '../values/print.js';
import { TimeValue, Timespan, Timestamp, secondsToNanoseconds } from '../values/time.js';
import { parseTimespan, parseTimestamp, timespanFromHash, timestampFromHash } from '../values/time/read.js';
import { DEFAULT, isNumeric, type List, type Value } from '../values/value.js';
import { badArgument, takeArguments } from './arguments.js';
import { Type, type TypePrinter } from './type.js';

/** What sets Timespan and Timestamp apart as types. */
interface TimeKind {
  readonly name: string;
  readonly Instance: new (nanoseconds: bigint) => TimeValue;
  parse(text: string): TimeValue;
  fromHash(hash: Hash): TimeValue;
}

/** Timespan or Timestamp, from `min` to `max`. */
export class TimeType extends Type {
  constructor(
    private readonly kind: TimeKind,
    readonly min?: TimeValue,
    readonly max?: TimeValue,
  ) {
    super();
  }

  get name(): string {
    return this.kind.name;
  }

  isInstance(value: Value): boolean {
    return value instanceof this.kind.Instance && this.spans(value, value);
  }

  accepts(other: Type): boolean {
    return other instanceof TimeType && other.kind === this.kind && this.spans(other.min, other.max);
  }

  private spans(from: TimeValue | undefined, to: TimeValue | undefined): boolean {
    const { min, max } = this;
    if (min && !(from && from.nanoseconds >= min.nanoseconds)) return false;
    return !max || (to !== undefined && to.nanoseconds <= max.nanoseconds);
  }

  /** Puppet writes a range of one time as it writes a range without an end. */
  override parameters(printer: TypePrinter): string[] {
    const { min, max } = this;
    if (printer.style === 'identity') return [min, max].map((bound) => bound?.fingerprint() ?? 'default');
    const bounds = max && !min?.equals(max) ? [min, max] : min ? [min] : [];
    return bounds.map((bound) => (bound ? quote(bound.toString()) : 'default'));
  }

  override generalize(): Type {
    return new TimeType(this.kind);
  }

  override typeOf(value: TimeValue): Type {
    return new TimeType(this.kind, value, value);
  }

  override access(keys: List): Type {
    const [min, max] = takeArguments(this.name, keys, 0, 2).map((key) => this.bound(key));
    if (min && max && min.nanoseconds > max.nanoseconds) {
      raise('evaluation', `${this.name}[] has a minimum of ${min}, which is above its maximum of ${max}`);
    }
    return new TimeType(this.kind, min, max);
  }

  private bound(key: Value): TimeValue | undefined {
    const { kind } = this;
    if (key === DEFAULT || key === null) return undefined;
    if (key instanceof kind.Instance) return key;
    if (isNumeric(key)) return new kind.Instance(secondsToNanoseconds(key));
    if (typeof key === 'string') return kind.parse(key);
    if (key instanceof Hash) return kind.fromHash(key);
    return badArgument(kind.name, `a ${kind.name}, a number, a String, a Hash or default`, key);
  }
}

export const TIMESPAN = new TimeType({
  name: 'Timespan',
  Instance: Timespan,
  parse: parseTimespan,
  fromHash: timespanFromHash,
});
export const TIMESTAMP = new TimeType({
  name: 'Timestamp',
  Instance: Timestamp,
  parse: parseTimestamp,
  fromHash: timestampFromHash,
});
