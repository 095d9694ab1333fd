import { raise } from '../diagnostics/error.js';
import type { Location, Source } from '../diagnostics/source.js';
import { didYouMean } from '../diagnostics/suggest.js';
import type {
  ClassDefinition,
  DefineDefinition,
  Definition,
  Expression,
  NodeDefinition,
  FunctionDefinition,
  Program,
  TypeAlias,
} from '../parser/ast.js';
import { isDefinition } from '../parser/check.js';
import {
  ResourceType,
  builtinType,
  builtinTypeNames,
  defineAlias,
  findInTypeSet,
  type Type,
  type TypeResolver,
} from '../types/index.js';
import type { List, Value } from '../values/value.js';
import { TRUSTED_FUNCTIONS } from './accumulator.js';
import type { CatalogLayer } from './catalog-layer.js';
import type { Call } from './function.js';
import { ScriptFunction } from './script-function.js';

export interface Callee {
  invoke(args: List, call: Call): Value;
}

export interface PuppetFunction extends Callee {
  /** A quicker form for one call in a script. It has a flag for each argument. */
  atCallSite?(isLiteral: readonly boolean[]): Callee;
  /** Why no call of this shape can work, whatever its values. */
  callProblem(name: string, count: number, hasBlock: boolean): string | undefined;
}

/** The functions and types that an engine offers its scripts. Names come in lower case, without a leading `::`. */
export interface Library {
  readonly catalogLayer: CatalogLayer;
  findFunction(name: string): PuppetFunction | undefined;
  findType(name: string): Type | undefined;
  isHostFunction(name: string): boolean;
  functionNames(): Iterable<string>;
  typeNames(): Iterable<string>;
}

/** A definition, and the text that it is written in. */
export interface Defined<T> {
  readonly node: T;
  readonly source: Source;
}

export type ContainerDefinition = ClassDefinition | DefineDefinition;

/** The statements among which definitions may stand: those at the top, and those directly in a class. */
export function definingStatements(statements: readonly Expression[]): Expression[] {
  return statements.flatMap((node) =>
    node.kind === 'ClassDefinition' ? [node, ...definingStatements(node.body.statements)] : [node],
  );
}

export function canonicalName(name: string): string {
  return (name.startsWith('::') ? name.slice(2) : name).toLowerCase();
}

/** What names mean to one script: its own definitions first, then the library's. */
export class Namespace implements TypeResolver {
  /** All that `define` was given, in order. */
  readonly definitions: Defined<Definition>[] = [];
  private readonly functions = new Map<string, ScriptFunction>();
  private readonly aliases = new Map<string, Defined<TypeAlias> & { readonly type: Type }>();
  /** Classes and defined types, which share their names. */
  readonly containers = new Map<string, Defined<ContainerDefinition>>();
  readonly nodes: Defined<NodeDefinition>[] = [];
  private redefinesTrusted: boolean | undefined = undefined;

  constructor(private readonly library: Library) {}

  /** Definitions hold from the start of a script, wherever they stand in it. */
  defineAll(program: Program, source: Source): void {
    for (const node of definingStatements(program.body.statements))
      if (isDefinition(node)) this.define({ node, source });
  }

  define({ node, source }: Defined<Definition>): void {
    if (node.kind === 'FunctionDefinition') this.defineFunction({ node, source });
    else if (node.kind === 'TypeAlias') this.defineAlias({ node, source });
    else if (node.kind === 'NodeDefinition') this.nodes.push({ node, source });
    else this.defineContainer({ node, source });
    this.definitions.push({ node, source });
  }

  findFunction(name: string): PuppetFunction | undefined {
    const key = canonicalName(name);
    return this.functions.get(key) ?? this.library.findFunction(key);
  }

  requireFunction(name: string): PuppetFunction {
    return (
      this.findFunction(name) ??
      raise('unknown-function', `unknown function '${name}'`, { hint: didYouMean(name, this.functionNames()) })
    );
  }

  /** Whether a function that `findAppends` relies on means something else here. */
  get redefinesTrustedFunction(): boolean {
    return (this.redefinesTrusted ??= TRUSTED_FUNCTIONS.some((name) => this.redefines(name)));
  }

  /** Whether the script or the host has a function of this name, which hides a built-in one. */
  redefines(name: string): boolean {
    return this.functions.has(name) || this.library.isHostFunction(name);
  }

  functionNames(): string[] {
    return [...this.functions.keys(), ...this.library.functionNames()];
  }

  resolveType(name: string): Type | undefined {
    const key = canonicalName(name);
    const own = (wanted: string): Type | undefined => this.aliases.get(wanted)?.type;
    const defined = this.containers.get(key)?.node.kind === 'DefineDefinition' ? new ResourceType(key) : undefined;
    return builtinType(key) ?? own(key) ?? defined ?? this.library.findType(key) ?? findInTypeSet(key, own);
  }

  typeNames(): string[] {
    const aliases = Array.from(this.aliases.values(), ({ node }) => node.name);
    return [...aliases, ...builtinTypeNames(), ...this.library.typeNames()];
  }

  private defineFunction(definition: Defined<FunctionDefinition>): void {
    const key = canonicalName(definition.node.name);
    const earlier = this.functions.get(key);
    if (earlier) redefined('function', definition, earlier.definition);
    this.functions.set(key, new ScriptFunction(definition, this.library.catalogLayer));
  }

  private defineContainer(definition: Defined<ContainerDefinition>): void {
    const key = canonicalName(definition.node.name);
    const earlier = this.containers.get(key);
    if (earlier) redefined(earlier.node.kind === 'ClassDefinition' ? 'class' : 'defined type', definition, earlier);
    this.library.catalogLayer.checkDefinition(definition);
    this.containers.set(key, definition);
  }

  private defineAlias(definition: Defined<TypeAlias>): void {
    const { node, source } = definition;
    const key = canonicalName(node.name);
    const earlier = this.aliases.get(key);
    if (earlier) redefined('type', definition, earlier);
    if (builtinType(key)) raise('evaluation', `'${node.name}' is a built-in type`, { at: source.at(node) });
    this.aliases.set(key, { node, source, type: defineAlias(node.name, node.value, source, this) });
  }
}

type Named = Defined<FunctionDefinition | TypeAlias | ContainerDefinition>;

function redefined(what: string, later: Named, earlier: Named): never {
  const place = ({ node, source }: Named): Location => source.at(node);
  return raise('evaluation', `${what} '${later.node.name}' is already defined`, {
    at: place(later),
    related: { message: 'the first definition is here', at: place(earlier) },
  });
}
