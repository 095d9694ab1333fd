import type { CompiledProgram } from '../evaluator/program.js';
import type { Bindings, LogEntry, Run, RunInput } from '../evaluator/run.js';
import { detach, toJavaScript } from '../values/to-javascript.js';
import type { Value } from '../values/value.js';

export interface RunResult {
  /** The last expression's value, as a Puppet value: `1` and `1.0` still differ. `inspect` prints it. */
  readonly value: Value;
  readonly logs: readonly LogEntry[];
}

/** A parsed and checked program. It never changes, and its runs share nothing. */
export interface Script {
  /** The last expression's value, as plain JavaScript. */
  evaluate(variables?: Bindings): unknown;
  run(input?: RunInput): RunResult;
}

const asJavaScript = (value: Value): unknown => toJavaScript(value);
const asResult = (value: Value, { logs }: Run): RunResult => ({ value: detach(value), logs });

export function scriptOf(program: CompiledProgram): Script {
  return {
    evaluate: (variables) => program.run(variables, undefined, asJavaScript),
    run: (input = {}) => program.run(input.variables, input, asResult),
  };
}
