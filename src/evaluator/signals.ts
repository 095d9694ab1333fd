import { PoppetError } from '../diagnostics/error.js';
import type { Location } from '../diagnostics/source.js';
import { asPoppetError } from '../values/budget.js';
import type { Value } from '../values/value.js';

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
    if (!(thrown instanceof Jump && thrown.kind === 'break')) throw thrown;
  }
}

/** What to throw on from a `catch`: a Jump as it is, and anything else as an error that has a position. */
export function locatedAt(thrown: unknown, at: Location): Jump | PoppetError {
  return thrown instanceof Jump ? thrown : asPoppetError(thrown).locate(at);
}

/** The error for whatever ended a run. A Jump that got this far had nothing to catch it. */
export function uncaught(thrown: unknown, at: Location): PoppetError {
  if (!(thrown instanceof Jump)) return asPoppetError(thrown).locate(at);
  return new PoppetError('evaluation', `${thrown.kind}() works only inside ${ALLOWED_IN[thrown.kind]}`, {
    at: thrown.at,
  });
}
