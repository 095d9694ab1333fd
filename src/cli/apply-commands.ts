import type { Command } from 'commander';
import { formatOption, withPluginFlag, withRunFlags, type RunFlags } from './options.js';

export interface ApplyFlags extends RunFlags {
  readonly format: 'text' | 'json';
  readonly noop?: boolean;
  readonly showDiff?: boolean;
  readonly detailedExitcodes?: boolean;
}

// The code behind these two is loaded only for them, so that the other commands start fast.
export function addApplyCommands(program: Command): void {
  withRunFlags(program.command('apply'))
    .description('compile a catalog, and make this machine match it')
    .argument('<path>', 'a manifest, a folder of them, an environment, or - for standard input')
    .addOption(formatOption(['text', 'json']))
    .option('--noop', 'report what would change, and change nothing')
    .option('--show-diff', 'print how the content of files changes')
    .option('--detailed-exitcodes', 'exit with 0 for nothing to do, 2 for changes, 4 for failures and 6 for both')
    .action(async (path: string, flags: ApplyFlags, command: Command) => {
      if (flags.sandbox) command.error('error: apply changes the machine, so it cannot run with --sandbox');
      await (await import('./apply.js')).applyManifests(path, flags);
    });
  withPluginFlag(program.command('describe'))
    .description("print a resource type's documentation, or list the types that can be applied")
    .argument('[type]')
    .action(async (name: string | undefined, flags: RunFlags) => (await import('./apply.js')).describe(name, flags));
}
