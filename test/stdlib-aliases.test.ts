import { describe, expect, test } from 'vitest';
import { stdlibAliases } from '../src/functions/stdlib/aliases/index.js';
import { createEngine } from '../src/index.js';
import { fails, gives, show } from './support.js';

const isA = (name, value) => createEngine().evaluate(`$value =~ Stdlib::${name}`, { value });

test.each(stdlibAliases())('$name accepts its example and no regular expression', ({ name, example }) => {
  expect(show(`[${example} =~ ${name}, /x/ =~ ${name}]`)).toBe('[true, false]');
});

test.each([
  ['Fqdn', ['a', 'x--y.z9', '7.7'], ['-a', 'a-', 'a.', 'a..b', 'a-.b', 'a_b', 'ok\n']],
  ['Dns::Zone', ['.', `${'z'.repeat(63)}.`], ['org', '..', '-a.', `${'z'.repeat(64)}.`]],
  ['Email', ["o'neil@h", 'a/b@h.i'], ['a(@h', 'a@h-', 'a@h.', 'a;b@h']],
  ['Unixpath', ['/', '/p//q/'], ['//p', 'p', '/p\0', '/p\nq']],
  ['Windowspath', ['z:/', '//h/s', '\\\\h\\s\\t'], ['z:', '//h', '//h/', '///h/s', 'zz:/']],
  ['Filesource', ['file:///p/', 'puppet://h_1./m'], ['file://h/p', 'puppet://h/', 'puppet:///m//n', 'ftp://h']],
  ['Filemode', ['5', 'go-w', 'u=g', '=', '+755,u+x'], ['8', '07777', 'u', 'u=gw', 'u+x,']],
  ['MAC', ['0a-1B:2c-3D:4e-5F'], ['0a:1b:2c:3d:4e', '0a:1b:2c:3d:4e:5f:60']],
  ['Base32', ['QZ27', 'qz======'], ['Qz', 'Q8', '=']],
  ['Datasize', ['0b', '9Tb'], ['9', '9bb', '9.5G']],
  ['IP::Address::V4', ['9.99.199.255', '9.9.9.9/32'], ['9.9.9.256', '9.9.9.09', '9.9.9.9/33', '9.9.9.9/08']],
  ['IP::Address::V6::Compressed', ['1:2:3:4:5:6:7::', '::2:3:4:5:6:7:8/128'], ['1:2:3:4::5:6:7:8', ':::', '::/129']],
  ['IP::Address::V6::Alternate', ['::9.9.9.9/96', '1:2:3:4:5::9.9.9.9'], ['1:2:3:4:5:6::9.9.9.9', '::9']],
  ['Port::User', [1024, 49151], [1023, 49152, '2000']],
  ['Compat::Numeric', ['1e5', [1, '-0.5']], ['01', '1.', [[1]]]],
])('Stdlib::%s tells near misses apart', (name, good, bad) => {
  expect([...good, ...bad].filter((value) => isA(name, value))).toEqual(good);
});

// A pattern that backtracks badly would run into the default limits here.
test.each([
  ['Fqdn', '', 'a-a.', '!'],
  ['Host', '', 'a', '!'],
  ['Email', 'a@', 'ab.', '!'],
  ['Absolutepath', '/', 'ab/', '\n'],
  ['Windowspath', '//h/', 's', '/\n'],
  ['Filesource', 'puppet://', 'ab', '!'],
  ['Filemode', 'u', '+r', '!'],
])('Stdlib::%s refuses a long near miss', (name, start, middle, end) => {
  expect(isA(name, start + middle.repeat(50_000) + end)).toBe(false);
});

describe('as types', () => {
  gives([
    ['[Stdlib::Port::User < Stdlib::Port, Stdlib::Port::User <= Stdlib::Port::Dynamic]', '[true, false]'],
    ['Stdlib::IP::Address::V6::Nosubnet::Full < Stdlib::IP::Address', 'true'],
    ['::Stdlib::Port::Ephemeral', 'Stdlib::Port::Ephemeral = Stdlib::Port::Dynamic = Integer[49152, 65535]'],
  ]);
  fails([
    ["assert_type(Stdlib::Port, '80')", 'type-mismatch', 'expects Stdlib::Port'],
    ['1 =~ Stdlib::Prot', 'unknown-type', 'Stdlib::Prot'],
  ]);
});
