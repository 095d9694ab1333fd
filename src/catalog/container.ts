import type { Location } from '../diagnostics/source.js';
import type { CatalogLayer } from '../evaluator/catalog-layer.js';
import { Compiler } from '../evaluator/compiler.js';
import type { Code } from '../evaluator/frame.js';
import { NamedParameters } from '../evaluator/named-parameters.js';
import { canonicalName, type ContainerDefinition, type Defined } from '../evaluator/namespace.js';
import { compileParameter } from '../evaluator/parameters.js';
import { Unit } from '../evaluator/unit.js';
import type { NodeDefinition, Parameter } from '../parser/ast.js';
import { capitalized } from '../types/index.js';
import type { ResourceKind } from './kinds.js';

interface ContainerCode {
  readonly unit: Unit;
  readonly parameters: NamedParameters;
  readonly body: Code;
}

/** A class, defined type or node: a kind of resource with a body of Puppet code, which is compiled on first use. */
export class Container implements ResourceKind {
  readonly name: string;
  readonly typeName: string;
  readonly namevar = 'name';
  readonly keyAttributes: readonly string[];
  readonly attributes: ReadonlySet<string>;
  /** The name of the class that this one inherits from. */
  readonly parentName: string | undefined;
  /** Empty outside a module. */
  readonly moduleName: string;
  readonly at: Location;
  /** What Hiera knows each parameter as. */
  readonly lookupKeys: readonly string[];
  private readonly parameters: readonly Parameter[];
  private compiled: ContainerCode | undefined;

  constructor(
    private readonly definition: Defined<ContainerDefinition | NodeDefinition>,
    isInModule: boolean,
  ) {
    const { node, source } = definition;
    const isNode = node.kind === 'NodeDefinition';
    this.name = isNode ? '' : canonicalName(node.name);
    this.typeName = node.kind === 'DefineDefinition' ? capitalized(node.name) : isNode ? 'Node' : 'Class';
    this.keyAttributes = node.kind === 'DefineDefinition' ? ['name'] : [];
    this.parameters = isNode ? [] : node.parameters;
    this.attributes = new Set(this.parameters.map(({ name }) => name));
    this.parentName = node.kind === 'ClassDefinition' && node.parent !== null ? canonicalName(node.parent) : undefined;
    this.moduleName = isInModule ? this.name.split('::')[0] : '';
    this.lookupKeys = this.parameters.map(({ name }) => `${this.name}::${name}`);
    this.at = source.at(node);
  }

  parseTitle(title: string): [string, string][] {
    return [['name', title]];
  }

  code(catalogLayer: CatalogLayer): ContainerCode {
    if (this.compiled) return this.compiled;
    const { node, source } = this.definition;
    const unit = new Unit(false, [...this.attributes], [...this.parameters, node.body]);
    const compiler = new Compiler(unit.root, source, catalogLayer);
    const parameters = this.parameters.map((parameter) => compileParameter(parameter, compiler, compiler));
    return (this.compiled = { unit, parameters: new NamedParameters(parameters), body: compiler.block(node.body) });
  }
}

const containers = new WeakMap<object, Container>();

export function containerOf(definition: Defined<ContainerDefinition | NodeDefinition>, isInModule: boolean): Container {
  let container = containers.get(definition.node);
  if (!container) containers.set(definition.node, (container = new Container(definition, isInModule)));
  return container;
}
