import { spawnSync } from 'node:child_process';
import { chmodSync, chownSync, lstatSync, readdirSync, readlinkSync, symlinkSync } from 'node:fs';
import { expect, test } from 'vitest';
import { CLI } from '../command.js';
import { machine } from './support.js';

const modeOf = (path) => (lstatSync(path).mode & 0o7777).toString(8);
const treeOf = (path) => readdirSync(path, { recursive: true }).sort();
const isRoot = process.getuid?.() === 0;

test('makes files, folders and links, parents first', async () => {
  const { converge, read, path } = machine();
  await converge(`file {
    "\${dir}/a/text": content => "hi\\n", mode => '0600';
    "\${dir}/a/bytes": content => Binary('/wA=');
    "\${dir}/a/empty": ensure => present, mode => 'u=rwx,g=u-w,o=';
    "\${dir}/a/link": ensure => "\${dir}/a/text";
    "\${dir}/a/": ensure => directory, mode => '0640';
    "\${dir}/unmade": mode => '0600';
  }`);
  expect([read('a/text'), read('a/bytes', 'hex'), read('a/empty'), readlinkSync(path('a/link'))]).toEqual([
    'hi\n',
    'ff00',
    '',
    path('a/text'),
  ]);
  expect(['a', 'a/text', 'a/empty'].map((name) => modeOf(path(name)))).toEqual(['750', '600', '750']);
  expect(readdirSync(path('.'))).toEqual(['a']);
});

test('new content keeps the mode, and comes with a diff unless it is a secret', async () => {
  const { run, path, read } = machine({ f: 'one\ntwo\n' });
  chmodSync(path('f'), 0o640);
  const change = async (content) =>
    (await run(`file { "\${dir}/f": content => ${content}, backup => '.bak' }`, { showDiff: true })).resources[0]
      .events[0];
  expect((await change('"one\\n2\\n"')).diff).toContain(' one\n-two\n+2\n');
  expect([modeOf(path('f')), read('f.bak'), modeOf(path('f.bak'))]).toEqual(['640', 'one\ntwo\n', '640']);
  expect(await change("Sensitive('pin')")).toEqual({
    ...{ resource: `File[${path('f')}]`, status: 'changed', property: 'content' },
    ...{ from: '[redacted]', to: '[redacted]', message: 'changed from [redacted] to [redacted]' },
  });
});

test.runIf(isRoot)('keeps or sets the owner', async () => {
  const { converge, path } = machine({ kept: 'old', set: 'old' });
  for (const name of ['kept', 'set']) chownSync(path(name), 4321, 4321);
  await converge(
    `file { "\${dir}/kept": content => new; "\${dir}/set": owner => root, group => 1234, mode => '4755' }`,
  );
  expect([lstatSync(path('kept')), lstatSync(path('set'))]).toMatchObject([
    { uid: 4321, gid: 4321 },
    { uid: 0, gid: 1234, mode: 0o104755 },
  ]);
});

test('a write that is cut short leaves the old content', () => {
  const { dir, read } = machine({ f: 'old' });
  const code = `file { '${dir}/f': content => sprintf('%100000s', new) }`;
  const { status, stdout } = spawnSync(
    'sh',
    ['-c', 'ulimit -f 8; exec "$@"', 'sh', process.execPath, CLI, 'apply', '-'],
    { input: code, encoding: 'utf8' },
  );
  expect([status, stdout, read('f'), readdirSync(dir)]).toEqual([1, expect.stringContaining('EFBIG'), 'old', ['f']]);
});

test('a kill before the new content is in place leaves the old', () => {
  const { dir, read } = machine({ f: 'old' });
  const code = `file { '${dir}/f': content => new, validate_cmd => 'grep -q new % && kill -9 $PPID' }`;
  const { signal } = spawnSync(process.execPath, [CLI, 'apply', '-'], { input: code });
  expect([signal, read('f')]).toEqual(['SIGKILL', 'old']);
});

test.each([
  ['content => new, replace => false', [], 'old'],
  ['ensure => link, target => x, replace => false', [], 'old'],
  ["content => new, validate_cmd => 'grep -q old %'", [expect.stringContaining('validate_cmd refused')], 'old'],
  ['content => new, owner => no_such_user', [expect.stringContaining("there is no user 'no_such_user'")], 'old'],
  ['source => "${dir}/none"', [expect.stringContaining('its source /none does not exist')], 'old'],
  [
    'source => ["${dir}/none", "puppet:///modules/m/motd"]',
    [expect.stringContaining('changed File[/f] content')],
    'shipped',
  ],
])('an existing file with %s', async (attributes, expected, content) => {
  const { events, read } = machine({ f: 'old', 'modules/m/files/motd': 'shipped' });
  expect([await events(`file { "\${dir}/f": ${attributes} }`), read('f')]).toEqual([expected, content]);
});

test('only force removes or replaces a folder', async () => {
  const { run, converge, dir, read } = machine({ 'a/x': '', 'b/x': '' });
  const code = (force) =>
    `File { force => ${force} } file { "\${dir}/a": ensure => absent; "\${dir}/b": content => text }`;
  expect([(await run(code(false))).summary.failed, treeOf(dir)]).toEqual([2, ['a', 'a/x', 'b', 'b/x']]);
  await converge(code(true));
  expect([treeOf(dir), read('b')]).toEqual([['b'], 'text']);
});

test('recursion copies a source, and purges only what nobody wants', async () => {
  const { converge, path, read } = machine({
    ...{ 'from/new': 'n', 'from/sub/deep': 'd', 'outside/safe': 's' },
    ...{ 'to/stray': '', 'to/junk/x': '', 'to/mixed/x': '', 'to/mixed/own': '', 'to/keep.log': '' },
  });
  symlinkSync(path('outside'), path('to/link'));
  await converge(`file {
    "\${dir}/to": source => "\${dir}/from", recurse => true, purge => true, force => true, ignore => '*.log', mode => '0600';
    "\${dir}/to/mixed/own": content => mine;
  }`);
  expect(treeOf(path('to'))).toEqual(['keep.log', 'mixed', 'mixed/own', 'new', 'sub', 'sub/deep']);
  expect([read('outside/safe'), modeOf(path('to/sub')), modeOf(path('to/sub/deep'))]).toEqual(['s', '700', '600']);
});

test('a dry run of a recursion lists it all, and changes nothing', async () => {
  const { run, dir } = machine({ 'from/sub/deep': '' });
  const { summary } = await run('file { "${dir}/to": source => "${dir}/from", recurse => remote }', { noop: true });
  expect([summary.noop, readdirSync(dir)]).toEqual([3, ['from']]);
});
