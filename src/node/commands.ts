import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { messageOf, raise } from '../diagnostics/error.js';
import type { CommandArgument, CommandResult } from '../evaluator/host.js';
import { activeBudget, exceeded } from '../values/budget.js';
import { errorCodeOf } from './files.js';
import { loadOnDemand } from './on-demand.js';

const LONGEST_SECONDS = 60;

interface Finished {
  readonly status: number;
  readonly stdout: Buffer;
  readonly stderr: Buffer;
}

/** Runs a program without a shell, with bounds on its time and its output. */
export function runProgram(
  program: string,
  args: readonly string[],
  options: { cwd?: string | undefined; input?: string },
): Finished {
  if (program === '' || [program, ...args].some((word) => word.includes('\0'))) {
    raise('evaluation', 'a command needs a name, and cannot hold a zero byte');
  }
  const { error, status, signal, stdout, stderr } = loadOnDemand('node:child_process').spawnSync(program, args, {
    ...options,
    timeout: LONGEST_SECONDS * 1000,
    killSignal: 'SIGKILL',
    maxBuffer: activeBudget().limits.sourceSize,
  });
  const code = errorCodeOf(error);
  if (code === 'ENOBUFS') exceeded('sourceSize');
  if (code === 'ETIMEDOUT') raise('limit', `${program} did not finish in ${LONGEST_SECONDS} seconds`);
  if (error) {
    const reason = code === 'ENOENT' ? 'there is no such program' : messageOf(error);
    raise('evaluation', `cannot run ${program}: ${reason}`, { cause: error });
  }
  return { status: status ?? raise('evaluation', `${program} was stopped by ${signal}`), stdout, stderr };
}

/** Each file has a private folder, which is added to `folders` for the caller to remove. */
function argumentText(argument: CommandArgument, folders: string[]): string {
  if (typeof argument === 'string') return argument;
  try {
    const folder = mkdtempSync(join(loadOnDemand('node:os').tmpdir(), 'poppet-'));
    folders.push(folder);
    const path = join(folder, basename(argument.name));
    writeFileSync(path, argument.content, { mode: 0o600 });
    return path;
  } catch (cause) {
    return raise('evaluation', `cannot write a temporary file: ${messageOf(cause)}`, { cause });
  }
}

export function runCommand(program: string, args: readonly CommandArgument[], cwd?: string): CommandResult {
  const folders: string[] = [];
  try {
    const texts = args.map((argument) => argumentText(argument, folders));
    const { status, stdout, stderr } = runProgram(program, texts, { cwd });
    return { status, output: stdout.toString() + stderr.toString() };
  } finally {
    for (const folder of folders) rmSync(folder, { recursive: true, force: true });
  }
}
