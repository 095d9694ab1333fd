import { splitEntries } from './entries.js';
import type { Repl } from './repl.js';

/** How many milliseconds an entry waits for an `else` or a `.map` on the next line. */
const PATIENCE = 50;

/** Runs the entries of a stream as they come, without prompts. */
export function runPiped(repl: Repl, stream: NodeJS.ReadStream): Promise<void> {
  let lines: string[] = [];
  let partial = '';
  let timer: NodeJS.Timeout | undefined;

  const run = (entries: readonly string[][]): void => {
    for (const entry of entries) if (!repl.hasQuit) repl.enter(entry.join('\n'));
    if (repl.hasQuit) stream.destroy();
  };
  const runComplete = (keepsLast: boolean): void => {
    const { entries, rest } = splitEntries(lines, repl);
    lines = keepsLast && rest.length === 0 ? (entries.pop() ?? []) : rest;
    run(entries);
  };

  return new Promise((resolve, reject) => {
    stream.setEncoding('utf8');
    stream.on('data', (chunk: string) => {
      clearTimeout(timer);
      const arrived = (partial + chunk).split(/\r?\n/);
      partial = arrived.pop() ?? '';
      lines = lines.concat(arrived);
      runComplete(true);
      if (!repl.hasQuit) timer = setTimeout(() => runComplete(false), PATIENCE);
    });
    stream.on('end', () => {
      clearTimeout(timer);
      const { entries, rest } = splitEntries([...lines, partial], repl);
      // An unfinished entry is run too, for its syntax error.
      run([...entries, rest]);
      resolve();
    });
    stream.on('close', resolve);
    stream.on('error', reject);
  });
}
