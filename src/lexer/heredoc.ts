import type { Location, Source, Span } from '../diagnostics/source.js';
import { syntaxError, UnfinishedError } from './errors.js';
import { skipBlanksBack, type TextStyle } from './text.js';

/** The span is that of the text, without the line break that a `-` trims. */
export interface HeredocBody extends Span, TextStyle {
  readonly syntax: string | null;
  readonly interpolates: boolean;
}

export interface Heredoc {
  /** Just past the `)`. */
  readonly tagEnd: number;
  readonly body: HeredocBody;
  /** Just past the line with the end tag. */
  readonly resumeAt: number;
}

const ESCAPE_FLAGS = 'nrstuL$';

/**
 * Reads the heredoc whose `@(` is at `start`. `text` is the part of the source that it may use.
 * Its body starts on the next line, or at `bodyStart` if an earlier heredoc on the same line ends there.
 */
export function readHeredoc(source: Source, text: string, start: number, bodyStart: number | undefined): Heredoc {
  const tagEnd = text.indexOf(')', start) + 1;
  if (tagEnd === 0) throw syntaxError(source.at({ start, end: start + 2 }), "this heredoc's '@(' has no ')'");
  const at = source.at({ start, end: tagEnd });
  const parts = /^([^:/\r\n]+)(?::\s*([a-z][\w+]+)\s*)?(?:\/([\w$]*)\s*)?$/.exec(text.slice(start + 2, tagEnd - 1));
  if (!parts) {
    throw syntaxError(at, 'this is not a valid heredoc tag', {
      hint: 'the form is @(END), @("END") or @(END:syntax/escapes)',
    });
  }
  const written = parts[1].trim();
  const interpolates = written.length > 1 && written.startsWith('"') && written.endsWith('"');
  const tag = interpolates ? written.slice(1, -1).trim() : written;
  if (tag === '') throw syntaxError(at, "a heredoc's end tag cannot be empty");
  const escapes = readEscapeFlags(parts.at(3), at);

  const first = bodyStart ?? nextLine(text, tagEnd);
  for (let line = first; line < text.length; line = nextLine(text, line)) {
    const resumeAt = nextLine(text, line);
    const ending = readEndLine(text.slice(line, resumeAt), tag);
    if (!ending) continue;
    const end = ending.trims ? Math.max(first, line - (text[line - 2] === '\r' ? 2 : 1)) : line;
    const syntax = parts.at(2) ?? null;
    return { tagEnd, resumeAt, body: { start: first, end, escapes, margin: ending.margin, syntax, interpolates } };
  }
  throw new UnfinishedError(at, 'this heredoc is never closed', { hint: `end it with a line that reads ${tag}` });
}

function nextLine(text: string, from: number): number {
  return text.indexOf('\n', from) + 1 || text.length;
}

function readEscapeFlags(flags: string | undefined, at: Location): string {
  if (flags === undefined) return '';
  for (const [index, flag] of Array.from(flags).entries()) {
    if (!ESCAPE_FLAGS.includes(flag)) {
      throw syntaxError(at, `'${flag}' is not a heredoc escape`, { hint: 'the escapes are n, r, s, t, u, L and $' });
    }
    if (flags.indexOf(flag) < index) throw syntaxError(at, `the heredoc escape '${flag}' is given twice`);
  }
  return `\\${(flags || ESCAPE_FLAGS).replace('L', '\n')}`;
}

/** As in Puppet, any line that ends with the tag ends the heredoc, whatever comes before it. */
function readEndLine(line: string, tag: string): { margin: string; trims: boolean } | undefined {
  let at = line.length - (line.endsWith('\n') ? 1 : 0);
  at = skipBlanksBack(line, line[at - 1] === '\r' ? at - 1 : at);
  if (!line.endsWith(tag, at)) return undefined;
  at = skipBlanksBack(line, at - tag.length);
  const trims = line[at - 1] === '-';
  if (trims) at = skipBlanksBack(line, at - 1);
  return { trims, margin: line[at - 1] === '|' ? line.slice(skipBlanksBack(line, at - 1), at - 1) : '' };
}
