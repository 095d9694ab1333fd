import type { Location } from '../diagnostics/source.js';
import type { Program } from '../parser/ast.js';
import { activate } from '../values/budget.js';
import type { Value } from '../values/value.js';
import { Compiler } from './compiler.js';
import type { Code } from './frame.js';
import { Namespace, type Defined, type Library } from './namespace.js';
import { Run, type Bindings, type RunInput, type Settings } from './run.js';
import { uncaught } from './signals.js';
import { Unit } from './unit.js';

/** A program as closures, ready to be run any number of times. */
export class CompiledProgram {
  private readonly unit: Unit;
  protected readonly code: Code;
  /** Where an error is reported that no expression has claimed. */
  private readonly lastStatement: Location;
  private spare: Run | undefined = undefined;

  constructor(
    /** They run in order, in one top scope. */
    readonly files: readonly Defined<Program>[],
    readonly settings: Settings,
    private readonly library: Library,
    /** If given, it already holds the program's definitions. */
    private namespace?: Namespace,
  ) {
    this.unit = new Unit(
      true,
      [],
      files.map(({ node }) => node),
    );
    const codes = files.map(({ node, source }) =>
      new Compiler(this.unit.root, source, settings.catalogLayer).block(node.body),
    );
    this.code = codes.length === 1 ? codes[0] : (frame) => codes.reduce<Value>((_, code) => code(frame), null);
    const { node, source } = files[files.length - 1];
    this.lastStatement = source.at(node.body.statements.at(-1) ?? node);
  }

  /** Runs the program, then `finish`, under one budget. Whatever goes wrong comes out as a PoppetError. */
  run<T>(
    variables: Bindings | undefined,
    input: RunInput | undefined,
    finish: (value: Value, run: Run) => T,
    settings: Settings = this.settings,
  ): T {
    return this.within(new Run(settings, this.namespace ?? this.define(), this.unit, variables, input), finish);
  }

  /** `run` for a `finish` that keeps nothing of the Run. For a small rule, making a Run would be most of the work. */
  runBriefly<T>(variables: Bindings | undefined, finish: (value: Value) => T): T {
    const run = this.spare ?? new Run(this.settings, this.namespace ?? this.define(), this.unit, undefined, undefined);
    this.spare = undefined;
    run.variables = variables;
    const result = this.within(run, finish);
    if (run.renew()) this.spare = run;
    return result;
  }

  private within<T>(run: Run, finish: (value: Value, run: Run) => T): T {
    const previous = activate(run.budget);
    try {
      return finish(this.evaluate(run), run);
    } catch (thrown) {
      throw uncaught(thrown, this.lastStatement);
    } finally {
      activate(previous);
    }
  }

  protected evaluate(run: Run): Value {
    const value = this.code(run.top);
    run.catalog?.finish();
    return value;
  }

  /** Puppet reports a name that is defined twice when the program runs, not when it is parsed. */
  private define(): Namespace {
    const namespace = new Namespace(this.library);
    for (const { node, source } of this.files) namespace.defineAll(node, source);
    return (this.namespace = namespace);
  }
}
