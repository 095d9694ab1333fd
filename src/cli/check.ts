import type { Command } from 'commander';
import type { PoppetError } from '../diagnostics/error.js';
import { counted } from '../diagnostics/wording.js';
import { createEngine, type Engine } from '../engine/engine.js';
import { parseOptions } from '../evaluator/parse-options.js';
import { checkSyntax } from '../parser/index.js';
import { DEFAULT_LIMITS, asPoppetError } from '../values/budget.js';
import { readSource } from './input.js';
import { printError } from './terminal.js';

function errorsIn(file: string, engine: Engine | undefined): PoppetError[] {
  try {
    const source = readSource(file);
    if (engine) return engine.check(source.text, { filename: source.name });
    const options = parseOptions(source, { limits: DEFAULT_LIMITS, strict: true });
    return checkSyntax(source, file.endsWith('.epp') ? 'template' : 'program', options);
  } catch (thrown) {
    return [asPoppetError(thrown)];
  }
}

function check(files: readonly string[], { strict }: { readonly strict?: boolean }): void {
  const engine = strict ? createEngine() : undefined;
  const faults = files.map((file) => errorsIn(file, engine)).filter((errors) => errors.length > 0);
  if (faults.length === 0) return;
  faults.flat().forEach(printError);
  process.stderr.write(
    `${counted(faults.flat().length, 'error')} in ${faults.length} of ${counted(files.length, 'file')}\n`,
  );
  process.exitCode = 1;
}

export function addCheckCommand(program: Command): void {
  program
    .command('check')
    .description("parse and check files without running them, and report every file's errors")
    .argument('<files...>', 'scripts, or - for standard input')
    .option('--strict', 'also report unknown functions and types, and wrong argument counts')
    .action(check);
}
