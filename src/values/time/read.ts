import { raise } from '../../diagnostics/error.js';
import { spendOnText } from '../budget.js';
import type { Hash } from '../hash.js';
import { describe, preview } from '../print.js';
import { Timespan, Timestamp } from '../time.js';
import { isInteger, isList, isTruthy, type Value } from '../value.js';
import { NANOSECONDS, startOfDay } from './calendar.js';
import { readTimeFields, type TimeFields } from './strptime.js';
import { readSpan } from './timespan-format.js';
import { zoneOffset } from './zones.js';

/** One format, or several to try in turn. */
export type Formats = string | readonly string[];

const SPAN_FORMATS = '%D-%H:%M:%S.%N %H:%M:%S.%N %M:%S.%N %S.%N %D-%H:%M:%S %H:%M:%S %D-%H:%M %S'.split(' ');
const LOCAL_FORMATS = ['%FT%T.%N', '%FT%T', '%F %T.%N', '%F %T', '%F'];
const ANY_ZONE_FORMATS = [...LOCAL_FORMATS.map((format) => `${format} %Z`), ...LOCAL_FORMATS];

function firstFit<T>(text: string, formats: Formats, read: (format: string) => T | undefined): T | undefined {
  for (const format of typeof formats === 'string' ? [formats] : formats) {
    spendOnText(text.length);
    const result = read(format);
    if (result !== undefined) return result;
  }
  return undefined;
}

function unreadable(kind: string, text: string, formats: Formats | undefined, example: string): never {
  const problem = `cannot read ${preview(text)} as a ${kind}`;
  if (formats !== undefined) raise('evaluation', `${problem} in the format ${preview(formats)}`);
  return raise('evaluation', problem, { hint: `write it like '${example}', or give a format` });
}

export function parseTimespan(text: string, formats?: Formats): Timespan {
  const length = firstFit(text, formats ?? SPAN_FORMATS, (format) => readSpan(text, format));
  return new Timespan(length ?? unreadable('Timespan', text, formats, '1-12:30:00'));
}

export function parseTimestamp(text: string, formats?: Formats, zone?: string): Timestamp {
  const fields = firstFit(text, formats ?? ANY_ZONE_FORMATS, (format) => {
    const found = readTimeFields(text, format);
    if (zone === undefined || found?.zone === undefined) return found;
    if (typeof formats === 'string') raise('evaluation', `${preview(text)} has a time zone, so no other may be given`);
    return undefined;
  });
  const example = zone === undefined ? '2024-05-17T08:30:00 UTC' : '2024-05-17T08:30:00';
  return momentOf(fields ?? unreadable('Timestamp', text, formats, example), text, zone);
}

function momentOf(fields: TimeFields, text: string, givenZone: string | undefined): Timestamp {
  const { year, month = 1, day = 1, hour = 0, minute = 0, second = 0, nanosecond = 0, zone = givenZone } = fields;
  if (year === undefined) {
    const hint = 'for seconds since 1970, pass a number';
    raise('evaluation', `the format finds no year in ${preview(text)}`, { hint });
  }
  if (nanosecond < 0 || (hour === 24 && minute + second > 0)) {
    raise('evaluation', `the time of day in ${preview(text)} is out of range`);
  }
  const offset = zone === undefined ? 0 : zoneOffset(zone);
  const timeOfDay = (hour * 3600 + minute * 60 + second) * 1e9 + nanosecond;
  return new Timestamp(startOfDay(year, month, day) + BigInt(timeOfDay) - BigInt(Math.round(offset * 1e9)));
}

/** The names of a Timespan's parts, from the largest. */
export const SPAN_PARTS = Object.keys(NANOSECONDS).map((unit) => `${unit}s`);

/** Adds up counts of the `SPAN_PARTS`. */
export function timespanFromParts(counts: readonly Value[], isNegative: boolean): Timespan {
  const length = Object.values(NANOSECONDS).reduce((sum: bigint, size, index) => {
    const count = counts[index] ?? 0;
    if (!isInteger(count)) raise('type-mismatch', `${SPAN_PARTS[index]} must be an Integer, got ${describe(count)}`);
    return sum + BigInt(count) * size;
  }, 0n);
  return new Timespan(isNegative ? -length : length);
}

function textAt(hash: Hash, key: string): string {
  const value = hash.get(key) ?? null;
  return typeof value === 'string'
    ? value
    : raise('type-mismatch', `'${key}' must be a String, got ${describe(value)}`);
}

function formatsIn(hash: Hash): Formats | undefined {
  const formats = hash.get('format') ?? undefined;
  if (isList(formats) && formats.every((format) => typeof format === 'string')) return formats;
  return formats === undefined ? undefined : textAt(hash, 'format');
}

/** From `string` and `format`, or from the `SPAN_PARTS` and `negative`. */
export function timespanFromHash(hash: Hash): Timespan {
  if (hash.has('string')) return parseTimespan(textAt(hash, 'string'), formatsIn(hash));
  const counts = SPAN_PARTS.map((part) => hash.get(part) ?? null);
  return timespanFromParts(counts, isTruthy(hash.get('negative') ?? null));
}

/** From `string`, `format` and `timezone`. */
export function timestampFromHash(hash: Hash): Timestamp {
  const zone = hash.get('timezone') ? textAt(hash, 'timezone') : undefined;
  return parseTimestamp(textAt(hash, 'string'), formatsIn(hash), zone);
}
