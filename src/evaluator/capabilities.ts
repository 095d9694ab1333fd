import { raise } from '../diagnostics/error.js';
import { activeBudget, exceeded, reserveList, reserveText, spend } from '../values/budget.js';
import type { CommandArgument, CommandResult, FileSystem, Host } from './host.js';

// The clock stops while the host works, so steps are what bounds a loop of requests.
const STEPS_PER_FILE_REQUEST = 200;
export const STEPS_PER_PROCESS = 100_000;

/** Does one piece of the host's work: charged in steps, but off the clock. */
export function askHost<T>(steps: number, request: () => T): T {
  spend(steps);
  return activeBudget().offTheClock(request);
}

/** Charges for bytes that the host handed over. */
export function admitBytes(bytes: Uint8Array): Uint8Array {
  if (bytes.length > activeBudget().limits.sourceSize) exceeded('sourceSize');
  reserveText(Math.ceil(bytes.length / 2));
  return bytes;
}

/** The host's files, charged to the budget. It fails as `denied` when the host has none. */
export function filesOf({ files }: Host): Required<FileSystem> {
  if (!files)
    return raise('denied', 'the host does not let scripts read files', {
      hint: "give the engine a host, such as nodeHost() from 'poppet/node'",
    });
  return {
    kind: (path) => askHost(STEPS_PER_FILE_REQUEST, () => files.kind(path)),
    isLink: (path) => askHost(STEPS_PER_FILE_REQUEST, () => files.isLink?.(path) ?? false),
    read: (path) => admitBytes(askHost(STEPS_PER_FILE_REQUEST, () => files.read(path))),
    list(path) {
      const names = askHost(STEPS_PER_FILE_REQUEST, () => files.list(path));
      reserveList(names.length);
      return names;
    },
  };
}

/** Runs a program through the host. It fails as `denied` when the host runs none. */
export function runCommand(
  host: Host,
  program: string,
  args: readonly CommandArgument[],
  folder?: string,
): CommandResult {
  const run = host.runCommand?.bind(host);
  if (!run)
    raise('denied', 'the host does not let scripts run commands', { hint: 'nodeHost({ allowCommands: true }) does' });
  return askHost(STEPS_PER_PROCESS, () => run(program, args, folder));
}
