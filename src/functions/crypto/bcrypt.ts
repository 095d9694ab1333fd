import { mindTheClock, spend } from '../../values/budget.js';
import { decodeBase64, encodeBase64, encodeUtf8 } from '../../values/bytes.js';

// bcryptjs imports Node's crypto module and has no `$2x$`, so it serves only to check this code in the tests.

const SUBKEYS = 18;
const BOX = 256;
const STATE_WORDS = SUBKEYS + 4 * BOX;
const STEPS_PER_ROUND = 2000;
const ALPHABET = './ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789';
const USUAL_ALPHABET = `${ALPHABET.slice(2)}+/`;

let initialState: Int32Array | undefined;

/** Blowfish starts from the fraction of pi. Machin's formula is far shorter than the table. */
function wordsOfPi(): Int32Array {
  const one = 1n << BigInt((STATE_WORDS + 2) * 32);
  const arccotangent = (x: bigint): bigint => {
    let sum = 0n;
    for (let power = one / x, odd = 1n; power !== 0n; power /= -x * x, odd += 2n) sum += power / odd;
    return sum;
  };
  const digits = (16n * arccotangent(5n) - 4n * arccotangent(239n)).toString(16).slice(1);
  return Int32Array.from({ length: STATE_WORDS }, (_, index) => parseInt(digits.slice(index * 8, index * 8 + 8), 16));
}

/** Encrypts the two words of `block` in place. */
function encrypt(state: Int32Array, block: Int32Array): void {
  let left = block[0];
  let right = block[1];
  for (let round = 0; round < 16; round++) {
    const word = left ^ state[round];
    const sum = state[SUBKEYS + (word >>> 24)] + state[SUBKEYS + BOX + ((word >>> 16) & 255)];
    left = right ^ ((sum ^ state[SUBKEYS + 2 * BOX + ((word >>> 8) & 255)]) + state[SUBKEYS + 3 * BOX + (word & 255)]);
    right = word;
  }
  block[0] = right ^ state[17];
  block[1] = left ^ state[16];
}

function expand(state: Int32Array, key: Int32Array, salt?: Int32Array): void {
  for (let index = 0; index < SUBKEYS; index++) state[index] ^= key[index];
  const block = new Int32Array(2);
  for (let index = 0; index < STATE_WORDS; index += 2) {
    if (salt) {
      block[0] ^= salt[index % 4];
      block[1] ^= salt[(index % 4) + 1];
    }
    encrypt(state, block);
    state[index] = block[0];
    state[index + 1] = block[1];
  }
}

/** Big-endian words, going round the bytes as often as it takes. */
function wordsOf(bytes: Uint8Array | Int8Array, count: number): Int32Array {
  const words = new Int32Array(count);
  for (let index = 0; index < count * 4; index++)
    words[index >> 2] = (words[index >> 2] << 8) | bytes[index % bytes.length];
  return words;
}

function translate(text: string, from: string, to: string): string {
  return Array.from(text, (digit) => to.charAt(from.indexOf(digit))).join('');
}

function encode(bytes: Uint8Array): string {
  return translate(encodeBase64(bytes), USUAL_ALPHABET, ALPHABET);
}

/** The salt has 22 digits. Variant `x` keeps an old bug on purpose: it reads the password's bytes as signed. */
export function bcrypt(variant: string, password: Uint8Array, cost: number, saltText: string): string {
  const rounds = 2 ** cost;
  spend(rounds * STEPS_PER_ROUND);
  const saltBytes = decodeBase64(translate(saltText, ALPHABET, USUAL_ALPHABET));
  const salt = wordsOf(saltBytes, SUBKEYS);
  const terminated = [...password, 0];
  const key = wordsOf(variant === 'x' ? new Int8Array(terminated) : new Uint8Array(terminated), SUBKEYS);
  const state = (initialState ??= wordsOfPi()).slice();
  expand(state, key, salt);
  for (let round = 0; round < rounds; round++) {
    mindTheClock(STEPS_PER_ROUND);
    expand(state, key);
    expand(state, salt);
  }
  const text = wordsOf(encodeUtf8('OrpheanBeholderScryDoubt'), 6);
  for (let pass = 0; pass < 64 * 3; pass++) encrypt(state, text.subarray((pass % 3) * 2));
  const sum = Uint8Array.from({ length: 23 }, (_, index) => text[index >> 2] >>> (24 - 8 * (index % 4)));
  return `$2${variant}$${String(cost).padStart(2, '0')}$${encode(saltBytes)}${encode(sum)}`;
}
