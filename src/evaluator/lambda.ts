import type { Lambda } from '../parser/ast.js';
import { assertInstance } from '../types/index.js';
import type { Block } from '../values/block.js';
import { release } from '../values/release.js';
import type { List, Value } from '../values/value.js';
import { findAppends } from './accumulator.js';
import { Compiler } from './compiler.js';
import type { Code, Frame } from './frame.js';
import { PositionalParameters, compileParameter } from './parameters.js';
import { Jump } from './signals.js';
import { compileType, type TypeCheck } from './type-check.js';
import { LexicalScope } from './unit.js';

interface LambdaCode {
  readonly scope: LexicalScope;
  readonly parameters: PositionalParameters;
  /** The number of parameters if none has a type, a default or a `*`; otherwise -1. */
  readonly plainCount: number;
  readonly returnType: TypeCheck | undefined;
  readonly body: Code;
}

export function compileLambda(node: Lambda, outer: Compiler, calleeName: string): Code<Block> {
  const names = node.parameters.map(({ name }) => name);
  const scope = new LexicalScope(outer.unit, outer.scope, names, [...node.parameters, node.body]);
  const isPlain = node.parameters.every(({ type, defaultValue, rest }) => !type && !defaultValue && !rest);
  const accumulates = calleeName === 'reduce' && names.length === 2 && !node.parameters[0].rest;
  const accumulator = accumulates ? { appends: findAppends(node), slot: outer.unit.slotCount++ } : undefined;
  const compiler = new Compiler(scope, outer.source, outer.catalogLayer, accumulator);
  const parameters = node.parameters.map((parameter) => compileParameter(parameter, compiler, outer));
  const code: LambdaCode = {
    scope,
    parameters: new PositionalParameters(parameters, scope.firstSlot, 'the lambda'),
    plainCount: isPlain ? names.length : -1,
    returnType: compileType(node.returnType, outer),
    body: compiler.block(node.body),
  };
  if (!accumulator) return (frame) => new LambdaBlock(code, frame);
  return (frame) => {
    frame.slots[accumulator.slot] = frame.run.namespace.redefinesTrustedFunction ? false : null;
    return new LambdaBlock(code, frame);
  };
}

class LambdaBlock implements Block {
  constructor(
    private readonly code: LambdaCode,
    private readonly frame: Frame,
  ) {}

  get minArguments(): number {
    return this.code.parameters.minArguments;
  }

  get maxArguments(): number {
    return this.code.parameters.maxArguments;
  }

  call(args: List): Value {
    const { scope, parameters } = this.code;
    const { slots } = this.frame;
    for (let slot = scope.firstSlot; slot < scope.endSlot; slot++) slots[slot] = undefined;
    parameters.bind(args, this.frame);
    return this.run();
  }

  call1(argument: Value): Value {
    if (this.code.plainCount !== 1) return this.call([argument]);
    this.frame.slots[this.code.scope.firstSlot] = argument;
    return this.run();
  }

  call2(first: Value, second: Value): Value {
    if (this.code.plainCount !== 2) return this.call([first, second]);
    const { firstSlot } = this.code.scope;
    this.frame.slots[firstSlot] = first;
    this.frame.slots[firstSlot + 1] = second;
    return this.run();
  }

  private run(): Value {
    const { code, frame } = this;
    const { slots, match } = frame;
    const { budget } = frame.run;
    const { collections, texts } = budget;
    if (--budget.fuel < 0) budget.refuel();
    for (let slot = code.scope.firstLocal; slot < code.scope.endSlot; slot++) slots[slot] = undefined;
    let result: Value;
    try {
      result = code.body(frame);
    } catch (thrown) {
      frame.match = match;
      if (!(thrown instanceof Jump && thrown.kind === 'next')) throw thrown;
      result = thrown.value;
    }
    frame.match = match;
    if (code.returnType) assertInstance(code.returnType.type(frame), result, "the lambda's result");
    release(budget, collections, texts, result);
    return result;
  }
}
