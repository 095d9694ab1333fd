import type { Source } from '../diagnostics/source.js';
import { UnfinishedError } from './errors.js';

/** Reads a template's text from `start` up to its next code tag, leaving out comments and what the tags trim. */
export function readTemplateText(source: Source, start: number): { value: string; end: number } {
  const { text } = source;
  const pieces: string[] = [];
  let at = start;
  for (;;) {
    if (text.endsWith('-%>', at) && !text.endsWith('<%-%>', at)) at = skipLineEnd(text, at);
    const tag = text.indexOf('<%', at);
    const end = tag < 0 ? text.length : tag;
    pieces.push(text.slice(at, end).replaceAll('%%>', '%>'));
    const marker = text[end + 2];
    if (marker === '%') {
      pieces.push('<%');
      at = end + 3;
    } else if (marker === '#') {
      if (text[end + 3] === '-') trimIndent(pieces);
      at = skipComment(source, end);
    } else {
      if (marker === '-') trimIndent(pieces);
      return { value: pieces.join(''), end };
    }
  }
}

function skipLineEnd(text: string, from: number): number {
  let at = from;
  while (text[at] === ' ' || text[at] === '\t') at++;
  if (text[at] === '\r') at++;
  return text[at] === '\n' ? at + 1 : at;
}

function trimIndent(pieces: string[]): void {
  for (let piece = pieces.pop(); piece !== undefined; piece = pieces.pop()) {
    let end = piece.length;
    while (piece[end - 1] === ' ' || piece[end - 1] === '\t') end--;
    if (end > 0) {
      pieces.push(piece.slice(0, end));
      return;
    }
  }
}

function skipComment(source: Source, start: number): number {
  const { text } = source;
  for (let at = text.indexOf('%>', start + 3); at >= 0; at = text.indexOf('%>', at + 2)) {
    if (text[at - 1] !== '%') return at + 2;
  }
  throw new UnfinishedError(source.at({ start, end: start + 3 }), "this comment has no closing '%>'");
}
