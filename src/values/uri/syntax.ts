import { raise } from '../../diagnostics/error.js';
import { reserveText, spendOnText } from '../budget.js';
import { encodeUtf8 } from '../bytes.js';
import { toInteger } from '../numbers.js';
import { preview } from '../print.js';
import type { Integer } from '../value.js';

/** A URI has either an `opaque` part, as in `urn:a:b`, or a `path`, which may be empty. */
export interface UriParts {
  readonly scheme?: string | undefined;
  readonly userinfo?: string | undefined;
  readonly host?: string | undefined;
  readonly port?: Integer | undefined;
  readonly path?: string | undefined;
  readonly query?: string | undefined;
  readonly fragment?: string | undefined;
  readonly opaque?: string | undefined;
}

/** Whether a text holds only escapes, RFC 3986's unreserved characters and sub-delimiters, and those in `extra`. */
function isMadeOf(text: string, extra: string): boolean {
  for (const [found] of text.matchAll(/[^-\w.~!$&'()*+,;=%]|%(?![\da-f]{2})/gi))
    if (!extra.includes(found)) return false;
  return true;
}

function isIpv6(address: string): boolean {
  if (address.length > 45) return false;
  const octet = '(?:25[0-5]|2[0-4]\\d|1\\d\\d|[1-9]?\\d)';
  const halves = address.replace(new RegExp(`:${octet}(?:\\.${octet}){3}$`), ':0:0').split('::');
  const groups = halves.flatMap((half) => (half === '' ? [] : half.split(':')));
  const hasRightCount = halves.length === 1 ? groups.length === 8 : halves.length === 2 && groups.length < 8;
  return hasRightCount && groups.every((group) => /^[\da-f]{1,4}$/i.test(group));
}

function isHost(host: string): boolean {
  return host.startsWith('[') && host.endsWith(']') ? isIpv6(host.slice(1, -1)) : isMadeOf(host, '');
}

function percentEncode(text: string, unsafe: RegExp): string {
  return text.replace(/[\t\r\n]/g, '').replace(unsafe, (character) => {
    reserveText(12);
    return Array.from(encodeUtf8(character), (byte) => `%${byte.toString(16).toUpperCase().padStart(2, '0')}`).join('');
  });
}

/** Checks the parts, and escapes what a query or a fragment cannot hold. `refuse` gets the name of a bad part. */
function checked(parts: UriParts, refuse: (part: keyof UriParts) => never): UriParts {
  const { scheme, userinfo = '', host = '', path = '', query, fragment } = parts;
  if (scheme !== undefined && !/^[a-z][-+.a-z\d]*$/i.test(scheme)) refuse('scheme');
  if (!isMadeOf(userinfo, ':')) refuse('userinfo');
  if (!isHost(host)) refuse('host');
  if (!isMadeOf(path, ':@/')) refuse('path');
  if (query !== undefined && /%[^\da-f]{2}/i.test(query)) refuse('query');
  return {
    ...parts,
    scheme: scheme?.toLowerCase(),
    query: query && percentEncode(query, /[^!-~]|["#'<>`]/gu),
    fragment: fragment && percentEncode(fragment, /[^!-~]/gu),
  };
}

function splitAt(text: string, mark: string): [before: string, after?: string] {
  const index = text.indexOf(mark);
  return index < 0 ? [text] : [text.slice(0, index), text.slice(index + 1)];
}

function splitAuthority(authority: string): UriParts {
  const at = authority.lastIndexOf('@');
  const place = authority.slice(at + 1);
  const port = /:(\d{0,18})$/.exec(place);
  return {
    userinfo: authority.slice(0, Math.max(at, 0)) || undefined,
    host: place.slice(0, port?.index) || undefined,
    port: port?.[1] ? toInteger(BigInt(port[1])) : undefined,
  };
}

/** What Ruby requires of, or drops from, the URIs of the schemes that it knows. */
function withSchemeRules(parts: UriParts, refuse: (part: keyof UriParts) => never): UriParts {
  const { scheme, host, path, opaque, fragment } = parts;
  if (scheme === 'file') {
    return { ...parts, userinfo: undefined, port: undefined, host: host === 'localhost' ? '' : (host ?? '') };
  }
  if (scheme === 'ftp') return { ...parts, path: (path ?? refuse('path')).replace(/^\/\//, '/%2F') || '/' };
  if (scheme === 'ldap' || scheme === 'ldaps') {
    if (fragment !== undefined || path === undefined) refuse(path === undefined ? 'path' : 'fragment');
  }
  if (scheme === 'mailto') {
    const [recipients] = splitAt(opaque ?? (parts.query === undefined ? refuse('opaque') : ''), '?');
    const addresses = recipients.split(/[,;]/);
    if (addresses.at(-1) === '') addresses.pop();
    if (!addresses.every((address) => /^[^@]+@[^@]+$/.test(address))) refuse('opaque');
  }
  return parts;
}

export function parseUri(text: string): UriParts {
  spendOnText(text.length);
  const refuse = (part: string): never =>
    raise('evaluation', `${preview(text)} is not a URI: its ${part} is not valid`);
  if (/[^\0-\x7f]/.test(text)) raise('evaluation', `${preview(text)} is not a URI: it has characters beyond ASCII`);
  const [beforeFragment, fragment] = splitAt(text, '#');
  const [beforeQuery, query] = splitAt(beforeFragment, '?');
  const [, scheme, authority, path] = /^(?:([^:/]*):)?(?:\/\/([^/]*))?([^]*)$/.exec(beforeQuery) ?? [''];
  if (!isMadeOf(fragment ?? '', ':@/?')) refuse('fragment');
  const isOpaque = scheme !== undefined && path !== '' && !path.startsWith('/');
  const place = splitAuthority(authority ?? '');
  const parts = checked({ ...place, scheme, path, query: isOpaque ? undefined : query, fragment }, refuse);
  const opaque = query === undefined ? path : `${path}?${query}`;
  return withSchemeRules(isOpaque ? { ...parts, path: undefined, opaque } : parts, refuse);
}

export function buildUri(parts: UriParts): UriParts {
  const refuse = (part: keyof UriParts): never =>
    raise('evaluation', `${preview(parts[part] ?? null)} cannot be the ${part} of this URI`);
  const { scheme, userinfo, host, port, path, query, opaque } = parts;
  if (opaque !== undefined && (opaque.startsWith('/') || (userinfo ?? host ?? port ?? path ?? query) !== undefined)) {
    refuse('opaque');
  }
  if (scheme !== undefined && path?.startsWith('/') === false) refuse('path');
  const bracketed = host !== undefined && isIpv6(host) ? `[${host}]` : host;
  return checked({ ...parts, host: bracketed, path: opaque === undefined ? (path ?? '') : undefined }, refuse);
}
