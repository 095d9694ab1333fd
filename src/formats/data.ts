import { PoppetError } from '../diagnostics/error.js';
import type { Source } from '../diagnostics/source.js';
import type { Value } from '../values/value.js';
import { refuse } from './input.js';
import { readJson } from './json.js';
import { readYaml } from './yaml.js';

/** Reads a data file as JSON or YAML, going by its name's extension, or else by its content. */
export function readData(source: Source): Value {
  const { name, text } = source;
  const first = /\S/.exec(text)?.[0];
  if (first === undefined) refuse(source, 0, 0, 'the file is empty', 'a file with no data in it should hold {}');
  if (/\.json$/i.test(name)) return readJson(source);
  if (/\.ya?ml$/i.test(name)) return readYaml(source, { refuseLeftovers: true });
  try {
    return readJson(source);
  } catch (thrown) {
    // YAML would accept much broken JSON and give it another meaning, so a text that starts as JSON does must be JSON.
    const startsAsJson = /^\s*(?:\[\s*)?\{\s*["“”]/.test(text) || /^\s*\[\s*[“”]/.test(text);
    if (startsAsJson || !(thrown instanceof PoppetError) || thrown.code !== 'input') throw thrown;
    return readYaml(source, { refuseLeftovers: true });
  }
}
