import { describe, expect, test } from 'vitest';
import { createEngine } from '../src/index.js';
import { failure, fails, gives } from './support.js';

const logsOf = (code, options) => createEngine(options).compile(code).run().logs;

describe('is_*', () => {
  const table = [
    ['is_string', ['undef', "''", "'2.50'", "'-0'", "'+4'"], ["'42'", "'2.5'", "'1.0e+20'", '/a/', '[]']],
    ['is_integer', ['42', "'-0'", '"x\\n42"'], ["'042'", "'+42'", '42.0', '"x\\r42"', 'undef']],
    ['is_float', ['4.0', "'-0.0'", "'1.0e+20'"], ["'4.50'", "'4e2'", "''", '4', "'Infinity'"]],
    ['is_numeric', ['4.5', "'4.50'", "'4E2'"], ["'4e+2'", "'.5'", "'0x4'", 'undef']],
    ['is_absolute_path', ["'/'", "'e:/x'", "'\\\\\\\\nas\\\\x'"], ["'e:x'", "'\\\\\\\\nas'", '7']],
    ['is_domain_name', ["'a.example.'", "'7'"], ["'a.b7'", "'a..b'", "'a_b.org'", `'${'a'.repeat(64)}'`]],
    [
      'is_email_address',
      ["'a+b@example.org'"],
      ["'a@example'", "'!a@example.org'", "'a..b@example.org'", "'a@EXAMPLE.ORG'"],
    ],
    ['is_ipv4_address', ["'192.0.2.0/255.255.254.0'"], ["'192.0.2.0/255.0.255.0'", "'192.0.2.0/33'", "'192.0.02.0'"]],
    ['is_ipv6_address', ["'::'", "'[::2]/64'", "'fe80::2%eth0'", "'::192.0.2.1'"], ["'1::2::3'", "'::2/129'"]],
    ['is_mac_address', ["'2:0:5e:10:0:1'"], ["'02-00-5e-10-00-01'", 'undef']],
  ];
  gives(
    table.flatMap(([name, accepted, rejected]) => [
      ...accepted.map((value) => [`${name}(${value})`, 'true']),
      ...rejected.map((value) => [`${name}(${value})`, 'false']),
    ]),
  );
  gives([
    ["['7', '7.5', '07', undef, {}].map |$v| { type3x($v) }", "['integer', 'float', 'string', 'string', 'hash']"],
    ["function site::port() { 80 } stdlib::has_function('site::port')", 'true'],
  ]);
});

describe('validate_*', () => {
  gives([
    ["validate_integer(['0x1f', '037', '3_1'], 31, 31)", 'undef'],
    ["validate_integer(500, '', 1)", 'undef'],
    ["validate_numeric(['.5', '5e-1'], 0.5, '0.5')", 'undef'],
    ["validate_slength('😀😀', 2, 2)", 'undef'],
    ["validate_re('b', ['^a', [/^b/]])", 'undef'],
  ]);
  fails([
    ['validate_integer([1, 70], 64)', 'type-mismatch', 'expects at most 64, got Integer 70'],
    ["validate_integer('08')", 'type-mismatch', "expects an integer, got String '08'"],
    ['validate_integer(5, 1, 9)', 'evaluation', 'above its maximum'],
    ["validate_numeric('5.')", 'type-mismatch', 'expects a number'],
    ["validate_slength(['abc', 'a'], 4, 2)", 'type-mismatch', '2 to 4 characters'],
    ["validate_re('ftp', '^http', 'use HTTP')", 'type-mismatch', 'use HTTP'],
    ["validate_absolute_path(['/srv', 'srv'])", 'type-mismatch', "got String 'srv'"],
    ["validate_ipv4_address('::1')", 'type-mismatch', 'an IPv4 address'],
    ['validate_hash({}, [])', 'type-mismatch', 'Hash'],
    ["validate_legacy(Integer, 'validate_integer', 'x')", 'type-mismatch', 'validate_legacy(validate_integer)'],
    ["validate_legacy(Integer, 'validate_nothing', 1)", 'unknown-function'],
  ]);

  test.each([
    ["Integer, 'validate_integer', 4", []],
    ["Integer, 'validate_integer', '4'", ['warning']],
    ["Integer, 'validate_integer', 4, 3", ['notice']],
  ])('validate_legacy(%s) logs %j', (args, levels) => {
    expect(logsOf(`validate_legacy(${args})`).map(({ level }) => level)).toEqual(levels);
  });
});

describe('deprecation', () => {
  const code = "deprecation('a', 'first') deprecation('a', 'again') deprecation('b', 'other')";

  test('fails in strict mode', () => expect(failure(code).message).toContain('first'));

  test('otherwise warns once for each key', () => {
    expect(logsOf(code, { strict: false }).map(({ message }) => message)).toEqual(['first', 'other']);
  });
});
