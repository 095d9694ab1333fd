import { PoppetError } from './error.js';

/** 192 kB of arguments: enough for the deepest value, pattern or stretch of code between two checks. */
const RESERVE_WORDS = 24_576;

let padding: undefined[] | undefined;

export function stackRanOut(): PoppetError {
  return new PoppetError(
    'limit',
    "JavaScript's stack is too small for this, though within the callDepth and nesting limits",
  );
}

/**
 * Fails unless a good part of JavaScript's stack is still free. Catching an overflow would not be enough: V8 ends the
 * whole process if it has to compile a regular expression at the very end of the stack.
 */
export function ensureStack(): void {
  try {
    // A native function, so that the optimiser cannot leave the call out.
    Reflect.apply(Array.isArray, undefined, (padding ??= Array.from({ length: RESERVE_WORDS })));
  } catch {
    throw stackRanOut();
  }
}
