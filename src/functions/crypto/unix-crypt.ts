import { md5 } from '@noble/hashes/legacy';
import { sha256, sha512 } from '@noble/hashes/sha2';
import { concatBytes } from '@noble/hashes/utils';
import { spend } from '../../values/budget.js';
import { encodeUtf8 } from '../../values/bytes.js';

// The `$1$`, `$5$` and `$6$` password schemes of crypt(3), with their default numbers of rounds.

type Digest = (bytes: Uint8Array) => Uint8Array;

const ALPHABET = './0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz';
const NOTHING = new Uint8Array();
const STEPS_PER_ROUND = 50;

function cycled(bytes: Uint8Array, length: number): Uint8Array {
  return Uint8Array.from({ length }, (_, index) => bytes[index % bytes.length]);
}

/** One part for each bit of a number, from the lowest. */
function byBits(number: number, one: Uint8Array, zero: Uint8Array): Uint8Array[] {
  return Array.from(number.toString(2), (bit) => (bit === '1' ? one : zero)).reverse();
}

function stretch(digest: Digest, start: Uint8Array, key: Uint8Array, salt: Uint8Array, rounds: number): Uint8Array {
  let sum = start;
  for (let round = 0; round < rounds; round++) {
    spend(STEPS_PER_ROUND + key.length);
    const [first, last] = round % 2 ? [key, sum] : [sum, key];
    sum = digest(concatBytes(first, round % 3 ? salt : NOTHING, round % 7 ? key : NOTHING, last));
  }
  return sum;
}

/** Each group lists the positions of up to three bytes, the highest first. Digits go from the lowest. */
function encode(sum: Uint8Array, groups: readonly (readonly number[])[]): string {
  let text = '';
  for (const group of groups) {
    const bits = group.reduce((total, position) => (total << 8) | sum[position], 0);
    for (let digit = 0; digit <= group.length; digit++) text += ALPHABET[(bits >> (6 * digit)) & 63];
  }
  return text;
}

/** Groups of bytes that lie `count` apart, each turned `turn` places further than the one before. */
function turningGroups(count: number, turn: number): number[][] {
  return Array.from({ length: count }, (_, group) =>
    [0, 1, 2].map((place) => group + count * ((place + group * turn) % 3)),
  );
}

export function md5Crypt(key: Uint8Array, fullSalt: string): string {
  const saltText = fullSalt.slice(0, 8);
  const [prefix, salt] = [encodeUtf8('$1$'), encodeUtf8(saltText)];
  const filler = cycled(md5(concatBytes(key, salt, key)), key.length);
  const start = md5(
    concatBytes(key, prefix, salt, filler, ...byBits(key.length, new Uint8Array(1), key.subarray(0, 1))),
  );
  const groups = [[0, 6, 12], [1, 7, 13], [2, 8, 14], [3, 9, 15], [4, 10, 5], [11]];
  return `$1$${saltText}$${encode(stretch(md5, start, key, salt, 1000), groups)}`;
}

function shaCrypt(digest: Digest, key: Uint8Array, fullSalt: string, groups: readonly (readonly number[])[]): string {
  const saltText = fullSalt.slice(0, 16);
  const salt = encodeUtf8(saltText);
  const alternate = digest(concatBytes(key, salt, key));
  const start = digest(concatBytes(key, salt, cycled(alternate, key.length), ...byBits(key.length, alternate, key)));
  const mixed = (bytes: Uint8Array, times: number): Uint8Array =>
    cycled(digest(cycled(bytes, bytes.length * times)), bytes.length);
  return `${saltText}$${encode(stretch(digest, start, mixed(key, key.length), mixed(salt, 16 + start[0]), 5000), groups)}`;
}

export function sha256Crypt(key: Uint8Array, salt: string): string {
  return `$5$${shaCrypt(sha256, key, salt, [...turningGroups(10, 2), [31, 30]])}`;
}

export function sha512Crypt(key: Uint8Array, salt: string): string {
  return `$6$${shaCrypt(sha512, key, salt, [...turningGroups(21, 1), [63]])}`;
}
