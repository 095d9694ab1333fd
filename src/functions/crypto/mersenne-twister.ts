import { spend } from '../../values/budget.js';

const SIZE = 624;
const SHIFT = 397;
const STEPS_PER_SEEDING = 200;

/** MT19937, seeded and drawn from as Ruby's `Random` does. */
export class MersenneTwister {
  private readonly state = new Uint32Array(SIZE);
  private position = 0;

  /** The seed is a digest, read as one big-endian number. */
  constructor(digest: Uint8Array) {
    spend(STEPS_PER_SEEDING);
    const view = new DataView(digest.buffer, digest.byteOffset, digest.length);
    const key = Array.from({ length: digest.length / 4 }, (_, index) => view.getUint32(index * 4)).reverse();
    while (key.length > 2 && key.at(-1) === 0) key.pop();
    this.seed(key);
  }

  /** A number from 0 up to a positive `bound`. A draw that is too large is dropped as soon as that shows. */
  below(bound: bigint): bigint {
    const largest = bound - 1n;
    if (largest === 0n) return 0n;
    const bits = largest.toString(2).length;
    for (;;) {
      let drawn = 0n;
      for (let word = Math.ceil(bits / 32) - 1; word >= 0 && drawn <= largest; word--) {
        drawn = BigInt.asUintN(bits, drawn | (BigInt(this.nextWord()) << BigInt(word * 32)));
      }
      if (drawn <= largest) return drawn;
    }
  }

  private seed(key: readonly number[]): void {
    const { state } = this;
    const scrambled = (index: number, factor: number): number =>
      Math.imul(state[index] ^ (state[index] >>> 30), factor);
    state[0] = 19650218;
    for (let index = 1; index < SIZE; index++) state[index] = scrambled(index - 1, 1812433253) + index;
    for (let round = 0, index = 1; round < 2 * SIZE - 1; round++) {
      const part = round % key.length;
      if (round < SIZE) state[index] = (state[index] ^ scrambled(index - 1, 1664525)) + key[part] + part;
      else state[index] = (state[index] ^ scrambled(index - 1, 1566083941)) - index;
      if (++index === SIZE) {
        state[0] = state[SIZE - 1];
        index = 1;
      }
    }
    state[0] = 0x80000000;
  }

  /** Twists one word at a time, since most callers draw only once. */
  private nextWord(): number {
    const { state, position } = this;
    this.position = (position + 1) % SIZE;
    const joined = (state[position] & 0x80000000) | (state[this.position] & 0x7fffffff);
    let word = (state[position] = state[(position + SHIFT) % SIZE] ^ (joined >>> 1) ^ (joined & 1 ? 0x9908b0df : 0));
    word ^= word >>> 11;
    word ^= (word << 7) & 0x9d2c5680;
    word ^= (word << 15) & 0xefc60000;
    return (word ^ (word >>> 18)) >>> 0;
  }
}
