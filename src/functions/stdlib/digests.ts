import { sha1 } from '@noble/hashes/legacy';
import { pbkdf2 } from '@noble/hashes/pbkdf2';
import { sha256, sha512 } from '@noble/hashes/sha2';
import { bytesToHex, concatBytes, hexToBytes } from '@noble/hashes/utils';
import { raise } from '../../diagnostics/error.js';
import type { FunctionDeclaration } from '../../evaluator/function.js';
import { rubyText } from '../../formats/ruby-text.js';
import { spend } from '../../values/budget.js';
import { encodeUtf8 } from '../../values/bytes.js';
import { Hash } from '../../values/hash.js';
import { Sensitive } from '../../values/sensitive.js';
import type { Value } from '../../values/value.js';
import { bcrypt } from '../crypto/bcrypt.js';
import { chanceOf } from '../crypto/chance.js';
import { md5Crypt, sha256Crypt, sha512Crypt } from '../crypto/unix-crypt.js';

const DIGESTIBLE = 'Variant[ScalarData, Binary, Sensitive[Variant[ScalarData, Binary]]] $data';
const SECRET = 'Variant[String, Sensitive[String]]';
const DNS_NAMESPACE = '6ba7b8109dad11d180b400c04fd430c8';
/** In bytes, as for crypt(3) on Linux. */
const LONGEST_PASSWORD = 511;
const STEPS_PER_ITERATION = 100;

function revealedText(value: Value): string {
  return rubyText(value instanceof Sensitive ? value.unwrap() : value);
}

function revealedBytes(value: Value): Uint8Array {
  return encodeUtf8(revealedText(value));
}

function crc32(bytes: Uint8Array): number {
  let remainder = -1;
  for (let index = 0; index < bytes.length; index++) {
    remainder ^= bytes[index];
    for (let bit = 0; bit < 8; bit++) remainder = (remainder >>> 1) ^ (-(remainder & 1) & 0xedb88320);
  }
  return ~remainder >>> 0;
}

function nameBasedUuid(name: Uint8Array): string {
  const bytes = sha1(concatBytes(hexToBytes(DNS_NAMESPACE), name)).subarray(0, 16);
  bytes[6] = (bytes[6] & 0x0f) | 0x50;
  bytes[8] = (bytes[8] & 0x3f) | 0x80;
  return bytesToHex(bytes).replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-');
}

const UNIX_SCHEMES = new Map(Object.entries({ md5: md5Crypt, 'sha-256': sha256Crypt, 'sha-512': sha512Crypt }));
const BCRYPT_VARIANTS = new Map(Object.entries({ bcrypt: 'b', 'bcrypt-a': 'a', 'bcrypt-x': 'x', 'bcrypt-y': 'y' }));

/** Any argument may be Sensitive, so no message quotes one. */
function passwordHasher(type: string, salt: string): (password: Uint8Array) => string {
  const scheme = UNIX_SCHEMES.get(type);
  if (scheme) {
    if (!/^[a-zA-Z0-9./]+$/.test(salt)) raise('evaluation', "the salt must be one or more letters, digits, '.' or '/'");
    return (password) => scheme(password, salt);
  }
  const variant = BCRYPT_VARIANTS.get(type);
  if (!variant)
    raise(
      'evaluation',
      `the hash type must be one of ${[...UNIX_SCHEMES.keys(), ...BCRYPT_VARIANTS.keys()].join(', ')}`,
    );
  const match = /^(\d\d)\$([a-zA-Z0-9./]{22})/.exec(salt);
  const cost = Number(match?.[1]);
  if (!match || cost < 4 || cost > 31) {
    raise('evaluation', "a bcrypt salt must be a cost from 04 to 31, a '$', and 22 letters, digits, '.' or '/'");
  }
  return (password) => bcrypt(variant, password, cost, match[2]);
}

