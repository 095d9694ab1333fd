import type { Location } from '../../diagnostics/source.js';
import type { Call as CallNode, Expression } from '../../parser/ast.js';
import type { Block } from '../../values/block.js';
import { asPoppetError } from '../../values/budget.js';
import { toList } from '../../values/lists.js';
import { RichValue, type List, type Value } from '../../values/value.js';
import { grow, mayGrow, type Accumulator } from '../accumulator.js';
import type { Compiler } from '../compiler.js';
import type { Code, Frame } from '../frame.js';
import { Invocation, type CallPlace } from '../invocation.js';
import { compileLambda } from '../lambda.js';
import type { Callee, Namespace, PuppetFunction } from '../namespace.js';
import { ScriptFunction } from '../script-function.js';
import { isSignal, locatedAt } from '../signals.js';
import { calledName, type LexicalScope } from '../unit.js';
import { isLiteral } from './constants.js';
import { isSplat } from './literals.js';

export function compileCall(node: CallNode, compiler: Compiler): Code {
  // `Integer('1')` is `new(Integer, '1')`.
  const functionName = calledName(node);
  const nodes = functionName ? node.arguments : [node.callee, ...node.arguments];
  const siteFor = (): CallSite => new CallSite(functionName ?? 'new', node, nodes, compiler);
  const { accumulator } = compiler;
  if (accumulator?.appends.has(node)) return appending(compiler.list(nodes), siteFor(), accumulator);
  if (nodes.length < 1 || nodes.length > 2 || nodes.some(isSplat)) {
    const argumentsCode = compiler.list(nodes);
    const site = siteFor();
    return (frame) => site.call(argumentsCode(frame), frame);
  }
  const [first, second] = nodes.map((argument) => compiler.operand(argument));
  const site = siteFor();
  if (nodes.length === 1) return (frame) => site.call([first.read(frame)], frame);
  return (frame) => site.call([first.read(frame), second.read(frame)], frame);
}

/** `concat($memo, …)` appends what `concat([], …)` gives. */
function appending(argumentsCode: Code<List>, site: CallSite, accumulator: Accumulator): Code {
  return (frame) => {
    const [memo, ...others] = argumentsCode(frame);
    if (!mayGrow(memo, accumulator, frame)) return site.call([memo, ...others], frame);
    return grow(memo, toList(site.call([[], ...others], frame)), accumulator, frame);
  };
}

type Invoke = (args: List, frame: Frame) => Value;

/** One call in a script. It finds its function once for each script that it runs in. */
class CallSite implements CallPlace {
  readonly location: Location;
  readonly scope: LexicalScope;
  private readonly lambda: Code<Block> | undefined;
  private readonly isMethod: boolean;
  private resolvedFor: Namespace | undefined = undefined;
  private invoke: Invoke | undefined = undefined;

  constructor(
    readonly name: string,
    private readonly node: CallNode,
    private readonly argumentNodes: readonly Expression[],
    compiler: Compiler,
  ) {
    this.location = compiler.at(node);
    this.scope = compiler.scope;
    this.lambda = node.lambda ? compileLambda(node.lambda, compiler, name) : undefined;
    this.isMethod = node.form === 'method';
  }

  call(args: List, frame: Frame): Value {
    if (this.isMethod && args[0] instanceof RichValue) {
      const member = this.readMember(args[0], args, frame);
      if (member !== undefined) return member;
    }
    const { namespace, budget } = frame.run;
    const invoke = (namespace === this.resolvedFor && this.invoke) || this.resolve(namespace);
    try {
      if (--budget.fuel < 0) budget.refuel();
      return invoke(args, frame);
    } catch (thrown) {
      throw isSignal(thrown) ? thrown : asPoppetError(thrown).calledFrom(this.name, this.location);
    }
  }

  private readMember(receiver: RichValue, args: List, frame: Frame): Value | undefined {
    try {
      return receiver.member?.(this.name, args.slice(1), this.lambda?.(frame));
    } catch (thrown) {
      throw locatedAt(thrown, this.location);
    }
  }

  private resolve(namespace: Namespace): Invoke {
    try {
      this.invoke = this.invokerOf(namespace.requireFunction(this.name));
    } catch (thrown) {
      throw locatedAt(thrown, this.location.source.at(this.node.callee));
    }
    this.resolvedFor = namespace;
    return this.invoke;
  }

  private invokerOf(target: PuppetFunction): Invoke {
    const { lambda, argumentNodes } = this;
    if (!lambda && target instanceof ScriptFunction) return (args, { run }) => target.apply(args, run);
    const callee: Callee =
      target.atCallSite && !argumentNodes.some(isSplat) ? target.atCallSite(argumentNodes.map(isLiteral)) : target;
    return (args, frame) => callee.invoke(args, new Invocation(this, frame, lambda?.(frame)));
  }
}
