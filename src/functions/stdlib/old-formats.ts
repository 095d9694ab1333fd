import { textLength } from '../../values/text.js';
import type { Value } from '../../values/value.js';
import { matchLine } from './old-arguments.js';

// The formats that `is_*` and `validate_*` accept. None is quite the same as its `Stdlib::*` type.

const OCTET = /^(?:0|[1-9]\d{0,2})$/;
const GROUP = /^[\da-f]{1,4}$/i;
const LONGEST_ADDRESS = 200;

/** An address as a text of 32 binary digits. */
function ipv4Bits(text: string): string | undefined {
  const octets = text.split('.');
  if (octets.length !== 4 || !octets.every((octet) => OCTET.test(octet) && Number(octet) < 256)) return undefined;
  return octets.map((octet) => Number(octet).toString(2).padStart(8, '0')).join('');
}

function groupBits(text: string): string | undefined {
  const groups = text === '' ? [] : text.split(':');
  if (!groups.every((group) => GROUP.test(group))) return undefined;
  return groups.map((group) => parseInt(group, 16).toString(2).padStart(16, '0')).join('');
}

/** An address as a text of 128 binary digits. */
function ipv6Bits(written: string): string | undefined {
  const text = written.replace(/^\[(.*)\]$/, '$1').replace(/%\w+$/, '');
  if (text.includes('.')) {
    const tailStart = text.lastIndexOf(':') + 1;
    const tail = ipv4Bits(text.slice(tailStart));
    const head = tail && text.split(':').length <= 7 ? ipv6Bits(`${text.slice(0, tailStart)}0:0`) : undefined;
    return head && head.slice(0, 96) + tail;
  }
  const halves = text.split('::').map(groupBits);
  const [left, right] = halves;
  if (halves.length === 1) return left?.length === 128 ? left : undefined;
  if (halves.length > 2 || left === undefined || right === undefined) return undefined;
  return left.length + right.length < 128 ? left.padEnd(128 - right.length, '0') + right : undefined;
}

/** An address, perhaps with a prefix length or a netmask after a slash. */
function isAddress(value: Value, bitsOf: (text: string) => string | undefined): boolean {
  if (typeof value !== 'string' || value.length > LONGEST_ADDRESS) return false;
  const [address, mask = '0', ...rest] = value.split('/');
  const bits = bitsOf(address);
  if (bits === undefined || rest.length > 0) return false;
  return OCTET.test(mask) ? Number(mask) <= bits.length : bitsOf(mask)?.includes('01') === false;
}

export function isIpv4Address(value: Value): boolean {
  return isAddress(value, ipv4Bits);
}

export function isIpv6Address(value: Value): boolean {
  return isAddress(value, ipv6Bits);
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