function hashPassword([password, type, salt]: [Value, Value, Value]): string | null {
  const hash = passwordHasher(revealedText(type).toLowerCase(), revealedText(salt));
  const bytes = revealedBytes(password);
  if (bytes.includes(0)) raise('evaluation', 'a password cannot hold a zero byte');
  if (bytes.length > LONGEST_PASSWORD) raise('evaluation', `a password can have at most ${LONGEST_PASSWORD} bytes`);
  return bytes.length === 0 ? null : hash(bytes);
}

function deriveKey([password, saltText, iterations]: [Value, Value, number]): Hash {
  const salt = revealedBytes(saltText);
  if (salt.length < 8) raise('evaluation', 'the salt must have at least 8 bytes');
  spend(iterations * STEPS_PER_ITERATION);
  const key = pbkdf2(sha512, revealedBytes(password), salt, { c: iterations, dkLen: 128 });
  return Hash.ofDistinct(['password_hex', 'salt_hex', 'iterations'], [bytesToHex(key), bytesToHex(salt), iterations]);
}

export const digestFunctions: FunctionDeclaration[] = [
  {
    name: 'stdlib::sha256',
    doc: "The SHA-256 digest of a value's text, in hexadecimal. It looks inside a Sensitive value.",
    example: ["stdlib::sha256(Sensitive(8080)) == sha256('8080')", 'true'],
    signatures: { [DIGESTIBLE]: ([data]: [Value]) => bytesToHex(sha256(revealedBytes(data))) },
  },
  {
    name: 'stdlib::crc32',
    doc: "The CRC-32 checksum of a value's text, in hexadecimal without leading zeros. It looks inside a Sensitive value.",
    example: ["stdlib::crc32('123456789')", "'cbf43926'"],
    signatures: { [DIGESTIBLE]: ([data]: [Value]) => crc32(revealedBytes(data)).toString(16) },
  },
  {
    name: 'fqdn_uuid',
    doc: 'The version 5 UUID of a domain name.',
    example: ["fqdn_uuid('www.example.com')", "'2ed6657d-e927-568b-95e1-2665a8aea6a2'"],
    signatures: { 'Optional[String] $name': ([name]: [Value]) => nameBasedUuid(revealedBytes(name)) },
  },
  {
    name: 'pw_hash',
    doc: 'A password hash as `/etc/shadow` holds it, or undef for an empty password. The type is `md5`, `sha-256`, `sha-512`, `bcrypt`, `bcrypt-a`, `bcrypt-x` or `bcrypt-y`. A bcrypt salt is a two-digit cost, `$` and 22 characters.',
    example: ["pw_hash('open sesame', 'md5', 'pepper')", "'$1$pepper$UGnGpttHHG/xgv/7fHUyJ/'"],
    signatures: { [`Optional[${SECRET}] $password, ${SECRET} $type, ${SECRET} $salt`]: hashPassword },
  },
  {
    name: 'str2saltedpbkdf2',
    doc: 'The PBKDF2 hash of a password, with its salt and iterations, as macOS 10.8 and later store it. The salt has at least 8 bytes.',
    example: ["str2saltedpbkdf2('open sesame', 'sea salt', 40001)['salt_hex']", "'7365612073616c74'"],
    signatures: { [`Optional[${SECRET}] $password, ${SECRET} $salt, Integer[40001, 69999] $iterations`]: deriveKey },
  },
  {
    name: 'str2saltedsha512',
    doc: 'Four random bytes of salt and the salted SHA-512 digest of a password, in hexadecimal, as macOS 10.7 stores it.',
    example: ["str2saltedsha512('open sesame') =~ /\\A\\h{136}\\z/", 'true'],
    signatures: {
      'Optional[String] $password': ([password]: [Value], { run }) => {
        const chance = chanceOf(run);
        const salt = Uint8Array.from({ length: 4 }, () => chance(256));
        return bytesToHex(salt) + bytesToHex(sha512(concatBytes(salt, revealedBytes(password))));
      },
    },
  },
];
