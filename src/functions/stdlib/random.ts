import { sha256 } from '@noble/hashes/sha2';
import type { Call, FunctionDeclaration } from '../../evaluator/function.js';
import { reserveList, spend } from '../../values/budget.js';
import { encodeUtf8 } from '../../values/bytes.js';
import { characters } from '../../values/text.js';
import type { Integer, List, Value } from '../../values/value.js';
import { chanceOf } from '../crypto/chance.js';
import { MersenneTwister } from '../crypto/mersenne-twister.js';
import { drawSeeded, fqdnOf } from '../crypto/seeds.js';

const LOWER_FIRST = '0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ';
const UPPER_FIRST = '0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz';

function drawText(length: Integer, charset: string, draw: (bound: number, position: number) => Integer): string {
  const choices = characters(charset);
  reserveList(Number(length));
  return Array.from({ length: Number(length) }, (_, position) => {
    spend(1);
    return choices[Number(draw(choices.length, position))];
  }).join('');
}

/** Rearranges an array's elements or a string's characters. */
function rearrange(input: string | List, arrange: (items: List) => List): Value {
  return typeof input === 'string' ? arrange(characters(input)).join('') : arrange(input);
}

function shuffled(items: List, { run }: Call): List {
  const chance = chanceOf(run);
  const result = items.slice();
  for (let last = result.length - 1; last > 0; last--) {
    const chosen = chance(last + 1);
    [result[last], result[chosen]] = [result[chosen], result[last]];
  }
  return result;
}

export const randomFunctions: FunctionDeclaration[] = [
  {
    name: 'fqdn_rand_string',
    aliases: ['stdlib::fqdn_rand_string'],
    doc: 'A string that is always the same for one `networking.fqdn` fact and seed. The characters are letters and digits unless others are given. It is easy to guess, so it is no password.',
    example: ["fqdn_rand_string(6, 'abc', 'cache') =~ /\\A[abc]{6}\\z/", 'true'],
    signatures: {
      'Integer[1] $length, Optional[String] $charset?, Any *$seeds': (
        [length, charset, ...seeds]: [Integer, (string | null)?],
        { run },
      ) => {
        const fqdn = fqdnOf(run);
        return drawText(length, charset || UPPER_FIRST, (bound, position) =>
          drawSeeded(bound, [fqdn, bound, ...seeds, position + 1]),
        );
      },
    },
  },
  {
    name: 'fqdn_rotate',
    aliases: ['stdlib::fqdn_rotate'],
    doc: 'Rotates an array or a string by an amount that is always the same for one `networking.fqdn` fact and seed.',
    example: ["fqdn_rotate('abc', 'mirrors') in ['abc', 'bca', 'cab']", 'true'],
    signatures: {
      'Variant[String, Array] $input, Variant[Integer, String] *$seeds': (
        [input, ...seeds]: [string | List],
        { run },
      ) =>
        rearrange(input, (items) => {
          const offset = items.length > 1 ? Number(drawSeeded(items.length, [fqdnOf(run), seeds])) : 0;
          return items.slice(offset).concat(items.slice(0, offset));
        }),
    },
  },
  {
    name: 'seeded_rand',
    aliases: ['stdlib::seeded_rand'],
    doc: 'A number from 0 up to `$max` that is always the same for one seed.',
    example: ["seeded_rand(60, 'backup')", '28'],
    signatures: { 'Integer[1] $max, String $seed': ([max, seed]: [Integer, string]) => drawSeeded(max, seed) },
  },
  {
    name: 'seeded_rand_string',
    aliases: ['stdlib::seeded_rand_string'],
    doc: 'A string that is always the same for one seed. The characters are letters and digits unless others are given.',
    example: ["seeded_rand_string(8, 'backup')", "'EM58pcQo'"],
    signatures: {
      'Integer[1] $length, String $seed, String[2] $charset?': ([length, seed, charset = LOWER_FIRST]: [
        Integer,
        string,
        string?,
      ]) => {
        const generator = new MersenneTwister(sha256(encodeUtf8(seed)));
        return drawText(length, charset, (bound) => generator.below(BigInt(bound)));
      },
    },
  },
  {
    name: 'shuffle',
    doc: "An array's elements or a string's characters in a random order, which differs from run to run.",
    example: ["shuffle(['a', 'b']) in [['a', 'b'], ['b', 'a']]", 'true'],
    signatures: {
      'Optional[Variant[String, Array]] $input, Any *$ignored': ([input]: [string | List | null], call) =>
        rearrange(input ?? '', (items) => shuffled(items, call)),
    },
  },
];
