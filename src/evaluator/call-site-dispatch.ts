import { kindBit } from '../types/kind-bits.js';
import { mindTheClock, reserveList, reserveText } from '../values/budget.js';
import { isList, type List, type Value } from '../values/value.js';
import type { Body, Call } from './function.js';
import type { Callee } from './namespace.js';
import type { Signature, SignatureParameter } from './signature.js';

export interface Overload {
  readonly signature: Signature;
  readonly body: Body;
}

/** An overload that a call site may reach, with the arguments that must still be checked on each call. */
interface Candidate {
  readonly body: Body;
  readonly checks: readonly (SignatureParameter & { readonly index: number })[];
}

/** Picks a built-in's body for one call in a script, whose count of arguments, lambda and literals never change. */
export class CallSiteDispatch implements Callee {
  private candidates: readonly Candidate[] | undefined = undefined;

  constructor(
    private readonly overloads: readonly Overload[],
    private readonly isLiteral: readonly boolean[],
    /** It explains a mismatch. */
    private readonly general: Callee,
  ) {}

  invoke(args: List, call: Call): Value {
    const candidates = (this.candidates ??= this.narrow(args, call));
    for (let index = 0; index < candidates.length; index++) {
      const { body, checks } = candidates[index];
      if (passes(args, checks)) return charged(body(args as never, call), args);
    }
    return this.general.invoke(args, call);
  }

  private narrow(args: List, call: Call): Candidate[] {
    const { isLiteral } = this;
    const block = call.hasBlock ? call.block : undefined;
    return this.overloads.flatMap(({ signature, body }) => {
      if (!signature.takes(args.length) || !signature.takesBlock(block)) return [];
      const checks = args.map((_, index) => {
        const { name, type, sureKinds } = signature.parameterAt(index);
        return { name, type, sureKinds, index };
      });
      if (checks.some(({ type, index }) => isLiteral[index] && !type.isInstance(args[index]))) return [];
      return { body, checks: checks.filter(({ index }) => !isLiteral[index]) };
    });
  }
}

function passes(args: List, checks: Candidate['checks']): boolean {
  for (let at = 0; at < checks.length; at++) {
    const { index, type, sureKinds } = checks[at];
    if ((sureKinds & kindBit(args[index])) === 0 && !type.isInstance(args[index])) return false;
  }
  return true;
}

/** Up to this length, a text is paid for without comparing it to the arguments to see whether it is new. */
const SHORT_TEXT = 64;

/** The one place where built-ins pay for ordinary work. Only those that build far more than they get pay ahead. */
export function charged(result: Value, args: List): Value {
  let size = 0;
  for (let index = 0; index < args.length; index++) {
    const argument = args[index];
    if (typeof argument === 'string') size += argument.length;
    else if (isList(argument)) size += argument.length;
  }
  mindTheClock(size);
  if (typeof result === 'string') {
    if (result.length <= SHORT_TEXT || !args.includes(result)) reserveText(result.length);
  } else if (isList(result) && !args.includes(result)) reserveList(result.length);
  return result;
}
