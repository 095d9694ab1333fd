import { PoppetError, raise } from '../diagnostics/error.js';
import { ensureStack, stackRanOut } from '../diagnostics/stack.js';

/** What one run may use. `Infinity` switches a limit off. */
export interface Limits {
  /** Characters in one script, template or data text. */
  readonly sourceSize: number;
  /** Levels of nesting, in source text and in values. */
  readonly nesting: number;
  /** Function calls under way at once. */
  readonly callDepth: number;
  /** Calls made, plus elements visited. */
  readonly steps: number;
  /** Estimated bytes of the values that the run builds. */
  readonly memory: number;
  /** Milliseconds, not counting time spent in the host. */
  readonly time: number;
}

export const DEFAULT_LIMITS: Limits = {
  sourceSize: 32 * 2 ** 20,
  nesting: 128,
  callDepth: 1000,
  steps: 100_000_000,
  memory: 512 * 2 ** 20,
  time: 5000,
};

const WHAT_WENT_OVER: Readonly<Record<keyof Limits, string>> = {
  sourceSize: 'the text has too many characters',
  nesting: 'too many levels of nesting',
  callDepth: 'too many calls inside one another',
  steps: 'the script takes too many steps',
  memory: 'the script builds too many bytes of values',
  time: 'the script runs for too many milliseconds',
};

export function exceeded(limit: keyof Limits, limits: Limits = active.limits): never {
  return raise('limit', `${WHAT_WENT_OVER[limit]}: the ${limit} limit is ${limits[limit]}`);
}

// Estimates of what V8 uses, on the high side.
const BYTES_PER_CHARACTER = 2;
const BYTES_PER_ELEMENT = 16;
const BYTES_PER_ENTRY = 48;
const BYTES_PER_COLLECTION = 64;
const CHARACTERS_PER_STEP = 32;
/** The clock is read only this often, so a short run never reads it. */
const STEPS_PER_CHECK = 20_000;
/** Below this many closures the stack is not checked, since a check takes microseconds. */
const SAFE_HEIGHT = 1024;

/** What is left of one run's limits. */
export class Budget {
  fuel = 0;
  /** Bytes of collections and of texts that may still be live. See `release`. */
  collections = 0;
  texts = 0;
  /** Set once the run stores values where `release` cannot see them, as a catalog does. */
  keepsEverything = false;
  memory = 0;
  steps = 0;
  /** The last long text that was paid for and found to have only one unit for each character. */
  plainText = '';
  private depth = 0;
  /** The closures that the calls under way may have on JavaScript's stack. */
  private height = 0;
  /** Zero until the clock is first read. It moves forward by the length of each pause. */
  private startedAt = 0;
  private pausedAt = 0;

  constructor(readonly limits: Limits) {
    this.renew();
  }

  /** Starts again with the whole of every limit. */
  renew(): void {
    const { steps, memory } = this.limits;
    this.fuel = steps < STEPS_PER_CHECK ? steps : STEPS_PER_CHECK;
    this.steps = steps - this.fuel;
    this.memory = memory;
    this.plainText = '';
    this.collections = this.texts = this.startedAt = this.pausedAt = 0;
  }

  refuel(): void {
    const left = this.steps + this.fuel;
    if (left < 0) exceeded('steps', this.limits);
    this.fuel = Math.min(left, STEPS_PER_CHECK);
    this.steps = left - this.fuel;
    if (this.startedAt === 0) this.startClock(0);
    else if (this.elapsed() > this.limits.time) exceeded('time', this.limits);
  }

  /** Starts a call whose body is `height` closures deep. */
  enter(height: number): void {
    if (this.depth >= this.limits.callDepth) exceeded('callDepth', this.limits);
    const reached = this.height + height;
    if (reached > SAFE_HEIGHT && reached >> 7 !== this.height >> 7) ensureStack();
    this.height = reached;
    this.depth++;
  }

  leave(height: number): void {
    this.height -= height;
    this.depth--;
  }

  startClock(alreadyElapsed: number): void {
    this.startedAt = performance.now() - alreadyElapsed;
  }

  elapsed(): number {
    return (this.pausedAt || performance.now()) - this.startedAt;
  }

