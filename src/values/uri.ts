import { raise } from '../diagnostics/error.js';
import type { ArithmeticOperator } from '../parser/ast.js';
import { reserveList } from './budget.js';
import { preview, quote } from './print.js';
import { joinText } from './text.js';
import { parseUri, type UriParts } from './uri/syntax.js';
import { RichValue, type Value } from './value.js';

export const URI_PARTS = ['scheme', 'userinfo', 'host', 'port', 'path', 'query', 'fragment', 'opaque'] as const;

const USUAL_PORTS = new Map(Object.entries({ http: 80, https: 443, ftp: 21, ldap: 389, ldaps: 636, ws: 80 }));

/** Follows a relative path from the folder of `base`, and works out `.` and `..`. */
function resolvePath(base: string, relative: string): string {
  reserveList(base.length + relative.length);
  const steps = (relative || base).split('/');
  const folder =
    steps[0] === ''
      ? []
      : base
          .replace(/\/\.\.$/, '/../')
          .split('/')
          .slice(1, -1);
  if (steps[0] === '') steps.shift();
  if (steps.at(-1) === '.' || steps.at(-1) === '..') steps.push('');
  const resolved: string[] = [];
  for (const step of folder.concat(steps)) {
    if (step === '..') resolved.pop();
    else if (step !== '.') resolved.push(step);
  }
  return `/${joinText(resolved, '/')}`;
}

export class Uri extends RichValue {
  /** As they are written out, so without a port that is the scheme's usual one. */
  readonly parts: UriParts;

  constructor(parts: UriParts) {
    super();
    this.parts = parts.port === USUAL_PORTS.get(parts.scheme ?? '') ? { ...parts, port: undefined } : parts;
  }

  static parse(text: string): Uri {
    return new Uri(parseUri(text));
  }

  get typeName(): string {
    return 'URI';
  }

  toString(): string {
    const { scheme, userinfo, host, port, path, query, fragment, opaque } = this.parts;
    const part = (before: string, text: Value | undefined, after: string = ''): string =>
      text === undefined ? '' : `${before}${text}${after}`;
    const slashes = host !== undefined || scheme === 'file' ? '//' : '';
    const place = [slashes, part('', userinfo, '@'), host ?? '', part(':', port), path ?? '', part('?', query)];
    return joinText([part('', scheme, ':'), opaque ?? joinText(place, ''), part('#', fragment)], '');
  }

  override inspect(): string {
    return `URI(${quote(this.toString())})`;
  }

  /** The case of the host does not count, and an empty path is `/`. */
  override fingerprint(): string {
    const { host, path } = this.parts;
    return new Uri({ ...this.parts, host: host?.toLowerCase(), path: path === '' ? '/' : path }).toString();
  }

  /** A part as a script reads it. */
  attribute(name: keyof UriParts): Value {
    const { scheme = '', port, path } = this.parts;
    if (name === 'port') return port ?? USUAL_PORTS.get(scheme) ?? null;
    // An FTP path starts from the login folder, and may be followed by a transfer mode.
    if (name === 'path' && scheme === 'ftp' && path) return path.slice(1).replace(/^%2F/, '/').split(';type=')[0];
    return this.parts[name] ?? null;
  }

  override member(name: string): Value | undefined {
    const part = URI_PARTS.find((candidate) => candidate === name);
    return part && this.attribute(part);
  }

  /** `+` resolves a reference against this URI. */
  override operate(operator: ArithmeticOperator, other: Value, reversed: boolean): Value | undefined {
    if (operator !== '+' || reversed) return undefined;
    if (typeof other === 'string') return this.resolve(Uri.parse(other));
    return other instanceof Uri ? this.resolve(other) : undefined;
  }

  private resolve(reference: Uri): Uri {
    const base = this.parts;
    const { scheme, userinfo, host, port, path = '', query, fragment } = reference.parts;
    if (scheme !== undefined) return reference;
    if (base.scheme === undefined) raise('evaluation', `cannot add to ${preview(this)}, which has no scheme`);
    if ((userinfo ?? host ?? port) !== undefined) {
      const place = { userinfo: userinfo ?? base.userinfo, host: host ?? base.host, port: port ?? base.port };
      return new Uri({ ...base, ...(base.scheme === 'file' ? { host: place.host } : place), path, query, fragment });
    }
    if (path === '' && query === undefined) return new Uri({ ...base, fragment: fragment ?? base.fragment });
    const resolved = base.path === undefined || base.path + path === '' ? base.path : resolvePath(base.path, path);
    return new Uri({ ...base, path: resolved, query, fragment });
  }
}
