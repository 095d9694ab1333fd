import type { Excerpt } from '../protocol.js';

/** The start of a text, at most so many characters and lines of it. It never ends in half a character. */
export function excerpt(text: string, characters: number, lines: number): Excerpt {
  const start = text.slice(0, characters).split('\n', lines).join('\n');
  const kept = start.length < text.length ? start.replace(/[\ud800-\udbff]$/, '') : start;
  return { text: kept, omitted: text.length - kept.length };
}

/** A message of a size that the page can show many of. */
export function abridge(message: string): string {
  const { text, omitted } = excerpt(message, 4000, 100);
  return omitted > 0 ? `${text}… (${omitted.toLocaleString('en')} more characters)` : text;
}
