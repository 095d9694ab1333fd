import { raise } from '../diagnostics/error.js';
import { Source } from '../diagnostics/source.js';

export interface SourceOptions {
  /** What messages call the source. */
  readonly filename?: string | undefined;
}

/** Editors put a byte-order mark in front, and `readFile(…, 'utf8')` keeps it. */
export function sourceOf(text: string, { filename = '<script>' }: SourceOptions = {}): Source {
  if (typeof text !== 'string') raise('input', `the source of ${filename} must be a string`);
  return new Source(text.startsWith('\ufeff') ? text.slice(1) : text, filename);
}
