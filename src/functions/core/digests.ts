import { md5, sha1 } from '@noble/hashes/legacy';
import { sha256 } from '@noble/hashes/sha2';
import { bytesToHex } from '@noble/hashes/utils';
import { raise } from '../../diagnostics/error.js';
import type { FunctionDeclaration } from '../../evaluator/function.js';
import { rubyText } from '../../formats/ruby-text.js';
import { encodeUtf8 } from '../../values/bytes.js';
import { describe } from '../../values/print.js';
import { isTruthy, type Numeric, type Value } from '../../values/value.js';
import { drawSeeded, fqdnOf } from '../crypto/seeds.js';
import { leadingInteger, wholeNumber } from '../stdlib/ruby-numbers.js';

function hexDigest(digest: (bytes: Uint8Array) => Uint8Array): FunctionDeclaration['signatures'] {
  return {
    'Optional[Variant[String, Binary, Regexp, SemVer, SemVerRange, Timestamp, Timespan]] $text': ([text]: [Value]) =>
      bytesToHex(digest(encodeUtf8(rubyText(text)))),
  };
}

export const digestFunctions: FunctionDeclaration[] = [
  {
    name: 'md5',
    doc: 'The MD5 digest of a text, in hexadecimal. A Binary counts as its Base64 text.',
    example: ["md5('poppet')", "'3fc92dc19b7bfe7bc6c4b07d5674abbf'"],
    signatures: hexDigest(md5),
  },
  {
    name: 'sha1',
    doc: 'The SHA-1 digest of a text, in hexadecimal.',
    example: ["sha1('poppet')", "'8045c5fd1e4a37abd7c05e3b386f770d8fa7c504'"],
    signatures: hexDigest(sha1),
  },
  {
    name: 'sha256',
    doc: 'The SHA-256 digest of a text, in hexadecimal.',
    example: ["sha256('poppet')", "'9ac07a56f0d527c38cd76c51b5f93ce294351c0604b145957a7fd5e793e49833'"],
    signatures: hexDigest(sha256),
  },
  {
    name: 'digest',
    doc: "The digest of a text by Puppet's default algorithm, SHA-256.",
    example: ["digest('poppet') == sha256('poppet')", 'true'],
    signatures: hexDigest(sha256),
  },
  {
    name: 'fqdn_rand',
    doc: "A number from 0 up to `$max` that is always the same for one `networking.fqdn` fact and seed. With `$downcase`, the name's case does not matter.",
    example: ["fqdn_rand(60, 'backup') =~ Integer[0, 59]", 'true'],
    signatures: {
      'Variant[Numeric, String] $max, Any $seed?, Any $downcase?, Any *$ignored': (
        [max, seed = null, downcase = false]: [Numeric | string, Value?, Value?],
        { run },
      ) => {
        const bound = (typeof max === 'string' ? leadingInteger(max) : wholeNumber(max)) ?? 0;
        if (bound < 1) raise('evaluation', `fqdn_rand needs a maximum of 1 or more, got ${describe(max)}`);
        // Puppet hands an undef argument over as '', which is true.
        const fqdn = downcase === null || isTruthy(downcase) ? fqdnOf(run).toLowerCase() : fqdnOf(run);
        return drawSeeded(bound, [fqdn, bound, seed]);
      },
    },
  },
];
