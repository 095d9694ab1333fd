import { PoppetError } from '../diagnostics/error.js';
import type { Location } from '../diagnostics/source.js';
import { asPoppetError } from '../values/budget.js';
import type { Value } from '../values/value.js';
import { Suspension } from './journal.js';

const ALLOWED_IN = { next: 'a lambda or function', break: 'a loop such as each or map', return: 'a function' };

/** What `next`, `break` and `return` throw. It is no Error, since it needs no stack trace. */
export class Jump {
  constructor(
    readonly kind: keyof typeof ALLOWED_IN,
    readonly value: Value,
    readonly at: Location,
  ) {}
}

/** Runs a loop that `break()` may end early. */
export function breakable(loop: () => void): void {
  try {
    loop();
  } catch (thrown) {
    throwUnlessBreak(thrown);
  }
}

export function throwUnlessBreak(thrown: unknown): void {
  if (!(thrown instanceof Jump && thrown.kind === 'break')) throw thrown;
}

/** Whether something thrown is control flow, and no error. */
export function isSignal(thrown: unknown): thrown is Jump | Suspension {
  return thrown instanceof Jump || thrown instanceof Suspension;
}

/** What to throw on from a `catch`: a signal as it is, and anything else as an error that has a position. */
export function locatedAt(thrown: unknown, at: Location): Jump | Suspension | PoppetError {
  return isSignal(thrown) ? thrown : asPoppetError(thrown).locate(at);
}

/** `locatedAt` for the end of a run. A Jump that got this far had nothing to catch it. */
export function uncaught(thrown: unknown, at: Location): ReturnType<typeof locatedAt> {
  if (!(thrown instanceof Jump)) return locatedAt(thrown, at);
  return new PoppetError('evaluation', `${thrown.kind}() works only inside ${ALLOWED_IN[thrown.kind]}`, {
    at: thrown.at,
  });
}
