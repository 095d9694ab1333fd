import { Immer, enableMapSet, enablePatches, type Patch } from 'immer';
import type { Source } from '../diagnostics/source.js';
import { canonicalName, definingStatements, type Defined } from '../evaluator/namespace.js';
import type { Definition, Program } from '../parser/ast.js';
import { isDefinition } from '../parser/check.js';
import type { Value } from '../values/value.js';

/** A piece of code that a session has run and kept. */
export interface SessionEntry {
  readonly text: string;
  readonly syntax: Program;
  readonly value: Value;
  /** @internal Whether it used the catalog. */
  readonly declares: boolean;
  /** @internal */
  readonly source: Source;
  /** @internal */
  readonly assigned: ReadonlyMap<string, Value>;
}

/** Immer leaves class instances alone, so what is in one is never drafted, copied or frozen. */
class Opaque<T> {
  constructor(private readonly content: T) {}

  open(): T {
    return this.content;
  }
}

interface State {
  readonly entries: Opaque<SessionEntry>[];
  /** Puppet values, and the host's data as it was given. */
  readonly variables: Map<string, Opaque<unknown>>;
  readonly definitions: Map<string, Opaque<Defined<Definition>>>;
}

/** A later definition replaces an earlier one with the same key. */
export function definitionKey(node: Definition): string {
  if (node.kind === 'NodeDefinition') return `node ${JSON.stringify(node.hosts, ['kind', 'value', 'pattern'])}`;
  return `${node.kind} ${canonicalName(node.name)}`;
}

export function definitionsIn({ body }: Program, source: Source): Defined<Definition>[] {
  return definingStatements(body.statements)
    .filter(isDefinition)
    .map((node) => ({ node, source }));
}

/** Whether an entry sets `$_`. One that ends with a definition has no value. */
export function hasValue({ syntax }: SessionEntry): boolean {
  return !syntax.body.statements.slice(-1).every(isDefinition);
}

function variablesSetBy(entry: SessionEntry): [string, Value][] {
  return hasValue(entry) ? [...entry.assigned, ['_', entry.value]] : [...entry.assigned];
}

/** What a session has committed. Each change is one step from an immutable state to the next. */
export class SessionState {
  private readonly immer = new Immer({ autoFreeze: false });
  private readonly initial: State;
  /** `undoing` takes back the last entry. Patches are kept, not whole states, so that memory grows linearly. */
  private current: { readonly state: State; readonly undoing?: Undoing | undefined };

  constructor(variables: Iterable<readonly [string, unknown]>, definitions: readonly Defined<Definition>[]) {
    enableMapSet();
    enablePatches();
    this.initial = {
      entries: [],
      variables: new Map(Array.from(variables, ([name, value]) => [name, new Opaque(value)])),
      definitions: new Map(definitions.map((defined) => [definitionKey(defined.node), new Opaque(defined)])),
    };
    this.current = { state: this.initial };
  }

  get entries(): SessionEntry[] {
    return this.current.state.entries.map((entry) => entry.open());
  }

  get variables(): Map<string, unknown> {
    return opened(this.current.state.variables);
  }

  get definitions(): Map<string, Defined<Definition>> {
    return opened(this.current.state.definitions);
  }

  /** The variables that the entry at `index` started from. */
  variablesBefore(index: number): Map<string, unknown> {
    return new Map([...opened(this.initial.variables), ...this.entries.slice(0, index).flatMap(variablesSetBy)]);
  }

  commit(entry: SessionEntry): void {
    const [state, , patches] = this.immer.produceWithPatches(this.current.state, (draft: State) => {
      draft.entries.push(new Opaque(entry));
      for (const [name, value] of variablesSetBy(entry)) draft.variables.set(name, new Opaque(value));
      for (const defined of definitionsIn(entry.syntax, entry.source)) {
        draft.definitions.set(definitionKey(defined.node), new Opaque(defined));
      }
    });
    // One assignment, so that an interrupt finds either the old state or the new.
    this.current = { state, undoing: { patches, earlier: this.current.undoing } };
  }

  undo(): SessionEntry | undefined {
    const { state, undoing } = this.current;
    if (undoing) this.current = { state: this.immer.applyPatches(state, undoing.patches), undoing: undoing.earlier };
    return state.entries.at(-1)?.open();
  }

  reset(): void {
    this.current = { state: this.initial };
  }
}

interface Undoing {
  readonly patches: readonly Patch[];
  readonly earlier: Undoing | undefined;
}

function opened<T>(table: ReadonlyMap<string, Opaque<T>>): Map<string, T> {
  const contents = new Map<string, T>();
  for (const [key, item] of table) contents.set(key, item.open());
  return contents;
}
