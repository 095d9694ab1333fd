import type { Command } from 'commander';
import { writeCatalog, type Catalog } from '../catalog/catalog.js';
import { raise } from '../diagnostics/error.js';
import { createEngine } from '../engine/engine.js';
import { guarded } from '../values/budget.js';
import { writeDot } from './dot.js';
import { runManifests } from './manifests.js';
import { formatOption, inputFor, limitsFor, withRunFlags, type FrontEnd, type RunFlags } from './options.js';
import { printLine } from './terminal.js';

interface Flags extends RunFlags {
  readonly format: 'json' | 'dot';
  readonly showSensitive?: boolean;
}

/** The catalog of a file, a folder or an environment. Code that declares nothing has one too, as in Puppet. */
export function compileCatalog(target: string, flags: RunFlags, frontEnd?: FrontEnd): Catalog {
  const input = inputFor(flags);
  return (
    runManifests(target, flags, frontEnd, input).catalog ??
    // A collector begins a catalog, and adds nothing to it.
    createEngine().compile('Stage <| |>').run({ node: input.node }).catalog ??
    raise('internal', 'there is no empty catalog')
  );
}

function compile(target: string | undefined, flags: Flags, command: Command): void {
  const path = target ?? flags.environment ?? command.error('error: name a file or a folder, or give --environment');
  const catalog = compileCatalog(path, flags);
  const style = flags.showSensitive ? 'catalog' : 'redacted';
  printLine(flags.format === 'dot' ? writeDot(catalog) : guarded(limitsFor(flags), () => writeCatalog(catalog, style)));
}

export function addCompileCommand(program: Command): void {
  withRunFlags(program.command('compile'))
    .description("print a node's catalog, without applying it")
    .argument('[path]', 'a manifest, a folder of them, an environment, or - for standard input')
    .addOption(formatOption(['json', 'dot']))
    .option('--show-sensitive', 'print Sensitive values in plain text')
    .action(compile);
}
