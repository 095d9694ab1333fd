import { md5 } from '@noble/hashes/legacy';
import type { Run } from '../../evaluator/run.js';
import { rubyText } from '../../formats/ruby-text.js';
import { descend } from '../../values/budget.js';
import { encodeUtf8 } from '../../values/bytes.js';
import { Hash } from '../../values/hash.js';
import { toInteger } from '../../values/numbers.js';
import { joinText } from '../../values/text.js';
import { isList, type Integer, type Value } from '../../values/value.js';
import { MersenneTwister } from './mersenne-twister.js';

/** The `networking.fqdn` fact, or else the older `fqdn`. */
export function fqdnOf({ facts }: Run): string {
  const networking = facts.get('networking');
  return rubyText((networking instanceof Hash ? networking.get('fqdn') : undefined) ?? facts.get('fqdn') ?? null);
}

/** Nested arrays are joined with colons too, and an empty one counts as an empty part. */
function seedText(seed: Value, depth: number): string {
  if (!isList(seed)) return rubyText(seed);
  const inner = descend(depth, seed.length);
  return joinText(
    seed.map((part) => seedText(part, inner)),
    ':',
  );
}

/** The number from 0 up to a positive `bound` that Puppet draws for a seed. */
export function drawSeeded(bound: Integer, seed: Value): Integer {
  return toInteger(new MersenneTwister(md5(encodeUtf8(seedText(seed, 0)))).below(BigInt(bound)));
}
