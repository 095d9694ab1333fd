import type { List, Value } from './value.js';

/** The lambda that a call was given. It lives only as long as that call. */
export interface Block {
  readonly minArguments: number;
  /** Infinity with a rest parameter. */
  readonly maxArguments: number;
  call(args: List): Value;
  /** `call([argument])`, without the array. */
  call1(argument: Value): Value;
  /** `call([first, second])`, without the array. */
  call2(first: Value, second: Value): Value;
}

export function takesArguments(block: Block, count: number): boolean {
  return block.minArguments <= count && count <= block.maxArguments;
}
