import { PoppetError } from '../diagnostics/error.js';
import type { Source } from '../diagnostics/source.js';
import { parseOptions } from '../evaluator/parse-options.js';
import { CompiledProgram } from '../evaluator/program.js';
import type { Bindings, RunInput } from '../evaluator/run.js';
import type { Program } from '../parser/ast.js';
import { parseProgram } from '../parser/index.js';
import { describeMismatch, findMismatches, parseType } from '../types/index.js';
import { guarded } from '../values/budget.js';
import { fromJavaScript } from '../values/from-javascript.js';
import { toJavaScript } from '../values/to-javascript.js';
import { diagnose } from './diagnose.js';
import { libraryFrom, settingsFrom, type EngineOptions } from './options.js';
import { scriptOf, type AsyncOptions, type Script } from './script.js';
import { EngineSession, type Session } from './session.js';
import { sourceOf, sourcesOf, type SourceFile, type SourceOptions } from './source-options.js';

export interface CompileOptions extends SourceOptions {
  /** A type in Puppet notation that every result must match. The script cannot redefine the names in it. */
  readonly returns?: string | undefined;
}

/** One way in which a value is not of a type. */
export interface Mismatch {
  /** The keys and indexes that lead to the fault. */
  readonly path: readonly unknown[];
  /** `['ports'][1] expects Integer, got String '80'` */
  readonly message: string;
}

export interface Engine {
  /** Parses and checks once, and throws the first syntax error. `T` is your own word for what `returns` ensures. */
  compile<T = unknown>(source: string | readonly SourceFile[], options?: CompileOptions): Script<T>;
  /** Compiles, runs, and gives the last expression's value as plain JavaScript. */
  evaluate(source: string, variables?: Bindings): unknown;
  /** `evaluate`, for scripts whose host functions return promises. */
  evaluateAsync(source: string, variables?: Bindings, options?: AsyncOptions): Promise<unknown>;
  /** The syntax tree. Throws as `compile` does. */
  parse(source: string, options?: SourceOptions): Program;
  /** What is wrong with a script, without running it: syntax errors, unknown functions and types, and wrong argument counts. */
  check(source: string, options?: SourceOptions): PoppetError[];
  /** Every way in which a JavaScript value is not of a type, given in Puppet notation. Empty when it is. */
  validate(value: unknown, type: string): Mismatch[];
  /** The state behind a REPL or an editor: code that is run piece by piece, with completion and help. */
  createSession(input?: RunInput): Session;
}

export function createEngine(options: EngineOptions = {}): Engine {
  const settings = settingsFrom(options);
  const { limits } = settings;
  const library = guarded(limits, () => libraryFrom(options, settings));
  const parse = (source: Source): Program => parseProgram(source, parseOptions(source, settings));

  const compile = <T>(code: string | readonly SourceFile[], compileOptions: CompileOptions = {}): Script<T> =>
    guarded(limits, () => {
      const sources = sourcesOf(code, compileOptions);
      const files = sources.map((source) => ({ node: parse(source), source }));
      const returns = compileOptions.returns === undefined ? undefined : parseType(compileOptions.returns, library);
      return scriptOf<T>(new CompiledProgram(files, settings, library), returns);
    });

  return {
    compile,
    createSession: (input = {}) => new EngineSession(settings, library, input),
    evaluate: (text, variables) => compile(text).evaluate(variables),
    evaluateAsync: async (text, variables, asyncOptions) => compile(text).evaluateAsync(variables, asyncOptions),
    parse: (text, sourceOptions) => guarded(limits, () => parse(sourceOf(text, sourceOptions))),
    check(text, sourceOptions) {
      try {
        return guarded(limits, () => diagnose(sourceOf(text, sourceOptions), settings, library));
      } catch (error) {
        if (error instanceof PoppetError) return [error];
        throw error;
      }
    },
    validate: (value, type) =>
      guarded(limits, () =>
        findMismatches(parseType(type, library), fromJavaScript(value, 'the value'), Infinity).map((mismatch) => ({
          path: mismatch.path.map((key) => toJavaScript(key)),
          message: describeMismatch(mismatch),
        })),
      ),
  };
}
