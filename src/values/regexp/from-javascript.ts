import { raise } from '../../diagnostics/error.js';

const LINE_ENDS = '\\n\\r\\u2028\\u2029';
const SPACES = '\\s\\p{Zs}\\u2028\\u2029\\ufeff';
const ESCAPE = String.raw`\\(?:u[dD][89abAB]\w\w\\u[dD][c-fC-F]\w\w|u[\da-fA-F]{4}|x[\da-fA-F]{2}|c[a-zA-Z]|[^])`;

/** Rewrites a JavaScript pattern in Ruby's notation, with the same meaning. The `i` flag is left to the caller. */
export function fromJavaScriptSource({ source, flags }: RegExp): string {
  const unicode = /[uv]/.test(flags);
  const tokens = new RegExp(
    `${unicode ? String.raw`\\[pPu]\{[^}]*\}|` : ''}${ESCAPE}|\\[\\^?\\]?|\\{\\d+\\}\\?|\\{,|--|[^]`,
    'g',
  );
  const nestsClasses = flags.includes('v');
  let depth = 0;
  const rewritten = source.replace(tokens, (token) => {
    if (nestsClasses && depth > 0 && (token === '--' || token === '\\q')) {
      raise('unsupported', `${token} in the class of a JavaScript RegExp has no counterpart in Puppet`);
    }
    if (token[0] === '\\') return rewriteEscape(token, depth > 0, unicode, source.includes('(?<'));
    if (token[0] === '[' && (depth === 0 || nestsClasses)) {
      if (token.endsWith(']')) return token === '[]' ? '[^\\s\\S]' : '[\\s\\S]';
      depth++;
      return token;
    }
    if (depth === 0) return rewriteOperator(token, flags);
    if (token.endsWith(']')) depth--;
    return token[0] === '[' || (token === '&' && !nestsClasses) ? `\\${token}` : token;
  });
  return flags.includes('y') ? `\\G(?:${rewritten})` : rewritten;
}

function rewriteOperator(token: string, flags: string): string {
  if (token === '^') return flags.includes('m') ? `(?<![^${LINE_ENDS}])` : '\\A';
  if (token === '$') return flags.includes('m') ? `(?![^${LINE_ENDS}])` : '\\z';
  if (token === '.') return flags.includes('s') ? '(?m:.)' : `[^${LINE_ENDS}]`;
  if (token === '{,') return '\\{,';
  // In Ruby, `{2}?` is optional rather than lazy.
  return token.endsWith('}?') ? token.slice(0, -1) : token;
}

function rewriteEscape(token: string, inClass: boolean, unicode: boolean, hasNames: boolean): string {
  const letter = token[1];
  if (token.length > 2) {
    if (letter === 'x') return `\\u00${token.slice(2)}`;
    if (letter === 'u' && token[2] !== '{' && token.length > 6) return JSON.parse(`"${token}"`) as string;
    return token;
  }
  if (letter === 's') return `[${SPACES}]`;
  if (letter === 'S') return `[^${SPACES}]`;
  if ((letter === 'b' || letter === 'B') && !inClass) return `(?a:${token})`;
  if (letter === 'k') return unicode || hasNames ? token : letter;
  if (letter === 'c') return '\\\\c';
  // Any other letter stands for itself in JavaScript, but may mean something in Ruby.
  return letter === '/' || /[^\W\dbdDfnrtvwW]/.test(letter) ? letter : token;
}
