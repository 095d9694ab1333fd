import { raise } from '../../diagnostics/error.js';
import type { Location } from '../../diagnostics/source.js';
import type { Call as CallNode } from '../../parser/ast.js';
import type { Block } from '../../values/block.js';
import { asPoppetError } from '../../values/budget.js';
import { toList } from '../../values/lists.js';
import { RichValue, type List, type Value } from '../../values/value.js';
import { grow, mayGrow } from '../accumulator.js';
import type { Compiler } from '../compiler.js';
import { VisibleVariables, type Code, type Frame, type Variables } from '../frame.js';
import type { Call } from '../function.js';
import { compileLambda } from '../lambda.js';
import type { Namespace, PuppetFunction } from '../namespace.js';
import type { Run } from '../run.js';
import { ScriptFunction } from '../script-function.js';
import { isSignal, locatedAt } from '../signals.js';
import { CALL_HEIGHT, calledName, type LexicalScope } from '../unit.js';

interface CallSite {
  readonly name: string;
  readonly location: Location;
  readonly scope: LexicalScope;
}

export function compileCall(node: CallNode, compiler: Compiler): Code {
  // `Integer('1')` is `new(Integer, '1')`.
  const functionName = calledName(node);
  const name = functionName ?? 'new';
  const argumentsCode = compiler.list(functionName ? node.arguments : [node.callee, ...node.arguments]);
  const lambda = node.lambda && compileLambda(node.lambda, compiler, name);
  const site: CallSite = { name, location: compiler.at(node), scope: compiler.scope };
  const isMethod = node.form === 'method';

  let resolvedFor: Namespace | undefined;
  let callee: PuppetFunction | undefined;
  const resolve = (namespace: Namespace): PuppetFunction => {
    try {
      callee = namespace.requireFunction(name);
    } catch (thrown) {
      throw locatedAt(thrown, compiler.at(node.callee));
    }
    resolvedFor = namespace;
    return callee;
  };

  const call = (args: List, frame: Frame): Value => {
    const { run } = frame;
    if (isMethod && args[0] instanceof RichValue) {
      const member = readMember(args[0], args, site, lambda ? lambda(frame) : undefined);
      if (member !== undefined) return member;
    }
    const target = callee && run.namespace === resolvedFor ? callee : resolve(run.namespace);
    try {
      if (--run.budget.fuel < 0) run.budget.refuel();
      if (lambda === null && target instanceof ScriptFunction) return target.apply(args, run);
      return target.invoke(args, new Invocation(site, frame, lambda ? lambda(frame) : undefined));
    } catch (thrown) {
      throw isSignal(thrown) ? thrown : asPoppetError(thrown).calledFrom(name, site.location);
    }
  };

  const { accumulator } = compiler;
  if (!accumulator?.appends.has(node)) return (frame) => call(argumentsCode(frame), frame);
  // `concat($memo, …)` appends what `concat([], …)` gives.
  return (frame) => {
    const [memo, ...others] = argumentsCode(frame);
    if (!mayGrow(memo, accumulator, frame)) return call([memo, ...others], frame);
    return grow(memo, toList(call([[], ...others], frame)), accumulator, frame);
  };
}

function readMember(receiver: RichValue, args: List, { name, location }: CallSite, block?: Block): Value | undefined {
  try {
    return receiver.member?.(name, args.slice(1), block);
  } catch (thrown) {
    throw locatedAt(thrown, location);
  }
}

/** A call from a frame's outermost scope that no script wrote, such as the lookup of a class's parameter. */
export function implicitCall(name: string, frame: Frame, location: Location): Call {
  return new Invocation({ name, location, scope: frame.unit.root }, frame, undefined);
}

class Invocation implements Call {
  constructor(
    private readonly site: CallSite,
    readonly frame: Frame,
    private readonly lambda: Block | undefined,
  ) {}

  get name(): string {
    return this.site.name;
  }

  get location(): Location {
    return this.site.location;
  }

  get run(): Run {
    return this.frame.run;
  }

  get hasBlock(): boolean {
    return this.lambda !== undefined;
  }

  get block(): Block {
    return this.lambda ?? raise('internal', `${this.name}() reads a lambda that its signature does not require`);
  }

  get variables(): Variables {
    return new VisibleVariables(this.frame, this.site.scope);
  }

  variable(name: string): Value | undefined {
    return this.variables.lookup(name);
  }

  variableNames(): string[] {
    return new VisibleVariables(this.frame, this.site.scope).names();
  }

  invoke(name: string, args: List, block?: Block): Value {
    const { budget, namespace } = this.run;
    budget.enter(CALL_HEIGHT);
    try {
      return namespace.requireFunction(name).invoke(args, new Invocation({ ...this.site, name }, this.frame, block));
    } finally {
      budget.leave(CALL_HEIGHT);
    }
  }
}
