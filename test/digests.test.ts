import { pbkdf2Sync } from 'node:crypto';
import { hashSync } from 'bcryptjs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { createEngine } from '../src/index.js';
import { fails, gives, show } from './support.js';

describe('passwords', () => {
  // Recorded from Puppet.
  gives([
    ["pw_hash('sésame', 'md5', 'longer.than.8')", "'$1$longer.t$d00TP5C/WBmsTTRZBWBWP0'"],
    ["pw_hash('sésame', 'sha-256', 'pepper')", "'$5$pepper$qHfD.ryJZYJCr6nSj9HncikPWn.Gj3XJTdR7jK45Yh1'"],
    [
      "pw_hash(Sensitive('sésame'), 'SHA-512', 'pepper')",
      "'$6$pepper$fIqg6CH7MsFXZWr7owxWE9jXDpyLOmq5jitmspWfET.SIKiIiJ2WAG4k76y6yaTh/sVsWEQ7STXpzP27NGlUM0'",
    ],
    [
      "pw_hash('sésame', 'bcrypt-x', '04$pepperpepperpepperpepp')",
      "'$2x$04$pepperpepperpepperpepea2XPwvN9AwLZZn3TefG2CDYb1VE26ZW'",
    ],
  ]);
  fails([
    ["pw_hash('a', 'bcrypt', '31$pepperpepperpepperpepp')", 'limit'],
    ["pw_hash('a', 'bcrypt', 'pepper')", 'evaluation', 'a cost from 04 to 31'],
    ["pw_hash('a', 'des', 'pepper')", 'evaluation', 'must be one of'],
    ["pw_hash('a', 'md5', 'pep per')", 'evaluation', 'the salt must be'],
  ]);

  test('bcrypt agrees with bcryptjs', () => {
    const passwords = fc
      .string({ unit: 'grapheme-composite', minLength: 1, maxLength: 40, size: 'max' })
      .filter((text) => Buffer.byteLength(text) < 512);
    const agrees = fc.property(passwords, fc.stringMatching(/^[a-zA-Z0-9./]{22}$/), (password, salt) => {
      const hash = createEngine().evaluate("pw_hash($password, 'bcrypt', $salt)", { password, salt: `04$${salt}` });
      expect(hash).toBe(hashSync(password, `$2b$04$${salt}`));
    });
    fc.assert(agrees, { seed: 1, numRuns: 20 });
  });

  test('PBKDF2 agrees with Node', () => {
    const key = pbkdf2Sync('sésame', 'sea salt', 40001, 128, 'sha512').toString('hex');
    expect(show("str2saltedpbkdf2('sésame', 'sea salt', 40001)[password_hex]", { limits: { time: Infinity } })).toBe(
      `'${key}'`,
    );
  }, 30_000);
});

describe('seeded numbers', () => {
  // Recorded from Puppet.
  gives(
    [
      ["fqdn_rand(1000, 'rotate logs')", '196'],
      ["fqdn_rand_string(10, undef, 'token', 2)", "'DMCpAyGT8U'"],
      ["fqdn_rotate('abcdefgh', 'mirrors')", "'abcdefgh'"],
      ["seeded_rand(4611686018427387905, 'wide')", '4203835800318028576'],
      ["seeded_rand_string(900, 'past one twist')[-10, 10]", "'itvmS32zT6'"],
    ],
    { facts: { networking: { fqdn: 'web01.example.com' } } },
  );
  fails([
    ['fqdn_rand(0)', 'evaluation', '1 or more'],
    ["seeded_rand_string(9223372036854775807, 'a')", 'limit'],
  ]);
});

describe('unseeded numbers', () => {
  gives(
    [
      ["shuffle('abcd')", "'bcda'"],
      ["str2saltedsha512('a')[0, 8]", "'00000000'"],
    ],
    { host: { random: () => 0 } },
  );
  fails([["shuffle('ab')", 'host', 'from 0 up to 1']], { host: { random: () => 1 } });

  test('stay the same when an asynchronous run waits', async () => {
    const functions = [{ name: 'later', signatures: { 'String $text': async (text) => text } }];
    const script = createEngine({ functions }).compile("$mixed = shuffle('abcdefghijklmnop'); later($mixed) == $mixed");
    expect(await script.evaluateAsync()).toBe(true);
  });
});
