import type { Command } from 'commander';
import { Source } from '../diagnostics/source.js';
import { writeJson } from '../formats/json.js';
import { writeYaml } from '../formats/yaml.js';
import { guarded } from '../values/budget.js';
import { inspect } from '../values/print.js';
import type { Value } from '../values/value.js';
import { readSource } from './input.js';
import { engineFor, formatOption, inputFor, limitsFor, withRunFlags, type RunFlags } from './options.js';
import { printLine } from './terminal.js';

const WRITERS = {
  puppet: inspect,
  json: (value: Value) => writeJson(value, { pretty: true }),
  yaml: writeYaml,
};

interface Flags extends RunFlags {
  readonly format: keyof typeof WRITERS;
}

function runSource({ text, name }: Source, flags: Flags): void {
  const { value } = engineFor(flags).compile(text, { filename: name }).run(inputFor(flags));
  if (value !== null) printLine(guarded(limitsFor(flags), () => WRITERS[flags.format](value)));
}

export function addRunCommands(program: Command): void {
  withRunFlags(program.command('run'))
    .description("run a script, and print its last expression's value")
    .argument('<file>', 'the script, or - for standard input')
    .addOption(formatOption(Object.keys(WRITERS)))
    .action((file: string, flags: Flags) => runSource(readSource(file), flags));
  withRunFlags(program.command('eval'))
    .description("run code, and print its last expression's value")
    .argument('<code>', 'Puppet code; put -- before code that starts with a minus sign')
    .addOption(formatOption(Object.keys(WRITERS)))
    .action((code: string, flags: Flags) => runSource(new Source(code, '<eval>'), flags));
}
