import { spawnSync } from 'node:child_process';
import {
  chmodSync,
  chownSync,
  lstatSync,
  readdirSync,
  readlinkSync,
  symlinkSync,
  truncateSync,
  writeFileSync,
} from 'node:fs';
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

test.each([
  '"${dir}/d//own":',
  '"${dir}/d/./own":',
  'other: path => "${dir}/d/own/",',
  "other: path => Deferred('join', [[$dir, '/d/own']]),",
])('a purge keeps what is declared as %s', async (start) => {
  const { converge, path, read } = machine({ 'd/own': 'data', 'd/stray': '' });
  await converge(`file { "\${dir}/d": recurse => true, purge => true; ${start} ensure => file }`);
  expect([treeOf(path('d')), read('d/own')]).toEqual([['own'], 'data']);
});

test.each([
  ['"${dir}/a": source => "${dir}/a/b", recurse => true, purge => true', 'is inside it'],
  ['"${dir}/a": source => "${dir}/link/b/f"', 'is inside it'],
  ['"${dir}/a/b/copy": source => "${dir}/a", recurse => true', 'it is inside its source'],
  ['"${dir}/a": target => "a/b/f"', 'would replace its own target'],
  ['"${dir}/a/b/f": target => "${dir}/link/b/f"', 'would replace its own target'],
])('nothing is lost to %s', async (body, words) => {
  const { events, path, read } = machine({ 'a/b/f': 'data' });
  symlinkSync('a', path('link'));
  expect(await events(`file { ${body}, force => true }`)).toEqual([expect.stringContaining(words)]);
  expect([treeOf(path('a')), read('a/b/f')]).toEqual([['b', 'b/f'], 'data']);
});

test('a folder that stays where a file is wanted is not purged', async () => {
  const { converge, read } = machine({ 'a/f': 'data' });
  await converge('file { "${dir}/a": content => x, replace => false, recurse => true, purge => true }');
  expect(read('a/f')).toBe('data');
});

test.each([
  ['true', 'f.puppet-bak', 'd.puppet-bak'],
  ['puppet', '.f.puppet-bak', '.d.puppet-bak'],
])('backup => %s keeps a purged file and folder', async (backup, file, folder) => {
  const { converge, read, path } = machine({ f: 'one', 'd/x': 'two' });
  await converge(`file { $dir: recurse => true, purge => true, force => true, backup => ${backup} }`);
  expect([read(file), read(`${folder}/x`), readdirSync(path('.')).length]).toEqual(['one', 'two', 2]);
});

test('links => follow manages what a link leads to, and manage replaces the link', async () => {
  const { converge, read, path } = machine({ real: 'old', other: 'old' });
  symlinkSync('real', path('followed'));
  symlinkSync('other', path('managed'));
  await converge(`file { default: content => new, mode => '0600';
    "\${dir}/followed": links => follow; "\${dir}/managed": links => manage }`);
  expect([read('real'), modeOf(path('real')), readlinkSync(path('followed'))]).toEqual(['new', '600', 'real']);
  expect([read('other'), read('managed')]).toEqual(['old', 'new']);
});

test('links => follow copies what the links in a source lead to, but not round a circle', async () => {
  const { events, path } = machine({ 'from/f': 'data' });
  symlinkSync('f', path('from/link'));
  symlinkSync('.', path('from/self'));
  const lines = await events('file { "${dir}/to": source => "${dir}/from", recurse => true, links => follow }');
  expect(lines.at(-1)).toBe('failed File[/to/self]: its source /from/self leads back to /from');
  expect([treeOf(path('to')), lstatSync(path('to/link')).isFile()]).toEqual([['f', 'link'], true]);
});

test("sources can be merged, each file with its own source's mode", async () => {
  const { converge, read, path } = machine({ 'a/d/both': 'a', 'b/d/both': 'b', 'b/d/tool': '' });
  chmodSync(path('a/d/both'), 0o640);
  chmodSync(path('b/d/tool'), 0o711);
  await converge(`file { "\${dir}/to":
    source => ["\${dir}/a", "\${dir}/b"], recurse => inf, sourceselect => all, source_permissions => use,
    checksum => md5, max_files => -1, selinux_ignore_defaults => true, loglevel => info }`);
  expect([read('to/d/both'), modeOf(path('to/d/both')), modeOf(path('to/d/tool'))]).toEqual(['a', '640', '711']);
});

test.each([
  'validate_cmd => "grep -q new \'%\'"',
  "validate_cmd => 'printf %s x; grep -q new @', validate_replacement => '@'",
])('%s gets the new file', async (attributes) => {
  const { converge, read } = machine();
  await converge(`file { "\${dir}/f": content => new, ${attributes} }`);
  expect(read('f')).toBe('new');
});

test.each([
  'source => Sensitive("${dir}/secret")',
  'content => Sensitive("a\\nhunter2"), validate_cmd => "tail -1 %; false"',
])('no part of a secret shows with %s', async (attributes) => {
  const { run } = machine({ f: 'old', secret: 'hunter2' });
  const { resources } = await run(`file { "\${dir}/f": ${attributes} }`, { showDiff: true });
  expect(resources[0].events).toMatchObject([{ property: 'content' }]);
  expect(JSON.stringify(resources)).not.toContain('hunter2');
});

test('a large file is copied, and not diffed', async () => {
  const { run, path } = machine({ large: 'x', f: 'old' });
  truncateSync(path('large'), 9e6);
  const { resources } = await run('file { "${dir}/f": source => "${dir}/large" }', { showDiff: true });
  expect([resources[0].events[0].diff, lstatSync(path('f')).size]).toEqual(['Too much differs to show\n', 9e6]);
});

test.runIf(process.platform === 'linux')('a name that is not text fails a recursion', async () => {
  const { events, dir } = machine();
  writeFileSync(Buffer.concat([Buffer.from(`${dir}/`), Buffer.of(0xff)]), '');
  expect(await events('file { $dir: recurse => true, purge => true }')).toEqual([
    expect.stringContaining('is not valid UTF-8'),
  ]);
});

test.runIf(isRoot)('a new owner does not get the set-id bits along with new content', async () => {
  const { converge, path } = machine({ f: 'old' });
  chownSync(path('f'), 4321, 4321);
  chmodSync(path('f'), 0o4755);
  await converge('file { "${dir}/f": content => new, owner => 0 }');
  expect(modeOf(path('f'))).toBe('755');
});

test('a device is removed or replaced only with force', async ({ skip }) => {
  const { events, converge, path } = machine();
  if (spawnSync('mknod', [path('sink'), 'c', '1', '3']).status !== 0) skip('this user cannot make a device');
  for (const attributes of ['ensure => absent', 'ensure => file, content => new']) {
    expect(await events(`file { "\${dir}/sink": ${attributes} }`)).toEqual([expect.stringContaining('it is a device')]);
  }
  expect(lstatSync(path('sink')).isCharacterDevice()).toBe(true);
  await converge('file { "${dir}/sink": ensure => file, force => true }');
  expect(lstatSync(path('sink')).isFile()).toBe(true);
});
