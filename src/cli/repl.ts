import { isatty } from 'node:tty';
import type { Command } from 'commander';
import type { Host } from '../evaluator/host.js';
import { writeNow } from '../repl/blocking.js';
import { runInteractive } from '../repl/interactive.js';
import { Keyboard } from '../repl/keyboard.js';
import { runPiped } from '../repl/piped.js';
import { pry } from '../repl/pry.js';
import { Repl, type ReplOptions } from '../repl/repl.js';
import { asPoppetError } from '../values/budget.js';
import { engineFor, formatOption, inputFor, limitsFor, withRunFlags, type RunFlags } from './options.js';
import { WRITERS, standardOutput, writeResult, type Format } from './results.js';
import { logLine, usesColor } from './terminal.js';

interface Flags extends RunFlags {
  readonly format: Format;
}

function optionsFor(flags: Flags): ReplOptions {
  return {
    engine: engineFor(flags, { pry: pryFor(flags), onLog: (entry) => writeNow(2, logLine(entry)) }),
    limits: limitsFor(flags),
    screen: standardOutput,
    isTerminal: process.stdout.isTTY === true,
    write: (value) => writeResult(value, flags.format),
    print(text) {
      // Nobody is left to read the answers, as after `| head`.
      if (!writeNow(1, text.endsWith('\n') ? text : `${text}\n`)) process.exit();
    },
    printError: (thrown) => writeNow(2, `${asPoppetError(thrown).format({ color: usesColor(process.stderr) })}\n`),
  };
}

/** What the command offers to `pry()`: a REPL, if there is a terminal for it. */
export function pryFor(flags: RunFlags): Host['pry'] {
  if (!isOnTerminal()) return undefined;
  return (breakpoint) => {
    const options = optionsFor({ ...flags, format: 'puppet' });
    const keyboard = Keyboard.open();
    if (keyboard) pry(breakpoint, options, keyboard);
    else writeNow(2, logLine({ level: 'warning', message: 'pry() was skipped, since the terminal cannot be read' }));
  };
}

export function isOnTerminal(): boolean {
  return isatty(0) && isatty(1);
}

async function startRepl(flags: Flags, version: string | undefined): Promise<void> {
  const options = optionsFor(flags);
  const repl = new Repl(options, inputFor(flags));
  const keyboard = Keyboard.open();
  if (!keyboard) return runPiped(repl, process.stdin);
  options.print(`Poppet ${version}. Type :help for help, and Ctrl-D to leave.`);
  runInteractive(repl, keyboard, 'poppet> ');
}

export function addReplCommand(program: Command): void {
  withRunFlags(program.command('repl'))
    .description('run code entry by entry; on a terminal, this is what poppet alone does')
    .addOption(formatOption(Object.keys(WRITERS)))
    .action((flags: Flags) => startRepl(flags, program.version()));
}
