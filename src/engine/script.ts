import { catalogOf, type Catalog } from '../catalog/catalog.js';
import { saveExports } from '../catalog/exports.js';
import type { CompiledProgram } from '../evaluator/program.js';
import type { Bindings, LogEntry, Run, RunInput } from '../evaluator/run.js';
import { assertInstance, type Type } from '../types/index.js';
import { guarded } from '../values/budget.js';
import { Hash } from '../values/hash.js';
import { detach, toJavaScript } from '../values/to-javascript.js';
import type { Value } from '../values/value.js';
import { runAsynchronously } from './asynchronous.js';
import { freeVariables } from './free-variables.js';

export interface RunResult {
  /** The last expression's value, as a Puppet value: `1` and `1.0` still differ. `inspect` prints it. */
  readonly value: Value;
  readonly logs: readonly LogEntry[];
  /** Absent when the script declared nothing. */
  readonly catalog?: Catalog | undefined;
  /** The variables that the script assigned in top scope, as plain JavaScript. They are converted when first read. */
  readonly variables: Readonly<Record<string, unknown>>;
}

export interface AsyncOptions {
  /** Ends the wait for a host function, with an `aborted` error. */
  readonly signal?: AbortSignal | undefined;
}

/** A parsed and checked program. It never changes, and its runs share nothing. */
export interface Script<T = unknown> {
  /** The last expression's value, as plain JavaScript. */
  evaluate(variables?: Bindings): T;
  /** `evaluate`, for scripts whose host functions return promises. */
  evaluateAsync(variables?: Bindings, options?: AsyncOptions): Promise<T>;
  run(input?: RunInput): RunResult;
  /** `run`, for scripts whose host functions return promises. */
  runAsync(input?: RunInput & AsyncOptions): Promise<RunResult>;
  /** The names of the variables that the script reads and does not assign, in order of first use. */
  readonly freeVariables: readonly string[];
}

// A class, since V8 puts an object literal's getter in old space, from where it keeps a whole finished run alive.
class FinishedRun implements RunResult {
  readonly value: Value;
  readonly logs: readonly LogEntry[];
  readonly catalog: Catalog | undefined;
  readonly #run: Run;
  #variables: Record<string, unknown> | undefined;

  constructor(value: Value, run: Run) {
    this.value = detach(value);
    this.logs = run.logs;
    this.catalog = catalogOf(run);
    this.#run = run;
  }

  get variables(): Record<string, unknown> {
    const { top, settings } = this.#run;
    const convert = (): unknown => toJavaScript(Hash.from(top.assignedIn(top.unit.root)));
    return (this.#variables ??= guarded(settings.limits, convert) as Record<string, unknown>);
  }
}

export function scriptOf<T>(program: CompiledProgram, returns: Type | undefined): Script<T> {
  const checked = (value: Value): Value => {
    if (returns) assertInstance(returns, value, "the script's result");
    return value;
  };
  const asJavaScript = (value: Value): T => toJavaScript(checked(value)) as T;
  const asResult = (value: Value, run: Run): RunResult => {
    const result = new FinishedRun(checked(value), run);
    // Last, when nothing else can fail.
    saveExports(run);
    return result;
  };
  let free: readonly string[] | undefined;
  return {
    evaluate: (variables) => program.runBriefly(variables ?? undefined, asJavaScript),
    evaluateAsync: (variables, options) => runAsynchronously(program, { variables }, options?.signal, asJavaScript),
    run: (input = {}) => program.run(input.variables ?? undefined, input, asResult),
    runAsync: (input = {}) => runAsynchronously(program, input, input.signal, asResult),
    get freeVariables() {
      return (free ??= guarded(program.settings.limits, () => freeVariables(program.files.map(({ node }) => node))));
    },
  };
}
