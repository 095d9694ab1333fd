import { raise } from '../diagnostics/error.js';
import type { ArithmeticOperator } from '../parser/ast.js';
import { compareNumbers, fitsInteger, floorDivide, floorModulo, toInteger } from './numbers.js';
import { NANOSECONDS } from './time/calendar.js';
import { formatTime } from './time/strftime.js';
import { formatSpan } from './time/timespan-format.js';
import { Float, RichValue, isInteger, isNumeric, type Integer, type Numeric, type Value } from './value.js';

function outOfRange(): never {
  return raise('evaluation', 'the time is out of range: its seconds do not fit in a 64-bit Integer');
}

function wholeNumber(number: number): bigint {
  return Number.isFinite(number) ? BigInt(Math.trunc(number)) : outOfRange();
}

export function secondsToNanoseconds(seconds: Numeric): bigint {
  return seconds instanceof Float ? wholeNumber(seconds.value * 1e9) : BigInt(seconds) * NANOSECONDS.second;
}

/** Common factors go first, which keeps more digits of a large dividend. */
function quotient(dividend: bigint, divisor: bigint): number {
  let [common, rest] = [dividend, divisor];
  while (rest !== 0n) [common, rest] = [rest, common % rest];
  return dividend === 0n ? 0 : Number(dividend / common) / Number(divisor / common);
}

/** A whole number of nanoseconds, which compares with numbers as seconds. */
export abstract class TimeValue extends RichValue {
  constructor(readonly nanoseconds: bigint) {
    super();
    if (!fitsInteger(floorDivide(nanoseconds, NANOSECONDS.second))) outOfRange();
  }

  /** Rounded down. */
  get wholeSeconds(): Integer {
    return toInteger(floorDivide(this.nanoseconds, NANOSECONDS.second));
  }

  get seconds(): number {
    return quotient(this.nanoseconds, NANOSECONDS.second);
  }

  override inspect(): string {
    return `${this.typeName}('${this.toString()}')`;
  }

  override fingerprint(): string {
    return String(this.nanoseconds);
  }

  override equals(other: Value): boolean {
    return this.compareTo(other) === 0;
  }

  /** As in Puppet, the fraction of a second does not count against an Integer. */
  override compareTo(other: Value): number | undefined {
    if (isInteger(other)) return compareNumbers(this.wholeSeconds, other);
    if (other instanceof Float) return compareNumbers(new Float(this.seconds), other);
    if (!(other instanceof TimeValue) || other.typeName !== this.typeName) return undefined;
    return compareNumbers(this.nanoseconds, other.nanoseconds);
  }
}

/** The nanoseconds of a Timespan or of a number of seconds. */
function lengthOf(value: Value): bigint | undefined {
  if (value instanceof Timespan) return value.nanoseconds;
  return isNumeric(value) ? secondsToNanoseconds(value) : undefined;
}

/** A length of time. */
export class Timespan extends TimeValue {
  get typeName(): string {
    return 'Timespan';
  }

  toString(): string {
    return formatSpan(this.nanoseconds, '%D-%H:%M:%S.%-N');
  }

  override operate(operator: ArithmeticOperator, other: Value, reversed: boolean): Value | undefined {
    const { nanoseconds } = this;
    if (operator === '+' || operator === '-') {
      if (other instanceof Timestamp) return operator === '+' ? other.operate('+', this, true) : undefined;
      const length = lengthOf(other);
      if (length === undefined) return undefined;
      if (operator === '+') return new Timespan(nanoseconds + length);
      return new Timespan(reversed ? length - nanoseconds : nanoseconds - length);
    }
    if (operator === '*') {
      if (other instanceof Float) return new Timespan(wholeNumber(Number(nanoseconds) * other.value));
      return isInteger(other) ? new Timespan(nanoseconds * BigInt(other)) : undefined;
    }
    return reversed || (operator !== '/' && operator !== '%') ? undefined : this.divide(operator, other);
  }

  private divide(operator: '/' | '%', divisor: Value): Value | undefined {
    const isZero =
      divisor instanceof Timespan ? divisor.nanoseconds === 0n : isNumeric(divisor) && compareNumbers(divisor, 0) === 0;
    if (isZero) raise('evaluation', 'division by zero');
    if (operator === '%') {
      return isInteger(divisor) ? toInteger(floorModulo(BigInt(this.wholeSeconds), BigInt(divisor))) : undefined;
    }
    if (divisor instanceof Timespan) return new Float(quotient(this.nanoseconds, divisor.nanoseconds));
    if (divisor instanceof Float)
      return new Timespan(wholeNumber(Math.floor(Number(this.nanoseconds) / divisor.value)));
    return isInteger(divisor) ? new Timespan(floorDivide(this.nanoseconds, BigInt(divisor))) : undefined;
  }
}

/** A moment, counted from the start of 1970 in UTC. */
export class Timestamp extends TimeValue {
  static fromMilliseconds(milliseconds: number): Timestamp {
    const whole = Math.floor(milliseconds);
    return new Timestamp(wholeNumber(whole) * NANOSECONDS.millisecond + wholeNumber((milliseconds - whole) * 1e6));
  }

  get typeName(): string {
    return 'Timestamp';
  }

  toString(): string {
    return formatTime(this.nanoseconds, '%FT%T.%N %Z');
  }

  /** A Date keeps whole milliseconds. A moment that no Date can hold is handed over as it is. */
  override toJavaScript(): Date | Timestamp {
    const date = new Date(Number(floorDivide(this.nanoseconds, NANOSECONDS.millisecond)));
    return Number.isNaN(date.getTime()) ? this : date;
  }

  override operate(operator: ArithmeticOperator, other: Value, reversed: boolean): Value | undefined {
    if (operator !== '+' && (operator !== '-' || reversed)) return undefined;
    if (operator === '-' && other instanceof Timestamp) return new Timespan(this.nanoseconds - other.nanoseconds);
    const length = lengthOf(other);
    return length === undefined ? undefined : new Timestamp(this.nanoseconds + (operator === '+' ? length : -length));
  }
}
