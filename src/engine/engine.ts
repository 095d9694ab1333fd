import { Source } from '../diagnostics/source.js';
import type { Host } from '../evaluator/host.js';
import { parseOptions } from '../evaluator/parse-options.js';
import { CompiledProgram } from '../evaluator/program.js';
import type { Bindings, LogEntry, Settings } from '../evaluator/run.js';
import { parseProgram } from '../parser/index.js';
import { DEFAULT_LIMITS, guarded, type Limits } from '../values/budget.js';
import { builtIns } from './built-ins.js';
import { scriptOf, type Script } from './script.js';

export interface EngineOptions {
  /** Scripts reach files and commands only through the host. The default one has neither. */
  readonly host?: Host | undefined;
  readonly limits?: Partial<Limits> | undefined;
  /** With `false`, an unknown variable is undef and `'1' + 1` is 2, each with a warning. */
  readonly strict?: boolean | undefined;
  /** Gets each log entry as it is made, so also those of a run that then fails. */
  readonly onLog?: ((entry: LogEntry) => void) | undefined;
}

export interface CompileOptions {
  /** What messages call the source. */
  readonly filename?: string | undefined;
}

export interface Engine {
  /** Parses and checks once. Throws a PoppetError for a syntax error. */
  compile(source: string, options?: CompileOptions): Script;
  /** Compiles, runs, and gives the last expression's value as plain JavaScript. */
  evaluate(source: string, variables?: Bindings): unknown;
}

export function createEngine(options: EngineOptions = {}): Engine {
  const settings: Settings = {
    host: options.host ?? {},
    limits: { ...DEFAULT_LIMITS, ...options.limits },
    strict: options.strict ?? true,
    onLog: options.onLog,
  };
  const { limits } = settings;

  const compile: Engine['compile'] = (text, { filename = '<script>' } = {}) =>
    guarded(limits, () => {
      const source = new Source(text, filename);
      const program = parseProgram(source, parseOptions(source, settings));
      return scriptOf(new CompiledProgram(program, source, settings, builtIns));
    });

  return { compile, evaluate: (text, variables) => compile(text).evaluate(variables) };
}
