import { PoppetError, messageOf, raise } from '../../diagnostics/error.js';
import { Breakpoint } from '../../evaluator/breakpoint.js';
import type { FunctionDeclaration } from '../../evaluator/function.js';

export const debuggingFunctions: FunctionDeclaration[] = [
  {
    name: 'pry',
    doc: 'Stops the script and opens a REPL in the calling scope, when the command runs on a terminal or the host offers one. Otherwise it logs a warning and goes on.',
    example: ['[1, 2].map |$n| { pry(); $n * 2 }', '[2, 4]'],
    signatures: {
      '': (_: [], call) => {
        const { run } = call;
        const { host } = run.settings;
        if (!host.pry) {
          run.warnOnce('pry() was skipped, since no REPL can be opened here');
          return null;
        }
        const breakpoint = new Breakpoint(call);
        try {
          run.budget.offTheClock(() => host.pry?.(breakpoint));
        } catch (cause) {
          if (cause instanceof PoppetError && cause.code === 'aborted') throw cause;
          raise('host', `pry() failed: ${messageOf(cause)}`, { cause });
        }
        return null;
      },
    },
  },
];
