import { readFileSync } from 'node:fs';
import { raise } from '../diagnostics/error.js';
import { Source } from '../diagnostics/source.js';
import { readData } from '../formats/data.js';
import { decodeText } from '../formats/decode.js';
import { reading } from '../node/files.js';
import { Hash } from '../values/hash.js';
import { describe } from '../values/print.js';

const STANDARD_INPUT = '<stdin>';

/** The text of a file, or of standard input for `-`. */
export function readSource(path: string): Source {
  const name = path === '-' ? STANDARD_INPUT : path;
  const bytes = reading(name, () => readFileSync(path === '-' ? 0 : path));
  const source = decodeText(bytes, name);
  // With only carriage returns for line ends, the first comment would swallow the whole script.
  return source.text.includes('\n') ? source : new Source(source.text.replaceAll('\r', '\n'), name);
}

/** As readSource, but quicker, for a file that can be read twice: only unusual text calls for a look at the bytes. */
export function readStoredSource(path: string): Source {
  const text = reading(path, () => readFileSync(path, 'utf8'));
  const isUnusual = text.startsWith('\ufeff') || text.includes('\ufffd') || text.includes('\0') || !text.includes('\n');
  return isUnusual ? readSource(path) : new Source(text, path);
}

/** A JSON or YAML file whose top-level keys are names. */
export function readNamedValues(path: string): Hash {
  const source = readSource(path);
  if (source.text.trim() === '') raise('input', `${source.name} is empty`, { hint: 'write {} for no values' });
  const data = readData(source);
  if (data instanceof Hash) return data;
  return raise('input', `${source.name} must hold names and their values, but holds ${describe(data)}`, {
    at: source.at({ start: 0, end: 0 }),
  });
}
