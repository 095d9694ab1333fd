import { inspect, type Value } from 'poppet';
import type { Excerpt, Format } from '../protocol.js';
import { compute } from './engine.js';
import { excerpt } from './excerpt.js';
import { layOut } from './layout.js';

export const MAX_CHARACTERS = 50_000;
export const MAX_LINES = 2000;

const WRITERS = {
  json: 'if $value =~ Variant[Array, Hash] { to_json_pretty($value) } else { to_json($value) }',
  yaml: 'to_yaml($value)',
};

function printPuppet(value: Value): Excerpt {
  const flat = excerpt(inspect(value), MAX_CHARACTERS, MAX_LINES);
  const { text, omitted } = excerpt(layOut(flat.text), MAX_CHARACTERS, MAX_LINES);
  return { text, omitted: omitted + flat.omitted };
}

export function print(value: Value, format: Format): Excerpt {
  if (format === 'puppet') return printPuppet(value);
  const written = compute(WRITERS[format], { value });
  // The text of a value that holds a Sensitive is itself Sensitive.
  const text = typeof written === 'string' ? written.replace(/\n$/, '') : inspect(written);
  return excerpt(text, MAX_CHARACTERS, MAX_LINES);
}
