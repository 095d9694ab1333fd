import { raise } from '../diagnostics/error.js';
import type { FunctionDefinition } from '../parser/ast.js';
import { assertInstance } from '../types/index.js';
import { release } from '../values/release.js';
import type { List, Value } from '../values/value.js';
import type { CatalogLayer } from './catalog-layer.js';
import { Compiler } from './compiler.js';
import { Frame, type Code } from './frame.js';
import type { Call } from './function.js';
import type { Defined, PuppetFunction } from './namespace.js';
import { PositionalParameters, compileParameter } from './parameters.js';
import type { Run } from './run.js';
import { Jump } from './signals.js';
import { describeArity } from './signature.js';
import { compileType, type TypeCheck } from './type-check.js';
import { Unit } from './unit.js';

interface FunctionCode {
  readonly unit: Unit;
  readonly parameters: PositionalParameters;
  readonly returnType: TypeCheck | undefined;
  readonly body: Code;
}

/** A function written in Puppet. Its body is compiled when it is first called. */
export class ScriptFunction implements PuppetFunction {
  private code: FunctionCode | undefined = undefined;

  constructor(
    readonly definition: Defined<FunctionDefinition>,
    private readonly catalogLayer: CatalogLayer,
  ) {}

  invoke(args: List, call: Call): Value {
    if (call.hasBlock) raise('type-mismatch', `${call.name}() takes no lambda`);
    return this.apply(args, call.run);
  }

  callProblem(name: string, count: number, hasBlock: boolean): string | undefined {
    const { minArguments, maxArguments } = (this.code ??= this.compile()).parameters;
    if (hasBlock) return `${name}() takes no lambda`;
    if (count >= minArguments && count <= maxArguments) return undefined;
    return `${name}() expects ${describeArity(minArguments, maxArguments)}, got ${count}`;
  }

  apply(args: List, run: Run): Value {
    const { unit, parameters, returnType, body } = (this.code ??= this.compile());
    if (args.length > parameters.maxArguments) parameters.wrongCount(args.length);
    const { budget } = run;
    const { collections, texts } = budget;
    // When its only variables are the arguments, their array will do for the slots.
    const fits = unit.slotCount === args.length && args.length === parameters.maxArguments;
    const frame = new Frame(run, unit, run.top, fits ? (args as Value[]) : undefined);
    let result: Value;
    budget.enter(unit.height);
    try {
      if (!fits || !parameters.acceptAll(args, frame)) parameters.bind(args, frame);
      result = body(frame);
    } catch (thrown) {
      if (!(thrown instanceof Jump) || thrown.kind === 'break') throw thrown;
      // Puppet does not check what `return()` gives against the return type.
      if (thrown.kind === 'return') return thrown.value;
      result = thrown.value;
    } finally {
      budget.leave(unit.height);
    }
    if (returnType?.accepts(result, frame) === false)
      assertInstance(returnType.type(frame), result, `the result of ${this.definition.node.name}()`);
    release(budget, collections, texts, result);
    return result;
  }

  private compile(): FunctionCode {
    const { node, source } = this.definition;
    const names = node.parameters.map(({ name }) => name);
    const unit = new Unit(false, names, [...node.parameters, node.body]);
    const compiler = new Compiler(unit.root, source, this.catalogLayer);
    const parameters = node.parameters.map((parameter) => compileParameter(parameter, compiler, compiler));
    return {
      unit,
      parameters: new PositionalParameters(parameters, 0, `${node.name}()`),
      returnType: compileType(node.returnType, compiler),
      body: compiler.block(node.body),
    };
  }
}
