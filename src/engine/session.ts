import { catalogOf, type Catalog } from '../catalog/catalog.js';
import { PoppetError } from '../diagnostics/error.js';
import type { Source } from '../diagnostics/source.js';
import { Breakpoint } from '../evaluator/breakpoint.js';
import { Namespace } from '../evaluator/namespace.js';
import { parseOptions } from '../evaluator/parse-options.js';
import { Run, type Bindings, type RunInput, type Settings } from '../evaluator/run.js';
import { Unit } from '../evaluator/unit.js';
import { UnfinishedError } from '../lexer/errors.js';
import { checkSyntax, parseProgram } from '../parser/index.js';
import { guarded } from '../values/budget.js';
import { Hash } from '../values/hash.js';
import { detach } from '../values/to-javascript.js';
import type { Value } from '../values/value.js';
import { complete, type Completions } from './completion.js';
import { functionHelp, typeHelp, type Help } from './help.js';
import type { EngineLibrary } from './library.js';
import type { RunResult } from './script.js';
import { EntryProgram } from './session-catalog.js';
import { entriesIn, writeScript } from './session-script.js';
import { SessionState, definitionKey, definitionsIn, type SessionEntry } from './session-state.js';
import { sourceOf, type SourceOptions } from './source-options.js';

export type EntryResult = Pick<RunResult, 'value' | 'logs'>;

/**
 * Code that is run piece by piece, as in a REPL. Variables, functions and types last from one entry to the next, and a
 * later entry may bind their names anew. `$_` is the last value.
 */
export interface Session {
  /** Runs an entry and keeps what it assigns and defines. One that throws leaves nothing behind. */
  evaluate(text: string, options?: SourceOptions): EntryResult;
  /** `evaluate`, but keeps nothing. Host functions are still called. */
  preview(text: string, options?: SourceOptions): EntryResult;
  /** Takes back the last entry and gives it, if there is one. */
  undo(): SessionEntry | undefined;
  /** Takes back every entry. */
  reset(): void;
  /** The host's variables and those that entries have assigned, by name without `$`. */
  readonly variables: ReadonlyMap<string, Value>;
  /** The entries that were kept, oldest first. */
  readonly entries: readonly SessionEntry[];
  /** The catalog of all that the entries have declared. Only now do nodes, defined resources and collectors run. */
  catalog(): Catalog | undefined;
  /** The entries as one script, for `load`. If none of them binds a name anew, it also runs as any script does. */
  save(): string;
  /** Runs what `save` gave entry by entry, or any other script as one entry. If it throws, it leaves nothing behind. */
  load(text: string, options?: SourceOptions): EntryResult;
  /** Whether the text is not yet a program, but more lines could make it one. */
  isIncomplete(text: string): boolean;
  /** What could stand at the end of the text. It runs no code. */
  complete(textBeforeCursor: string): Completions;
  /** What is known about a function, or about a type if the name starts with a capital. */
  help(name: string): Help | undefined;
  /** The names of all functions, sorted. */
  functionNames(): string[];
}

function entriesOf(bindings: Bindings = {}): [string, unknown][] {
  if (bindings instanceof Hash) return bindings.map((name, value) => [String(name), value]);
  return bindings instanceof Map
    ? Array.from(bindings, ([name, value]) => [String(name), value])
    : Object.entries(bindings);
}

export class EngineSession implements Session {
  private readonly state: SessionState;
  private readonly settings: Settings;

  constructor(
    settings: Settings,
    private readonly library: EngineLibrary,
    private readonly input: RunInput,
  ) {
    this.settings = { ...settings, rebinds: true };
    const definitions = input instanceof Breakpoint ? input.definitions : [];
    this.state = new SessionState(entriesOf(input.variables ?? undefined), definitions);
  }

  evaluate(text: string, options?: SourceOptions): EntryResult {
    return this.commit(sourceOf(text, options));
  }

  preview(text: string, options?: SourceOptions): EntryResult {
    return this.run(sourceOf(text, options)).result;
  }

  undo(): SessionEntry | undefined {
    return this.state.undo();
  }

  reset(): void {
    this.state.reset();
  }

