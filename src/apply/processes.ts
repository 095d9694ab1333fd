import { spawn } from 'node:child_process';
import { accessSync, constants, statSync } from 'node:fs';
import { delimiter, isAbsolute, join } from 'node:path';

export interface CommandOptions {
  readonly cwd?: string | undefined;
  /** Added to this process's own. */
  readonly env?: Readonly<Record<string, string>> | undefined;
  /** For standard input. */
  readonly input?: string | undefined;
  /** Seconds, after which the program and all that it started are killed. Zero means no limit. The default is 300. */
  readonly timeout?: number | undefined;
  readonly uid?: number | undefined;
  readonly gid?: number | undefined;
}

export interface ProcessResult {
  readonly status: number;
  readonly stdout: string;
  /** There was more output than is kept. */
  readonly isCutShort: boolean;
  /** Standard output and standard error, as they came. */
  readonly output: string;
}

const MOST_OUTPUT = 2 ** 26;
const LONGEST_TIMER = 2 ** 31 - 1;
/** How long to wait for output after the exit. A daemon that the program started may hold its pipes open for ever. */
const LINGER_MILLISECONDS = 200;
const INTERRUPTIONS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

function isExecutable(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

export function findProgram(name: string, folders: readonly string[] = searchPath()): string | undefined {
  return (isAbsolute(name) ? [name] : folders.map((folder) => join(folder, name))).find(isExecutable);
}

function searchPath(): string[] {
  return (process.env.PATH ?? '').split(delimiter).filter((folder) => isAbsolute(folder));
}

/** Runs a program to its end. It throws only if the program cannot start, is killed, or runs out of time. */
export function runProcess(
  program: string,
  args: readonly string[],
  options: CommandOptions = {},
): Promise<ProcessResult> {
  const { cwd, env, input = '', timeout = 300, uid, gid } = options;
  return new Promise((resolve, reject) => {
    // It gets a process group of its own, so that a timeout reaches its children too.
    const child = spawn(program, args, { cwd, env: { ...process.env, ...env }, uid, gid, detached: true });
    const signalGroup = (signal: NodeJS.Signals): void => {
      try {
        if (child.pid !== undefined) process.kill(-child.pid, signal);
      } catch {
        // It has just ended.
      }
    };
    const passOn = (signal: NodeJS.Signals): void => {
      signalGroup(signal);
      stopWatching();
      if (process.listenerCount(signal) === 0) process.kill(process.pid, signal);
    };
    let failure: string | undefined;
    const expire = (): void => {
      failure = `it was stopped after ${timeout} seconds`;
      signalGroup('SIGKILL');
    };
    let timer = timeout > 0 ? setTimeout(expire, Math.min(timeout * 1000, LONGEST_TIMER)) : undefined;
    const stopWatching = (): void => {
      clearTimeout(timer);
      for (const signal of INTERRUPTIONS) process.off(signal, passOn);
    };
    for (const signal of INTERRUPTIONS) process.on(signal, passOn);

    let stdout = '';
    let output = '';
    let isCutShort = false;
    for (const stream of [child.stdout, child.stderr]) {
      stream.setEncoding('utf8').on('data', (text: string) => {
        isCutShort = output.length > MOST_OUTPUT;
        if (isCutShort) return;
        output += text;
        if (stream === child.stdout) stdout += text;
      });
    }
    // A program need not read its input.
    child.stdin.on('error', () => undefined).end(input);
    child.on('error', (error) => (failure = `it could not start: ${error.message}`));
    child.on('exit', () => {
      clearTimeout(timer);
      timer = setTimeout(() => [child.stdout, child.stderr].forEach((stream) => stream.destroy()), LINGER_MILLISECONDS);
    });
    child.on('close', (status, signal) => {
      stopWatching();
      if (failure === undefined && status !== null) resolve({ status, stdout, output, isCutShort });
      else reject(new Error(failure ?? `it was killed by ${signal}`));
    });
  });
}

/** The standard output of a program that must succeed. */
export async function outputOf(program: string, args: readonly string[], options?: CommandOptions): Promise<string> {
  const fail = (reason: string): never => {
    throw new Error(`${[program, ...args].join(' ')} failed: ${reason}`);
  };
  const { status, stdout, output, isCutShort } = await runProcess(program, args, options).catch((error: Error) =>
    fail(error.message),
  );
  if (isCutShort) fail('it printed more than can be kept');
  return status === 0 ? stdout : fail(`it exited with ${status}\n${output}`.trim());
}
