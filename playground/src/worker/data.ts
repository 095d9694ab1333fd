import type { RunInput } from 'poppet';
import { compute } from './engine.js';

const NAMED_VALUES = `
  $named = $data.lest || { {} }
  unless $named =~ Hash { fail('the data must hold names and their values, such as "port: 80"') }
  $named.keys.each |$key| {
    unless $key =~ String { fail("the key \${String($key, '%p')} is not a string, so it cannot name a variable") }
  }
  unless $named['facts'] =~ Optional[Hash] { fail('"facts" must hold names and their values') }
  $named - ['facts']`;

/** The data pane as a run's input: each key is a variable, except that `facts` holds the facts. */
export function readData(text: string): RunInput {
  // YAML would accept much broken JSON and give it another meaning, so a text that starts as JSON does must be JSON.
  const data = compute(/^\s*\{\s*"/.test(text) ? 'parsejson($text)' : 'parseyaml($text)', { text });
  return {
    variables: compute(NAMED_VALUES, { data }) as RunInput['variables'],
    facts: compute("$data.dig('facts').lest || { {} }", { data }) as RunInput['facts'],
  };
}