  get variables(): Map<string, Value> {
    const globals = this.globals(this.namespace());
    const variables = new Map<string, Value>();
    for (const name of this.state.variables.keys()) {
      // Host data that has no Puppet value is an error only for the entry that reads it.
      const value = this.attempt(() => detach(globals.lookup(name) ?? null));
      if (value !== undefined) variables.set(name, value);
    }
    return variables;
  }

  get entries(): SessionEntry[] {
    return this.state.entries;
  }

  catalog(): Catalog | undefined {
    return this.compile(sourceOf('')).run(this.state.variables, this.input, (_, run) => {
      run.catalog?.finish();
      return catalogOf(run);
    });
  }

  save(): string {
    return guarded(this.settings.limits, () => writeScript(this.entries));
  }

  load(text: string, options?: SourceOptions): EntryResult {
    const kept = this.entries.length;
    try {
      const sources = entriesIn(sourceOf(text, options), (part) => this.isIncomplete(part));
      const results = sources.map((source) => this.commit(source));
      return { value: results.at(-1)?.value ?? null, logs: results.flatMap(({ logs }) => logs) };
    } catch (thrown) {
      for (let count = this.entries.length; count > kept; count--) this.undo();
      throw thrown;
    }
  }

  isIncomplete(text: string): boolean {
    const source = sourceOf(text);
    const errors = this.attempt(() => checkSyntax(source, 'program', parseOptions(source, this.settings)));
    return errors?.at(0) instanceof UnfinishedError;
  }

  complete(textBeforeCursor: string): Completions {
    const namespace = this.namespace();
    const found = this.attempt(() => complete(textBeforeCursor, this.globals(namespace), namespace));
    return found ?? { from: textBeforeCursor.length, options: [] };
  }

  help(name: string): Help | undefined {
    const find = /^(?:::)?[A-Z]/.test(name) ? typeHelp : functionHelp;
    return this.attempt(() => find(name, this.namespace(), this.library));
  }

  functionNames(): string[] {
    return [...new Set(this.namespace().functionNames())].sort();
  }

  private commit(source: Source): EntryResult {
    const { entry, result } = this.run(source);
    if (entry.syntax.body.statements.length > 0) this.state.commit(entry);
    return result;
  }

  private compile(source: Source): EntryProgram {
    const { settings, library } = this;
    return guarded(settings.limits, () => {
      const syntax = parseProgram(source, parseOptions(source, settings));
      const namespace = this.namespace(new Set(definitionsIn(syntax, source).map(({ node }) => definitionKey(node))));
      namespace.defineAll(syntax, source);
      return new EntryProgram(this.state, [{ node: syntax, source }], settings, library, namespace);
    });
  }

  private run(source: Source): { entry: SessionEntry; result: EntryResult } {
    const program = this.compile(source);
    return program.run(this.state.variables, this.input, (last, run) => {
      const value = detach(last);
      const assigned = run.top.assignedIn(run.top.unit.root);
      for (const [name, item] of assigned) assigned.set(name, item === last ? value : detach(item));
      const entry = {
        text: source.text,
        syntax: program.files[0].node,
        value,
        source,
        assigned,
        declares: program.declares,
      };
      return { entry, result: { value, logs: run.logs } };
    });
  }

  /** A fresh namespace, so that a type or function which refers to a redefined one means the new one. */
  private namespace(replaced?: ReadonlySet<string>): Namespace {
    const namespace = new Namespace(this.library);
    for (const [key, defined] of this.state.definitions) {
      if (!replaced?.has(key)) namespace.define(defined);
    }
    return namespace;
  }

  /** The variables that the next entry would start with. */
  private globals(namespace: Namespace): Run {
    return new Run(this.settings, namespace, new Unit(true, [], []), this.state.variables, this.input);
  }

  /** For questions that have no answer when the text or the host's data is at fault. */
  private attempt<T>(task: () => T): T | undefined {
    try {
      return guarded(this.settings.limits, task);
    } catch (error) {
      if (error instanceof PoppetError && error.code !== 'internal') return undefined;
      throw error;
    }
  }
}
