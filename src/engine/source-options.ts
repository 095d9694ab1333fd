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

/** One of several files that run in order as one program, as those of a `manifests` folder do. */
export interface SourceFile {
  readonly filename: string;
  readonly text: string;
}

export function sourcesOf(code: string | readonly SourceFile[], options: SourceOptions): Source[] {
  if (!Array.isArray(code)) return [sourceOf(code as string, options)];
  return code.length === 0 ? [sourceOf('', options)] : code.map((file: SourceFile) => sourceOf(file.text, file));
}
