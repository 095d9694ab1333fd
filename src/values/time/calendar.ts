import { floorModulo } from '../numbers.js';

// The Gregorian calendar, extended without end in both directions. A Date cannot hold all the years that Puppet can.

export const NANOSECONDS = {
  day: 86_400_000_000_000n,
  hour: 3_600_000_000_000n,
  minute: 60_000_000_000n,
  second: 1_000_000_000n,
  millisecond: 1_000_000n,
  microsecond: 1000n,
  nanosecond: 1n,
} as const;

export const MONTHS = 'January February March April May June July August September October November December'.split(
  ' ',
);
export const WEEKDAYS = 'Sunday Monday Tuesday Wednesday Thursday Friday Saturday'.split(' ');

// Dates and weekdays repeat every 400 years, so a Date works within one such cycle and whole cycles are added to it.
const CYCLE_YEARS = 400n;
const CYCLE_DAYS = 146_097n;
const DAY_MILLISECONDS = 86_400_000;

export interface CalendarTime {
  readonly year: bigint;
  /** From 1. */
  readonly month: number;
  readonly day: number;
  readonly hour: number;
  readonly minute: number;
  readonly second: number;
  readonly nanosecond: number;
  /** From 0 for Sunday. */
  readonly weekday: number;
  /** From 0. */
  readonly dayOfYear: number;
}

export function toCalendar(nanoseconds: bigint): CalendarTime {
  const cycle = CYCLE_DAYS * NANOSECONDS.day;
  const within = floorModulo(nanoseconds, cycle);
  const date = new Date(Number(within / NANOSECONDS.millisecond));
  const year = date.getUTCFullYear();
  return {
    year: BigInt(year) + ((nanoseconds - within) / cycle) * CYCLE_YEARS,
    month: date.getUTCMonth() + 1,
    day: date.getUTCDate(),
    hour: date.getUTCHours(),
    minute: date.getUTCMinutes(),
    second: date.getUTCSeconds(),
    nanosecond: Number(within % NANOSECONDS.second),
    weekday: date.getUTCDay(),
    dayOfYear: Math.floor((date.getTime() - Date.UTC(year, 0)) / DAY_MILLISECONDS),
  };
}

/** The nanoseconds at which a day starts. A day past the end of its month runs into the next one. */
export function startOfDay(year: bigint, month: number, day: number): bigint {
  const within = floorModulo(year, CYCLE_YEARS) + 2000n;
  const days = BigInt(Date.UTC(Number(within), month - 1, day) / DAY_MILLISECONDS);
  return (days + ((year - within) / CYCLE_YEARS) * CYCLE_DAYS) * NANOSECONDS.day;
}

/** The Thursday of the same ISO 8601 week, which decides the week's year and number. */
export function thursdayOf({ year, month, day, weekday }: CalendarTime): CalendarTime {
  return toCalendar(startOfDay(year, month, day + 3 - ((weekday + 6) % 7)));
}
