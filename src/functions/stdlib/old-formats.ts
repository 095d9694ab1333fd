import { textLength } from '../../values/text.js';
import type { Value } from '../../values/value.js';
import { parseIpAddress } from './ip-address.js';
import { matchLine } from './old-arguments.js';

// The formats that `is_*` and `validate_*` accept. None is quite the same as its `Stdlib::*` type.

function addressWidth(value: Value): number | undefined {
  return typeof value === 'string' ? parseIpAddress(value)?.bits.length : undefined;
}

export function isIpv4Address(value: Value): boolean {
  return addressWidth(value) === 32;
}

export function isIpv6Address(value: Value): boolean {
  return addressWidth(value) === 128;
}

export function isIpAddress(value: Value): boolean {
  return isIpv4Address(value) || isIpv6Address(value);
}

/** Six bytes, or InfiniBand's twenty. */
export function isMacAddress(text: string): boolean {
  return matchLine(text, /^[\da-f]{1,2}(?:(?::[\da-f]{1,2}){5}|(?::[\da-f]{1,2}){19})$/i) !== null;
}

export function isAbsolutePath(value: Value): boolean {
  return typeof value === 'string' && /(?:^|\n)(?:\/|[a-z]:[\\/]|\\[\\/][^\\/]+[\\/][^\\/])/i.test(value);
}

export function isDomainName(value: Value): boolean {
  if (typeof value !== 'string') return false;
  if (value === '.') return true;
  const name = value.endsWith('.') ? value.slice(0, -1) : value;
  if (textLength(name) > 255 || (name.includes('.') && !matchLine(name, /\.[a-z]+$/i))) return false;
  return name.split('.').every(isLabel);
}

function isLabel(label: string): boolean {
  if (textLength(label) > 63 || label.startsWith('-') || label.endsWith('-')) return false;
  return matchLine(label, /^[a-z\d-]+$/i) !== null;
}

/** Before the last `@`, any character may stand singly after a letter, a digit, `_`, `+` or `-`. */
export function isEmailAddress(value: Value): boolean {
  if (typeof value !== 'string' || !value.includes('@')) return false;
  const at = value.lastIndexOf('@');
  const [first, ...labels] = value.slice(at + 1).split('.');
  const isDomain = /^[a-z\d-]+$/.test(first) && labels.length > 0 && labels.every((label) => /^[a-z]+$/.test(label));
  return isDomain && /^[\w+-]/.test(value) && !/\n|[^\w+-]{2}/u.test(value.slice(0, at));
}
