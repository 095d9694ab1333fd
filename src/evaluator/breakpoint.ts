import { PoppetError } from '../diagnostics/error.js';
import type { Location, SourceRange } from '../diagnostics/source.js';
import type { Definition } from '../parser/ast.js';
import type { Value } from '../values/value.js';
import type { Call } from './function.js';
import type { Defined } from './namespace.js';
import type { Bindings, RunInput } from './run.js';

/** A script that has stopped at `pry()`. `engine.createSession(breakpoint)` gives a session in its scope. */
export class Breakpoint implements RunInput {
  /** Where the call is. */
  readonly range: SourceRange;
  /** The Puppet values of the variables that the caller can see, without the facts and those that Puppet sets. */
  readonly variables = new Map<string, Value>();
  readonly facts: Bindings | undefined;
  readonly node: string;
  /** @internal */
  readonly location: Location;
  /** @internal */
  readonly definitions: readonly Defined<Definition>[];

  /** @internal */
  constructor(call: Call) {
    const { location, run } = call;
    this.location = location;
    this.range = location.source.range(location.span);
    this.facts = run.input?.facts;
    this.node = run.node;
    this.definitions = [...run.namespace.definitions];
    for (const name of new Set(call.variableNames())) {
      try {
        const value = call.variable(name);
        if (value !== undefined && (run.isGiven(name) || value !== run.lookup(name))) this.variables.set(name, value);
      } catch (error) {
        // Host data that has no Puppet value is an error only for code that reads it.
        if (!(error instanceof PoppetError) || error.code !== 'input') throw error;
      }
    }
  }
}
