import { raise } from '../diagnostics/error.js';
import type { Source } from '../diagnostics/source.js';
import { canonicalName, definingStatements, type ContainerDefinition, type Defined } from '../evaluator/namespace.js';
import { parseOptions } from '../evaluator/parse-options.js';
import type { Settings } from '../evaluator/run.js';
import type { FunctionDefinition, TypeAlias } from '../parser/ast.js';
import { parseProgram } from '../parser/index.js';

/** The definitions in one autoloaded file, by name. */
export class Manifest {
  readonly containers = new Map<string, Defined<ContainerDefinition>>();
  readonly functions = new Map<string, Defined<FunctionDefinition>>();
  readonly aliases = new Map<string, Defined<TypeAlias>>();

  /** `name` is what the file's place says that it defines. Everything in it must start with that. */
  constructor(
    readonly source: Source,
    name: string,
    settings: Settings,
  ) {
    const { statements } = parseProgram(source, parseOptions(source, settings)).body;
    const stray = statements.find(({ kind }) => !DEFINITIONS.has(kind));
    if (stray) raise('evaluation', "a module's file can hold only definitions", { at: source.at(stray) });
    for (const node of definingStatements(statements)) {
      if (node.kind === 'FunctionDefinition') this.add(this.functions, node, name);
      else if (node.kind === 'TypeAlias') this.add(this.aliases, node, name);
      else if (node.kind === 'ClassDefinition' || node.kind === 'DefineDefinition')
        this.add(this.containers, node, name);
    }
    for (const definition of this.containers.values()) settings.catalogLayer.checkDefinition(definition);
  }

  get size(): number {
    return this.containers.size + this.functions.size + this.aliases.size;
  }

  private add<T extends ContainerDefinition | FunctionDefinition | TypeAlias>(
    table: Map<string, Defined<T>>,
    node: T,
    namespace: string,
  ): void {
    const { source } = this;
    const name = canonicalName(node.name);
    if (!name.startsWith(namespace)) {
      raise('evaluation', `'${node.name}' cannot be defined in this file, which is for '${namespace}'`, {
        at: source.at(node),
      });
    }
    const earlier = table.get(name);
    if (earlier) {
      raise('evaluation', `'${node.name}' is already defined`, {
        at: source.at(node),
        related: { message: 'the first definition is here', at: source.at(earlier.node) },
      });
    }
    table.set(name, { node, source });
  }
}

const DEFINITIONS: ReadonlySet<string> = new Set([
  'ClassDefinition',
  'DefineDefinition',
  'FunctionDefinition',
  'TypeAlias',
]);
