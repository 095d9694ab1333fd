import type { Command } from 'commander';
import { QueryCollector } from '../catalog/collector.js';
import { counted } from '../diagnostics/wording.js';
import type { RunResult } from '../engine/script.js';
import { CatalogEntry } from '../types/index.js';
import { guarded } from '../values/budget.js';
import { isList, type Value } from '../values/value.js';
import { runManifests } from './manifests.js';
import { engineFor, formatOption, inputFor, limitsFor, withRunFlags, type RunFlags } from './options.js';
import { pryFor } from './repl.js';
import { WRITERS, writeResult, type Format } from './results.js';
import { printLine } from './terminal.js';

interface Flags extends RunFlags {
  readonly format: Format;
}

/** Their place in a catalog is only to hold other resources. */
const CONTAINER_TYPES = ['Class', 'Node', 'Stage'];

/** What a declaration, an `include` or an arrow gives. Nobody writes one last in order to see it. */
function isDeclarationResult(value: Value): boolean {
  if (isList(value)) return value.length > 0 && value.every(isDeclarationResult);
  return value instanceof CatalogEntry || value instanceof QueryCollector;
}

function report({ value, catalog }: RunResult, flags: Flags): void {
  const count = catalog?.resources.filter(({ type }) => !CONTAINER_TYPES.includes(type)).length ?? 0;
  if (count > 0) {
    const were = `${counted(count, 'resource')} ${count === 1 ? 'was' : 'were'}`;
    process.stderr.write(`${were} compiled and not applied; 'poppet compile' prints the catalog\n`);
  }
  if (value === null || (catalog && isDeclarationResult(value))) return;
  printLine(guarded(limitsFor(flags), () => writeResult(value, flags.format)));
}

function evaluate(code: string, flags: Flags): void {
  const script = engineFor(flags, { pry: pryFor(flags) }).compile(code, { filename: '<eval>' });
  report(script.run(inputFor(flags)), flags);
}

export function addRunCommands(program: Command): void {
  withRunFlags(program.command('run'))
    .description("run a script, and print its last expression's value")
    .argument('<file>', 'the script, a folder of them, an environment, or - for standard input')
    .addOption(formatOption(Object.keys(WRITERS)))
    .action((file: string, flags: Flags) => report(runManifests(file, flags, { pry: pryFor(flags) }), flags));
  withRunFlags(program.command('eval'))
    .description("run code, and print its last expression's value")
    .argument('<code>', 'Puppet code; put -- before code that starts with a minus sign')
    .addOption(formatOption(Object.keys(WRITERS)))
    .action(evaluate);
}
