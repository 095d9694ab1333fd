import { escapeControls, painter } from '../diagnostics/style.js';
import { writeJson } from '../formats/json.js';
import { writeYaml } from '../formats/yaml.js';
import { pretty, type Screen } from '../repl/pretty.js';
import { inspect } from '../values/print.js';
import type { Value } from '../values/value.js';
import { usesColor } from './terminal.js';

const USUAL_WIDTH = 80;

export const WRITERS = {
  puppet: inspect,
  json: (value: Value) => writeJson(value, { pretty: true }),
  yaml: writeYaml,
};

export type Format = keyof typeof WRITERS;

export const standardOutput: Screen = {
  get width() {
    return process.stdout.columns || USUAL_WIDTH;
  },
  paint: (style, text) => painter(usesColor(process.stdout))(style, text),
};

/** A result for standard output. A terminal gets what suits a person, and a pipe gets all of it, as it is. */
export function writeResult(value: Value, format: Format): string {
  if (!process.stdout.isTTY) return WRITERS[format](value);
  return format === 'puppet' ? pretty(value, standardOutput) : escapeControls(WRITERS[format](value));
}