  pause(): void {
    if (this.startedAt !== 0) this.pausedAt ||= performance.now();
  }

  resume(): void {
    if (this.pausedAt !== 0) this.startedAt += performance.now() - this.pausedAt;
    this.pausedAt = 0;
  }

  /** Runs the host's own work with the clock stopped. */
  offTheClock<T>(task: () => T): T {
    this.pause();
    try {
      return task();
    } finally {
      this.resume();
    }
  }
}

// Runs are synchronous, so "the budget in force" is well defined, and values need not carry it about.
let active = new Budget({ ...DEFAULT_LIMITS, steps: Infinity, memory: Infinity, time: Infinity });
// V8 lays all budgets out anew when the clock first puts a fraction in one, and that is better before any code is hot.
active.startClock(0.5);
active.offTheClock(() => undefined);

export function activeBudget(): Budget {
  return active;
}

/** Puts a budget in force, and returns the one that the caller must put back. */
export function activate(budget: Budget): Budget {
  const previous = active;
  active = budget;
  return previous;
}

/** The boundary around all work: it runs under fresh limits, and whatever it throws is a PoppetError. */
export function guarded<T>(limits: Limits, task: () => T): T {
  const previous = activate(new Budget(limits));
  try {
    return task();
  } catch (thrown) {
    throw asPoppetError(thrown);
  } finally {
    activate(previous);
  }
}

/** JavaScript's own limits become `limit` errors. Anything else that is not a PoppetError is our bug. */
export function asPoppetError(thrown: unknown): PoppetError {
  if (thrown instanceof PoppetError) return thrown;
  const message = thrown instanceof Error ? thrown.message : 'something that is not an Error was thrown';
  // No regular expression here: the stack may be all but used up. See `ensureStack`.
  const says = (words: string): boolean => message.toLowerCase().includes(words);
  if (['call stack', 'stack overflow', 'too much recursion'].some(says)) return stackRanOut();
  if (['invalid string length', 'array length', 'maximum size exceeded', 'allocation size overflow'].some(says)) {
    return new PoppetError('limit', 'a value grew too large for JavaScript before the memory limit was reached');
  }
  return new PoppetError('internal', `internal error: ${message}`, {
    hint: 'this is a bug in Poppet; please report it',
    cause: thrown,
  });
}

/** Charges for work: one step for each call or element. */
export function spend(steps: number): void {
  if ((active.fuel -= steps) < 0) active.refuel();
}

/** Charges for reading through a text. */
export function spendOnText(length: number): void {
  if (length >= CHARACTERS_PER_STEP) spend(Math.floor(length / CHARACTERS_PER_STEP));
}

/** Charges a recursive walk for visiting a collection at `depth`, and returns the depth of its elements. */
export function descend(depth: number, size: number): number {
  if (depth >= active.limits.nesting) exceeded('nesting');
  if ((depth & 255) === 255) ensureStack();
  spend(size + 1);
  return depth + 1;
}

/** Brings the next look at the clock nearer, for work that may or may not depend on `size`. It costs no steps. */
export function mindTheClock(size: number): void {
  active.steps += size;
  spend(size);
}

function checkMemory(): void {
  if (active.collections + active.texts > active.memory) exceeded('memory');
}

export function listBytes(length: number): number {
  return BYTES_PER_COLLECTION + length * BYTES_PER_ELEMENT;
}

export function hashBytes(size: number): number {
  return BYTES_PER_COLLECTION + size * BYTES_PER_ENTRY;
}

// The `reserve` functions charge for a value before it is built.

export function reserveText(length: number): void {
  active.texts += length * BYTES_PER_CHARACTER;
  checkMemory();
}

export function reserveList(length: number): void {
  active.collections += listBytes(length);
  checkMemory();
  mindTheClock(length);
}

export function reserveEntries(count: number): void {
  active.collections += hashBytes(count);
  checkMemory();
  mindTheClock(count);
}

/** Charges for what outlives the call that made it, such as a log line, so that `release` does not give it back. */
export function retain(characters: number, entries: number): void {
  active.memory -= characters * BYTES_PER_CHARACTER + entries * BYTES_PER_ENTRY;
  checkMemory();
}
