import { readFileSync, readdirSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { createEngine, PoppetError } from 'poppet';

/** The example that a first visit shows. */
const FIRST = 'vhosts.pp';
const FLAGS = { vars: { type: 'string' }, facts: { type: 'string' }, format: { type: 'string' } };
const FORMATS = ['json', 'yaml'];

/** The flags of the command in an example's header, if the page has an equal for all of them. */
function flagsOf(script) {
  const command = /^# {3}poppet (?:run|compile) (.*)$/m.exec(script);
  if (!command) return undefined;
  const { values } = parseArgs({ args: command[1].split(' '), options: FLAGS, strict: false });
  return Object.keys(values).every((flag) => Object.hasOwn(FLAGS, flag)) ? values : undefined;
}

function dataOf({ vars, facts }) {
  const variables = vars ? readFileSync(vars, 'utf8') : '';
  if (!facts) return variables;
  const source = "to_yaml(parseyaml($vars) + { 'facts' => parseyaml($text) })";
  return createEngine().evaluate(source, { vars: variables || '{}', text: readFileSync(facts, 'utf8') });
}

/** The default host has no files, modules or commands, just as the page has none. */
function runsWithoutHost({ name, script, data }) {
  const engine = createEngine();
  const read = (source) => engine.compile(source).run({ variables: { text: data || '{}' } }).value;
  const input = { variables: read("parseyaml($text) - 'facts'"), facts: read("parseyaml($text)['facts']") ?? {} };
  try {
    engine.compile(script).run(input);
    return true;
  } catch (error) {
    if (!(error instanceof PoppetError) || error.code === 'internal') throw error;
    console.log(`examples/${name} is left out of the menu: ${error.message}`);
    return false;
  }
}

/** The files of examples/ that the page can run, each with its data. */
export function readExamples() {
  const names = readdirSync('examples', { recursive: true }).filter((name) => name.endsWith('.pp'));
  return names
    .sort((a, b) => Number(b === FIRST) - Number(a === FIRST) || a.localeCompare(b))
    .flatMap((name) => {
      const script = readFileSync(`examples/${name}`, 'utf8');
      const flags = flagsOf(script);
      if (!flags) return [];
      return { name, script, data: dataOf(flags), format: FORMATS.includes(flags.format) ? flags.format : 'puppet' };
    })
    .filter(runsWithoutHost);
}
