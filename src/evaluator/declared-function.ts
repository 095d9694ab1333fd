import { PoppetError, raise } from '../diagnostics/error.js';
import { assertInstance, type TypeResolver } from '../types/index.js';
import type { Block } from '../values/block.js';
import { describe } from '../values/print.js';
import type { List, Value } from '../values/value.js';
import { CallSiteDispatch, charged, type Overload } from './call-site-dispatch.js';
import type { Call, FunctionDeclaration } from './function.js';
import type { Callee, PuppetFunction } from './namespace.js';
import { Signature, describeArity } from './signature.js';

/** A function written in TypeScript. It checks the arguments, picks the body, and charges for what comes back. */
export class DeclaredFunction implements PuppetFunction {
  private parsed: readonly Overload[] | undefined = undefined;

  constructor(
    readonly declaration: FunctionDeclaration,
    private readonly resolver: TypeResolver,
  ) {}

  /** Parsed on first use, to keep start-up short. */
  protected get overloads(): readonly Overload[] {
    return (this.parsed ??= Object.entries(this.declaration.signatures).map(([text, body]) => ({
      signature: new Signature(text, this.resolver),
      body,
    })));
  }

  invoke(args: List, call: Call): Value {
    const block = call.hasBlock ? call.block : undefined;
    const { overloads } = this;
    for (let index = 0; index < overloads.length; index++) {
      const { signature, body } = overloads[index];
      if (signature.takes(args.length) && signature.takesBlock(block) && signature.firstMisfit(args) < 0) {
        return charged(body(args as never, call), args);
      }
    }
    throw this.mismatch(call.name, args, block);
  }

  atCallSite(isLiteral: readonly boolean[]): Callee {
    return new CallSiteDispatch(this.overloads, isLiteral, this);
  }

  callProblem(name: string, count: number, hasBlock: boolean): string | undefined {
    const signatures = this.overloads.map(({ signature }) => signature);
    return shapeProblem(name, signatures, count, hasBlock);
  }

  protected mismatch(name: string, args: List, block: Block | undefined): PoppetError {
    const signatures = this.overloads.map(({ signature }) => signature);
    const usage = signatures.map(({ text }) => `\n    ${name}(${text})`).join('');
    try {
      return explainMismatch(name, signatures, args, block);
    } catch (reason) {
      if (!(reason instanceof PoppetError) || reason.code !== 'type-mismatch') throw reason;
      return new PoppetError('type-mismatch', `${reason.message}\n  usage:${usage}`, { hint: reason.hint });
    }
  }
}

/** Why none of the signatures takes this many arguments, with or without a lambda, if none does. */
function shapeProblem(name: string, all: readonly Signature[], count: number, hasBlock: boolean): string | undefined {
  const counting = all.filter((signature) => signature.takes(count));
  if (counting.some((signature) => (hasBlock ? signature.hasBlock : signature.takesBlock(undefined)))) return undefined;
  if (counting.length > 0) return `${name}() ${hasBlock ? 'takes no lambda' : 'needs a lambda'}`;
  const min = Math.min(...all.map((signature) => signature.minArguments));
  const max = Math.max(...all.map((signature) => signature.maxArguments));
  if (count > min && count < max) return `${name}() cannot take ${describeArity(count, count)}`;
  return `${name}() expects ${describeArity(min, max)}, got ${count}`;
}

function explainMismatch(name: string, all: readonly Signature[], args: List, block: Block | undefined): never {
  const wrongShape = shapeProblem(name, all, args.length, block !== undefined);
  if (wrongShape) raise('type-mismatch', wrongShape);
  const fitting = all.filter((signature) => signature.takes(args.length) && signature.takesBlock(block));
  if (block && fitting.length === 0) {
    const arity = describeArity(block.minArguments, block.maxArguments);
    raise('type-mismatch', `${name}() cannot call a lambda that takes ${arity}`);
  }
  // The signatures that got furthest are the ones that the caller most likely meant.
  const index = Math.max(...fitting.map((signature) => signature.firstMisfit(args)));
  const [nearest, ...others] = fitting.filter((signature) => signature.firstMisfit(args) === index);
  const parameter = nearest.parameterAt(index);
  if (others.every((other) => other.parameterAt(index).type.equals(parameter.type))) {
    assertInstance(parameter.type, args[index], `${name}() parameter $${parameter.name}`);
  }
  return raise('type-mismatch', `${name}() cannot take ${describe(args[index])} as argument ${index + 1}`);
}
