import { spawn, spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { expect, onTestFinished, vi } from 'vitest';
import { CLI, folderWith } from './command.js';

/** Ways to run `$COMMAND` on a new pseudo-terminal: util-linux's script, BSD's script, and Python. */
const LAUNCHERS = [
  'script -qfc "$COMMAND" /dev/null',
  'script -q /dev/null sh -c "$COMMAND"',
  `python3 -c 'import os, pty; pty.spawn(["sh", "-c", os.environ["COMMAND"]])'`,
];

const launcher = LAUNCHERS.find((candidate) => {
  const env = { ...process.env, SHELL: '/bin/sh', COMMAND: 'test -t 0 && test -t 1 && echo "is a" terminal' };
  const { stdout } = spawnSync('sh', ['-c', `sleep 0.2 | ${candidate}`], { env, encoding: 'utf8', timeout: 10_000 });
  return stdout?.includes('is a terminal');
});

export const hasTerminal = launcher !== undefined;

const PROMPT = /(?:poppet>|pry>|\.\.\.) $/;
const quoted = (word) => `'${word.replaceAll("'", "'\\''")}'`;

/** Runs the built command on a real pseudo-terminal. `status N` is printed when it has ended. */
export function onTerminal(args, { columns = 80, folder = folderWith(), env = {} } = {}) {
  const command = [process.execPath, CLI, ...args].map(quoted).join(' ');
  // BSD's script cannot read from the socket that Node gives a child, so `cat` stands between.
  const child = spawn('sh', ['-c', `cat | ${launcher}`], {
    cwd: folder,
    detached: true,
    env: {
      PATH: process.env.PATH,
      HOME: folder,
      SHELL: '/bin/sh',
      TERM: 'xterm',
      NO_COLOR: '1',
      POPPET_HISTORY: join(folder, 'history'),
      COMMAND: `trap : INT; stty cols ${columns} rows 50; ${command}; echo "status $? $(stty -a | grep -o '.icanon')."`,
      ...env,
    },
  });
  onTestFinished(() => {
    if (child.exitCode === null) process.kill(-child.pid, 'SIGKILL');
  });

  let raw = '';
  let seen = 0;
  child.stdout.setEncoding('utf8').on('data', (chunk) => (raw += chunk));
  const unseen = () => stripVTControlCharacters(raw.slice(seen)).replaceAll('\r', '');

  const terminal = {
    folder,
    /** All that was written, with its escape sequences. */
    get raw() {
      return raw;
    },
    /** Waits for output that matches, and gives all that is new since the last wait. */
    async until(pattern) {
      await vi.waitFor(() => expect(unseen()).toMatch(pattern), { timeout: 30_000, interval: 10 });
      const text = unseen();
      seen = raw.length;
      return text;
    },
    send(keys, pattern) {
      child.stdin.write(keys);
      return terminal.until(pattern);
    },
    /** Types a line, and gives what is printed between it and the next prompt. */
    async enter(keys) {
      const text = await terminal.send(`${keys}\r`, new RegExp(`\\n *${PROMPT.source}`));
      return text.split('\n').slice(1, -1).join('\n');
    },
  };
  return terminal;
}

/** `onTerminal`, once the first prompt is there. */
export async function atPrompt(args = ['repl'], options = undefined) {
  const terminal = onTerminal(args, options);
  await terminal.until(PROMPT);
  return terminal;
}
