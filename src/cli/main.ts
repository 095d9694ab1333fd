import { Command, CommanderError } from 'commander';
import { asPoppetError } from '../values/budget.js';
import { addApplyCommands } from './apply-commands.js';
import { addCheckCommand } from './check.js';
import { addCompileCommand } from './compile.js';
import { addLookupCommand } from './lookup.js';
import { addReplCommand, isOnTerminal } from './repl.js';
import { addRunCommands } from './run.js';
import { addStoreCommands } from './store.js';
import { printError, tolerateClosedPipes } from './terminal.js';

/** The build puts the package's version here. */
declare const POPPET_VERSION: string;

const WRONG_USAGE = 2;

async function main(): Promise<void> {
  tolerateClosedPipes();
  const program = new Command('poppet')
    .description('Runs the Puppet language, with its type system, stdlib and mungelib built in.')
    .version(POPPET_VERSION)
    .showHelpAfterError('(add --help for usage)')
    .exitOverride();
  addRunCommands(program);
  addCheckCommand(program);
  addCompileCommand(program);
  addApplyCommands(program);
  addStoreCommands(program);
  addLookupCommand(program);
  addReplCommand(program);
  try {
    await program.parseAsync(process.argv.length === 2 && isOnTerminal() ? [...process.argv, 'repl'] : process.argv);
  } catch (thrown) {
    if (thrown instanceof CommanderError) process.exitCode = thrown.exitCode === 0 ? 0 : WRONG_USAGE;
    else {
      printError(asPoppetError(thrown));
      process.exitCode = 1;
    }
  }
}

void main();
