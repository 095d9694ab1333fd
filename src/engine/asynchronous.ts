import { PoppetError } from '../diagnostics/error.js';
import { Journal, Suspension } from '../evaluator/journal.js';
import type { CompiledProgram } from '../evaluator/program.js';
import type { Run, RunInput, Settings } from '../evaluator/run.js';
import { exceeded } from '../values/budget.js';
import type { Value } from '../values/value.js';

/** Runs a program again after each promise that it meets, until it gets to the end. See `Journal`. */
export async function runAsynchronously<T>(
  program: CompiledProgram,
  input: RunInput,
  signal: AbortSignal | undefined,
  finish: (value: Value, run: Run) => T,
): Promise<T> {
  const { host, limits, onLog } = program.settings;
  const journal = new Journal();
  const settings: Settings = {
    ...program.settings,
    host: journal.wrap(host),
    journal,
    onLog: journal.wrap({ onLog }).onLog,
  };
  for (;;) {
    if (signal?.aborted) throw new PoppetError('aborted', 'the run was aborted', { cause: signal.reason });
    if (journal.elapsed > limits.time) exceeded('time', limits);
    journal.rewind();
    try {
      return program.run(input.variables ?? undefined, input, finish, settings);
    } catch (thrown) {
      if (!(thrown instanceof Suspension)) throw thrown;
      await settledOrAborted(thrown.settled, signal);
    }
  }
}

function settledOrAborted(settled: Promise<void>, signal: AbortSignal | undefined): Promise<void> {
  return new Promise((resolve) => {
    const done = (): void => {
      signal?.removeEventListener('abort', done);
      resolve();
    };
    signal?.addEventListener('abort', done);
    if (signal?.aborted) done();
    settled.then(done, done);
  });
}
