import type { Command } from 'commander';
import { raise, type PoppetError } from '../diagnostics/error.js';
import type { Source } from '../diagnostics/source.js';
import { counted } from '../diagnostics/wording.js';
import type { Engine } from '../engine/engine.js';
import { parseOptions } from '../evaluator/parse-options.js';
import { filesBelow } from '../node/environment.js';
import { statsOf } from '../node/files.js';
import { checkSyntax } from '../parser/index.js';
import { asPoppetError } from '../values/budget.js';
import { readSource, readStoredSource } from './input.js';
import { engineFor, limitsFor, withRunFlags, type RunFlags } from './options.js';
import { printError } from './terminal.js';

/** `strict` has a third state here: undefined, when neither `--strict` nor `--no-strict` is given. */
type Flags = Omit<RunFlags, 'strict'> & { readonly strict?: boolean };

interface Input {
  readonly path: string;
  readonly read: (path: string) => Source;
}

function inputsAt(path: string): Input[] {
  const stats = path === '-' ? undefined : statsOf(path);
  if (!stats?.isDirectory()) return [{ path, read: stats?.isFile() ? readStoredSource : readSource }];
  const files = filesBelow(path, /\.e?pp$/);
  if (files.length === 0) raise('input', `${path} has nothing to check: no file there ends in .pp or .epp`);
  return files.map((file) => ({ path: file, read: readStoredSource }));
}

function errorsIn({ path, read }: Input, engine: Engine | undefined, flags: RunFlags): PoppetError[] {
  try {
    const source = read(path);
    if (engine) return engine.check(source.text, { filename: source.name });
    const options = parseOptions(source, { limits: limitsFor(flags), strict: flags.strict });
    return checkSyntax(source, path.endsWith('.epp') ? 'template' : 'program', options);
  } catch (thrown) {
    return [asPoppetError(thrown)];
  }
}

function check(paths: readonly string[], given: Flags): void {
  const flags = { ...given, strict: given.strict ?? true };
  const files = paths.flatMap(inputsAt);
  const engine = given.strict ? engineFor(flags) : undefined;
  const faults = files.map((file) => errorsIn(file, engine, flags)).filter((errors) => errors.length > 0);
  if (faults.length === 0) return;
  faults.flat().forEach(printError);
  process.stderr.write(
    `${counted(faults.flat().length, 'error')} in ${faults.length} of ${counted(files.length, 'file')}\n`,
  );
  process.exitCode = 1;
}

export function addCheckCommand(program: Command): void {
  const command = program
    .command('check')
    .description("parse and check files without running them, and report every file's errors")
    .argument('<files...>', 'scripts, templates, folders of them, or - for standard input')
    .option('--strict', 'also report unknown functions and types, and wrong argument counts');
  withRunFlags(command).action(check);
}
