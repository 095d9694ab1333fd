import { execFile, spawnSync } from 'node:child_process';
import { chmodSync, copyFileSync, existsSync, readFileSync, readdirSync, statSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { expect, onTestFinished, test } from 'vitest';
import { createEngine } from '../src/index.js';
import { sqliteStore } from '../src/node/index.js';
import { CLI, folderWith, poppet } from './command.js';
import { Database, sqliteTest } from './sqlite.js';
import { failure } from './support.js';

const VERSION_1 = readFileSync('test/fixtures/store-version-1.sql', 'utf8');
const EXPORT_AND_COLLECT = '@@notify { ["${trusted[certname]}-1", "${trusted[certname]}-2"]: } Notify <<| |>>';

function open(file, options) {
  const store = sqliteStore(file, options);
  onTestFinished(() => store.close());
  return store;
}

function databaseWith(sql) {
  const file = join(folderWith(), 'exports.db');
  new Database(file).exec(sql).close();
  return file;
}

/** Node's arguments for a program that has the store in `file` as `store`. */
function programOn(file, code) {
  const start = `import { sqliteStore } from '${pathToFileURL(resolve('dist/node.js'))}';
    const store = sqliteStore(${JSON.stringify(file)});
    const row = (title, parameters = '{}') => ({ type: 'Notify', title, tags: [], parameters, place: '' });`;
  return ['--input-type=module', '-e', start + code];
}

const storedTitles = (file) =>
  open(file)
    .find('Notify')
    .map(({ title }) => title);
const runNode = (args, options) => promisify(execFile)(process.execPath, args, options);

sqliteTest('a store of version 1 opens, gives its values, and takes more', () => {
  const store = open(databaseWith(VERSION_1));
  const script = createEngine({ store }).compile(`
    define check { notice(String(Notify['kept']['message'], '%p') == String($expected, '%p'), Notify['kept']['message'] == $expected) }
    $expected = [1.0, 9007199254740993, File['/a'], Sensitive('s'), { 1 => 2 }, Timespan(1.5), Deferred('upcase', ['a'])]
    Notify <<| tag == 'blue' |>> check { 'it': } @@file { '/new': }`);
  expect(script.run({ node: 'new' }).logs).toEqual([{ level: 'notice', message: 'true true' }]);
  expect([store.nodes(), store.find('File').length]).toEqual([['idle', 'new', 'old'], 1]);
});

sqliteTest('a new file, or one that was empty, is private to its owner', () => {
  const folder = folderWith({ 'empty.db': '' });
  chmodSync(join(folder, 'empty.db'), 0o666);
  for (const name of ['new.db', 'empty.db']) {
    open(join(folder, name));
    expect(statSync(join(folder, name)).mode & 0o777).toBe(0o600);
  }
});

sqliteTest('a newer or foreign file is refused, and left as it was', () => {
  for (const [file, words] of [
    [databaseWith(`${VERSION_1} PRAGMA user_version = 2;`), 'has version 2'],
    [databaseWith('PRAGMA journal_mode = WAL; PRAGMA user_version = 1; CREATE TABLE nodes (a);'), 'is not a store'],
    [join(folderWith({ 'site.pp': 'notice(1)' }), 'site.pp'), 'is not a store'],
  ]) {
    const state = () => [readFileSync(file), statSync(file).mode, readdirSync(join(file, '..'))];
    const before = state();
    expect(failure(() => sqliteStore(file)).message).toContain(words);
    expect(state()).toEqual(before);
  }
  expect(failure(() => sqliteStore(folderWith())).message).toContain('is not a store');
  expect(failure(() => sqliteStore(join(folderWith(), 'a/b.db'))).message).toContain('no such file or folder');
});

sqliteTest('a file that is upgraded while open is no longer written', () => {
  const file = databaseWith(VERSION_1);
  const store = open(file);
  new Database(file).exec('PRAGMA user_version = 2').close();
  expect(failure(() => store.replace('old', [])).message).toContain('has version 2');
});

sqliteTest('a writer that cannot get its turn says so', () => {
  const file = databaseWith(VERSION_1);
  const other = new Database(file).exec('BEGIN IMMEDIATE');
  expect(failure(() => open(file, { timeout: 10 }).replace('a', [])).message).toContain('locked');
  other.close();
});

sqliteTest('replaced values do not linger in the file', () => {
  const file = join(folderWith(), 'exports.db');
  const store = open(file);
  createEngine({ store }).compile("@@notify { 'x': message => Sensitive('hunter2') }").run();
  expect(readFileSync(file).includes('hunter2')).toBe(true);
  store.remove('localhost');
  expect(readFileSync(file).includes('hunter2')).toBe(false);
});

sqliteTest('compiles that start together on a new file lose nothing', async () => {
  const cwd = folderWith({ 'site.pp': EXPORT_AND_COLLECT });
  const nodes = ['a', 'b', 'c', 'd', 'e', 'f'];
  await Promise.all(nodes.map((node) => runNode([CLI, 'compile', '.', '--store', 's.db', '--node', node], { cwd })));
  expect(storedTitles(join(cwd, 's.db'))).toEqual(nodes.flatMap((node) => [`${node}-1`, `${node}-2`]));
});

sqliteTest("busy writers never show each other a part of a node's exports", async () => {
  const file = join(folderWith(), 'exports.db');
  const writer = (node) => `for (let round = 1; round <= 25; round++) {
      store.replace('${node}', Array.from({ length: 20 }, () => row('round ' + round)));
      const rows = store.find('Notify');
      if (rows.some(({ title }, index) => title !== rows[index - (index % 20)].title) || rows.length % 20) process.exit(1);
    }`;
  await Promise.all(['a', 'b', 'c'].map((node) => runNode(programOn(file, writer(node)))));
  expect(storedTitles(file)).toEqual(new Array(60).fill('round 25'));
});

sqliteTest('a kill in the middle of a transaction leaves the earlier exports', () => {
  const file = databaseWith(VERSION_1);
  const size = statSync(file).size;
  // More than SQLite's cache holds, so that the file itself is half written.
  const code = `const rows = Array.from({ length: 300 }, () => row('new', 'x'.repeat(100_000)));
    store.replace('old', [...rows, { get type() { process.kill(process.pid, 'SIGKILL'); } }]);`;
  expect(spawnSync(process.execPath, programOn(file, code)).signal).toBe('SIGKILL');
  expect([existsSync(`${file}-journal`), statSync(file).size > size]).toEqual([true, true]);
  expect(storedTitles(file)).toEqual(['kept']);
  open(file).replace('old', []);
  expect(storedTitles(file)).toEqual([]);
});

sqliteTest('the command collects, lists and removes, and neither eval nor a killed compile changes the store', () => {
  const cwd = folderWith({
    'site.pp': EXPORT_AND_COLLECT,
    'die.mjs': "export const functions = [{ name: 'die', signatures: { '': () => process.kill(process.pid, 9) } }];",
  });
  const run = (words, input) => poppet(words.split(' '), { cwd, input });
  run('run site.pp --store s.db --node a');
  expect(run('eval $settings::storeconfigs --store s.db --node a').stdout).toBe('true\n');
  expect(run('compile - --store s.db --node a --plugin die.mjs', "@@notify { 'new': } die()").status).toBe(null);
  const { resources } = JSON.parse(run('compile site.pp --store s.db --node b').stdout);
  expect(resources.slice(3).map(({ title }) => title)).toEqual(['b-1', 'b-2', 'a-1', 'a-2']);
  expect(run('store list s.db').stdout).toBe('a\nb\n');
  expect(run('store remove s.db A').status).toBe(0);
  expect(run('store remove s.db a')).toMatchObject({ status: 1, stderr: expect.stringContaining("no node 'a'") });
  expect(storedTitles(join(cwd, 's.db'))).toEqual(['b-1', 'b-2']);
  expect([run('store list typo.db').status, existsSync(join(cwd, 'typo.db'))]).toEqual([1, false]);
});

test.each([
  [{}, 'npm install better-sqlite3@12'],
  [{ 'node_modules/better-sqlite3/index.js': "throw new Error('no binding')" }, 'npm rebuild better-sqlite3'],
])('without a working better-sqlite3 only --store fails, and says what to do', (files, words) => {
  const cwd = folderWith(files);
  for (const name of ['cli.cjs', 'command.cjs']) copyFileSync(join('dist', name), join(cwd, name));
  writeFileSync(join(cwd, 'site.pp'), EXPORT_AND_COLLECT);
  const options = { cwd, encoding: 'utf8', env: { ...process.env, NODE_PATH: '' } };
  const run = (...flags) => spawnSync(process.execPath, ['cli.cjs', 'compile', 'site.pp', ...flags], options);
  expect(run().status).toBe(0);
  expect(run('--store', 's.db')).toMatchObject({ status: 1, stderr: expect.stringContaining(words) });
  expect(existsSync(join(cwd, 's.db'))).toBe(false);
});
