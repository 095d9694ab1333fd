import { raise } from '../../diagnostics/error.js';
import { preview } from '../print.js';
import { namedOffset } from './zone-names.js';

const LONGEST_ZONE = 100;
const NUMERIC_ZONE = /^(gmt|utc|ut)?([-+])(\d+)(?:([.,:])(\d+)(?::(\d+))?)?/i;
const SEASONAL_ZONE = /^[a-z.\s]+(?:standard|daylight)\s+time\b/i;
const NAMED_ZONE = /^[a-z]+(?:\sdst)?\b/i;

/** The part of a text, from `start`, that has the shape of a time zone. */
export function zoneAt(text: string, start: number): string | undefined {
  const rest = text.slice(start, start + LONGEST_ZONE);
  return (NUMERIC_ZONE.exec(rest) ?? SEASONAL_ZONE.exec(rest) ?? NAMED_ZONE.exec(rest))?.[0];
}

function numericOffset([, prefix, sign, digits, separator, second = '0', third = '0']: string[]): number | undefined {
  if (prefix?.length === 2) return undefined;
  let parts = [digits, second, third];
  if (separator === undefined) {
    const even = digits.length % 2 === 0 ? digits : `0${digits}`;
    parts = [even.slice(0, 2), even.slice(2, 4), even.slice(4, 6)];
  }
  const [hours, minutes, seconds] = parts.map(Number);
  const isFraction = separator === '.' || separator === ',';
  const rest = isFraction ? (minutes * 3600) / 10 ** second.length : minutes * 60 + seconds;
  return (sign === '-' ? -1 : 1) * (hours * 3600 + rest);
}

function offsetOf(zone: string): number | undefined {
  const numeric = NUMERIC_ZONE.exec(zone);
  if (numeric) return numericOffset(numeric);
  const words = zone.toLowerCase().trim().replace(/\s+/g, ' ');
  const name = words.replace(/ (?:standard time|daylight time|dst)$/, '');
  const offset = namedOffset(name);
  const isSummer = name !== words && !words.endsWith('standard time');
  return offset !== undefined && isSummer ? offset + 3600 : offset;
}

/** Seconds east of UTC. `current` is the only zone that depends on the machine. */
export function zoneOffset(zone: string): number {
  if (zone.toLowerCase() === 'current') return new Date().getTimezoneOffset() * -60;
  const hint = "use an offset such as '+01:00' or an abbreviation such as 'CET'";
  return offsetOf(zoneAt(zone, 0) ?? '') ?? raise('evaluation', `unknown time zone ${preview(zone)}`, { hint });
}

/** The offset at which to show a time: whole minutes, less than a day. Undefined means UTC itself. */
export function displayOffset(zone: string): number | undefined {
  if (zone === '' || zone === '-00:00') return undefined;
  const offset = Math.floor(zoneOffset(zone) / 60) * 60;
  if (Math.abs(offset) < 86_400 && !/^[-+]\d\d:[6-9]\d$/.test(zone)) return offset;
  return raise('evaluation', `the time zone ${preview(zone)} is out of range`);
}
