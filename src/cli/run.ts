import type { Command } from 'commander';
import { Source } from '../diagnostics/source.js';
import { guarded } from '../values/budget.js';
import { readSource } from './input.js';
import { engineFor, formatOption, inputFor, limitsFor, withRunFlags, type RunFlags } from './options.js';
import { pryFor } from './repl.js';
import { WRITERS, writeResult, type Format } from './results.js';
import { printLine } from './terminal.js';

interface Flags extends RunFlags {
  readonly format: Format;
}

function runSource({ text, name }: Source, flags: Flags): void {
  const engine = engineFor(flags, { pry: pryFor(flags) });
  const { value } = engine.compile(text, { filename: name }).run(inputFor(flags));
  if (value !== null) printLine(guarded(limitsFor(flags), () => writeResult(value, flags.format)));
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
