import type { Value } from '../values/value.js';
import type { Code, Frame } from './frame.js';

/**
 * A compiled expression that is mostly a literal or a variable. V8 cannot inline a call of "some closure", but it does
 * inline `read`, so those two cost no call at all.
 */
export class Operand {
  constructor(
    private readonly code: Code,
    /** Where its value is, once it has one, or -1. */
    private readonly slot: number,
    private readonly literal: Value | undefined,
  ) {}

  read(frame: Frame): Value {
    const known = this.slot >= 0 ? frame.slots[this.slot] : this.literal;
    return known !== undefined ? known : this.code(frame);
  }
}
