import { existsSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { defineProvider, defineType } from '../../src/apply/index.js';
import { machine } from './support.js';

/** A type that notes what is done to it. One named `bad…` fails, and one named `same…` needs no change. */
function steps() {
  const done = [];
  const step = defineType({
    name: 'step',
    ensurable: true,
    parameters: { data: {} },
    refresh: ({ title }) => done.push(`refresh ${title}`),
  });
  const provider = defineProvider(step, {
    name: 'memory',
    exists: ({ title }) => title.startsWith('same'),
    async create({ title, attributes }) {
      if (title.startsWith('bad')) throw new Error(`no luck with ${attributes.data}`);
      done.push(attributes.data ?? title);
    },
  });
  return { done, ...machine({}, { resourceTypes: [step], providers: [provider] }) };
}

test.each([
  ['step { [c, a, b]: }', 'c a b'],
  ['step { a: require => Step[c]; b: ; c: }', 'b c a'],
  ['class x { step { a: } } class y { step { b: } } include x, y Class[y] -> Class[x]', 'b a'],
  ['class x { contain y } class y { step { a: } } include x step { b: before => Class[x] }', 'b a'],
  ['class x { } include x step { a: require => Class[x]; b: before => Class[x] }', 'b a'],
  ['stage { first: before => Stage[main] } step { a: } class x { step { b: } } class { x: stage => first }', 'b a'],
  ['define d { step { $name: } } step { z: require => D[a] } d { a: }', 'a z'],
  ['step { a: require => Step[other]; b: alias => other } @step { c: } @@step { d: }', 'b a'],
  ['step { [a, b]: notify => Step[same]; same: }', 'a b refresh same'],
  ['step { same1: } ~> step { same2: }', ''],
  ['step { a: } ~> anchor { x: } ~> step { same: }', 'a refresh same'],
  [
    'class x { step { a: } } class y { step { [same1, same2]: } } include x, y Class[x] ~> Class[y]',
    'a refresh same1 refresh same2',
  ],
  ['class x { step { [a, same]: } } include x step { b: before => Class[x] }', 'b a'],
  ['step { a: noop => true } ~> step { same: } step { b: }', 'b'],
  ["class x { step { a: ; b: noop => Deferred('empty', [x]) } } class { x: noop => true }", 'b'],
  ["class x { step { a: } } class { x: noop => Deferred('empty', [x]) }", 'a'],
  ['step { [a, b, c, d, e, f, g]: } Step[g] -> Step[b] Step[e] -> Step[a] Step[d] -> Step[c]', 'd c e a f g b'],
  ['class x { step { a: ; b: noop => false } } class { x: noop => true }', 'b'],
])('%s does: %s', async (code, expected) => {
  const { run, done } = steps();
  await run(code);
  expect(done.join(' ')).toBe(expected);
});

test('a failure skips its dependents, and the rest goes on', async () => {
  const { run, done } = steps();
  const report = await run(
    'class x { step { bad: data => 1 } } include x step { a: require => Class[x] } -> step { b: } step { c: }',
  );
  expect(done).toEqual(['c']);
  expect(report).toMatchObject({ changed: true, failed: true, summary: { failed: 1, skipped: 2, changed: 1 } });
  expect(report.resources[2]).toMatchObject({
    status: 'skipped',
    line: 1,
    events: [{ message: 'it depends on Step[bad], which failed' }],
  });
});

test('a dry run says what would happen, and nothing can opt out of it', async () => {
  const { events, done } = steps();
  expect(await events('step { a: noop => false } ~> step { same: }', { noop: true })).toEqual([
    'noop Step[a] ensure: created',
    'noop Step[same]: refreshed by Step[a]',
  ]);
  expect(done).toEqual([]);
});

test('a Deferred is resolved when its turn comes', async () => {
  const { run, done } = steps();
  await run(`file { "\${dir}/made": content => 'late' } step { a: data => [Deferred('file', ["\${dir}/made"])] }`);
  expect(done).toEqual([['late']]);
});

test("a secret does not show, even in a provider's error", async () => {
  const report = await steps().run("step { bad: data => Sensitive('hunter2') }");
  expect(report.resources[0].events[0].message).toBe('no luck with [redacted]');
});

test("Poppet's own words are not scrubbed, which would give a short secret away", async () => {
  expect(await steps().events("step { a: data => Sensitive('e') }")).toEqual(['changed Step[a] ensure: created']);
});

test('a Deferred inside a Sensitive is resolved, and stays secret', async () => {
  const { events } = steps();
  expect(await events("step { bad: data => Sensitive(Deferred('upcase', [pin])) }")).toEqual([
    'failed Step[bad] ensure: no luck with [redacted]',
  ]);
});

test('a refresh names its first few causes', async () => {
  const events = await steps().events('step { [a, b, c, d, e]: } ~> step { same: }');
  expect(events.at(-1)).toBe('changed Step[same]: refreshed by Step[a], Step[b], Step[c] and others');
});

test('a listener that throws does not cut the run short', async () => {
  const { run, done } = steps();
  const onEvent = () => {
    throw new Error('closed');
  };
  await expect(run('step { a: } ~> step { b: }', { onEvent })).rejects.toMatchObject({
    code: 'host',
    message: expect.stringContaining('closed'),
  });
  expect(done).toEqual(['a', 'b', 'refresh b']);
});

test('notify prints all of its message, unless that is a secret', async () => {
  const long = "it's ".repeat(100);
  expect(await machine().events(`notify { a: message => "${long}"; b: message => Sensitive(pin) }`)).toEqual([
    `changed Notify[a] message: ${long}`,
    'changed Notify[b] message: [redacted]',
  ]);
});

test.each([
  'file { "${dir}/l": target => t } -> anchor { a: } -> file { "${dir}/t": ensure => file }',
  'host { h: ip => "::1", target => "${dir}/t" } -> anchor { a: } -> file { "${dir}/t": mode => "0600" }',
])('automatic relationships make no cycle of %s', (code) => machine().converge(code));

test('a cycle says which of its relationships are automatic', async () => {
  const code = 'file { "${dir}/a/b": } -> anchor { x: } -> file { "${dir}/a": }';
  await expect(machine().run(code)).rejects.toMatchObject({
    hint: expect.stringMatching(/^File\[.*\/a\] -> File\[.*\/a\/b\] is automatic$/),
  });
});

describe('before anything changes', () => {
  test.each([
    ['step { a: } -> step { b: } -> step { c: before => Step[a] }', 'cycle: Step[a] -> Step[b] -> Step[c] -> Step[a]'],
    ['class x { step { a: require => Class[x] } } include x', 'cycle: Step[a] -> Class[X] -> Step[a]'],
    ['file { relative: ensure => file }', "File[relative] attribute 'path' expects an absolute path"],
    ['package { vim: } user { ann: }', /Package\[vim\] cannot be applied[^]*and 1 more:\n.*:1:\d+: User\[ann\]/],
    ['step { a: provider => memroy }', "has no provider 'memroy'"],
    ['file { "${dir}/a": ; "${dir}//a": }', 'manage the same thing'],
    ['file { "${dir}/a": ignore => "[x" }', 'expects a name with wildcards'],
    ['file { "${dir}/a": validate_cmd => "/bin/true" }', 'needs a % to stand for the file'],
    ["step { a: provider => Deferred('downcase', ['NONE']) }", "has no provider 'none'"],
    ['file { a: path => Deferred(fail, [no]) }', 'the Deferred path of File[a] failed: no'],
    ['@step { v: } step { a: require => Step[v] }', 'virtual and not realized'],
    ['file { "${dir}/a": checksum_value => x }', "'checksum_value', which cannot be applied yet"],
  ])('%s is refused', async (code, words) => {
    const { run, path } = steps();
    const refusal = run(`file { "\${dir}/first": ensure => file } ${code}`);
    await expect(refusal).rejects.toThrow(words);
    await expect(refusal).rejects.toMatchObject({ range: { start: { line: 1 } } });
    expect(existsSync(path('first'))).toBe(false);
  });
});
