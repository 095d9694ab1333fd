import { expect, test } from 'vitest';
import { findMismatches, parseType } from '../src/types/index.js';
import { Sensitive } from '../src/values/sensitive.js';
import { failure } from './support.js';

const ALIASES = `
  type Port = Integer[1, 65535]
  type Site = Struct[{host => String[1], port => Port, Optional[state] => Enum[running, stopped]}]
  type Source = Variant[Struct[{kind => Enum[git], url => String}], Struct[{kind => Enum[disk], path => String}]]
`;
const NO_ALIASES = { resolveType: () => undefined, typeNames: () => [] };

test.each([
  ["Port, '80'", "assert_type expects Port, got String '80'"],
  ['Optional[Array[Port]], [80, 0]', 'assert_type at [1] expects Port, got Integer 0'],
  ['Array[Port, 2], [80]', 'assert_type expects at least 2 elements, got 1'],
  ['Hash[String, Port], {8 => 80}', 'assert_type expects keys of type String, got Integer 8'],
  ['String[4], abc', "assert_type expects String[4], got String 'abc' (3 characters)"],
  [
    'Site, {host => web, port => 80, state => runing}',
    "assert_type at ['state'] expects Enum['running', 'stopped'], got String 'runing' (did you mean 'running'?)",
  ],
  ['Source, {kind => disk, path => 7}', "assert_type at ['path'] expects String, got Integer 7"],
  ['Source, {kind => disk}', "assert_type is missing the key 'path'"],
  [
    "Array[Site], [{host => web, prot => 80}, {host => db, port => '5432'}]",
    [
      'assert_type does not match Array[Site]:',
      "  [0] has the unexpected key 'prot' (did you mean 'port'?)",
      "  [0] is missing the key 'port'",
      "  [1]['port'] expects Port, got String '5432'",
    ].join('\n'),
  ],
])('assert_type(%s) says what is wrong', (args, message) => {
  const error = failure(`${ALIASES} assert_type(${args})`);
  expect([error.code, error.message]).toEqual(['type-mismatch', message]);
});

test('a secret never shows in a mismatch', () => {
  const secret = new Sensitive('hunter2');
  for (const text of ['Array[Enum[hunter3]]', 'Array[Sensitive[Integer]]', 'String']) {
    const [{ message }] = findMismatches(parseType(text, NO_ALIASES), [secret]);
    expect(message).toContain('redacted');
    expect(message).not.toContain('hunter2');
  }
});

test('only the first faults of a large value are collected', () => {
  expect(findMismatches(parseType('Array[String]', NO_ALIASES), Array(5000).fill(1))).toHaveLength(20);
});
