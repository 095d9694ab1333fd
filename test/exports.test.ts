import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { createEngine, inspect, memoryStore } from '../src/index.js';
import { sqliteStore } from '../src/node/index.js';
import { folderWith } from './command.js';
import { sqliteTest } from './sqlite.js';
import { failure, show } from './support.js';

function fileStore() {
  const store = sqliteStore(join(folderWith(), 'exports.db'));
  onTestFinished(() => store.close());
  return store;
}

const titles = ({ catalog }, type = 'Notify') =>
  catalog.resources.filter((resource) => resource.type === type && !resource.virtual).map(({ title }) => title);

describe.each([
  ['in memory', memoryStore, test],
  ['on SQLite', fileStore, sqliteTest],
])('a store %s', (_, createStore, it) => {
  const withStore = (name, body) =>
    it(name, () => {
      const store = createStore();
      const engine = createEngine({ store });
      return body((node, code) => engine.compile(code, { filename: 'site.pp' }).run({ node }), store, engine);
    });

  for (const value of [
    '[1, 1.0, -0.5, 1e30, 9223372036854775807, -9007199254740993, true, undef, default]',
    '"nul \\u0000 quote \\" é \\u{1F600}"',
    "[File['/a b]'], Class['a::b'], 'File[/a]', [[Stage['main']]]]",
    "{ 2 => 'a', '1' => 'b', [1.0] => { undef => 1 } }",
    "[{ '2' => 1, '1' => 2 }, { '__ptype' => 'Default' }, { '__pvalue' => 1, '__proto__' => 2 }]",
    "[Sensitive('s'), Sensitive({ 1 => Sensitive(2.0) })]",
    "Deferred('join', [[Deferred('upcase', ['a']), Sensitive('s')], '-'])",
    "[/a\\/b/, Binary('AP8='), URI('https://example.com/?a'), SemVer('1.2.3-rc+7'), SemVerRange('>=1.0.0 <2.0.0')]",
    "[Timestamp('2020-02-29T01:02:03.000000004 UTC'), Timespan(-1.5)]",
    "[Integer[1, 2], Struct[{ 'a' => Optional[Stdlib::Port] }], Stdlib::Port, File, Pair]",
    "[Pair(1, 2.0), Error('no'), Object[{ attributes => { 'a' => Integer } }]]",
  ]) {
    withStore(`keeps ${value}`, (run) => {
      const shared = `type Pair = Object[{ attributes => { 'a' => Any, 'b' => Any } }]
        define holder($value) { notice($value == ${value}, String($value, '%p') == String(${value}, '%p')) }`;
      run('a', `${shared} @@holder { 'x': value => ${value} }`);
      expect(run('b', `${shared} Holder <<| |>>`).logs).toEqual([{ level: 'notice', message: 'true true' }]);
    });
  }

  withStore('gives what matches, by node and then as declared, after which come its own', (run) => {
    run('c', "@@notify { ['c2', 'c1']: message => 'yes'; 'c3': message => 'no' } notify { 'plain': } @notify { 'v': }");
    run('a', "@@notify { 'a1': message => ['yes', 'also'] } @@file { '/a': }");
    const result = run('b', "Notify <<| message == 'yes' or title == 'v' |>> @@notify { 'b1': message => 'yes' }");
    expect(titles(result)).toEqual(['b1', 'a1', 'c2', 'c1']);
    expect(titles(result, 'File')).toEqual([]);
  });

  withStore("keeps tags, and does not match on the collector's own", (run) => {
    run('a', "class web { @@notify { 'x': tag => 'blue' } } include web");
    expect(titles(run('b', "class lb { Notify <<| tag == 'lb' |>> } include lb"))).toEqual([]);
    const { catalog } = run('b', "class lb { Notify <<| tag == 'web' |>> } include lb");
    expect(catalog.resources.at(-1).tags).toEqual(expect.arrayContaining(['blue', 'web', 'lb']));
    expect(catalog.edges).toContainEqual({ source: 'Class[Lb]', target: 'Notify[x]' });
  });

  withStore(
    'imports once for two collectors, with their overrides and arrows, and does not pass it on',
    (run, store) => {
      run('a', "@@notify { 'x': message => 'old' }");
      const { catalog } = run('b', "Notify <<| |>> { message => 'new' } Notify <<| |>> -> file { '/f': }");
      const imported = catalog.resources.filter(({ type }) => type === 'Notify');
      expect(imported.map(({ parameters }) => Object.fromEntries(parameters))).toEqual([
        { message: 'new', before: ['File[/f]'] },
      ]);
      expect(store.find('Notify').map(({ node }) => node)).toEqual(['a']);
    },
  );

  withStore('never gives a node its own earlier exports, and replaces them even with nothing', (run, store) => {
    run('Web', "@@notify { 'old': }");
    expect(titles(run('web', "@@notify { 'new': } Notify <<| |>>"))).toEqual(['new']);
    expect(titles(run('b', 'Notify <<| |>>'))).toEqual(['new']);
    run('WEB', '1');
    expect([store.find('Notify'), store.nodes()]).toEqual([[], ['b', 'web']]);
  });

  withStore('is changed by nothing but a successful run', async (run, store, engine) => {
    run('localhost', "@@notify { 'kept': }");
    const code = "@@notify { 'lost': }";
    engine.evaluate(code);
    await engine.evaluateAsync(code);
    engine.createSession().evaluate(code);
    failure(() => run('localhost', `${code} fail('no')`));
    failure(() => run('localhost', `${code} file { '/a': require => File['/missing'] }`));
    failure(() => engine.compile(code, { returns: 'String' }).run());
    const refused = failure(() => run('localhost', `${code} @@notify { 'b': message => Sensitive([1].reverse_each) }`));
    expect(refused.message).toContain('cannot export Notify[b]');
    expect(store.find('Notify').map(({ title }) => title)).toEqual(['kept']);
  });

  withStore('names both nodes in a clash', (run, store) => {
    run('a', "@@file { '/x': }");
    const first = "node 'a' exports it at site.pp:1";
    const message = (code) => failure(() => run('c', code)).message;
    expect(message("file { '/x': } File <<| |>>")).toContain(`this node, 'c', declares it, and ${first}`);
    expect(message("define d { file { '/x': } } d { 'd': } File <<| |>>")).toContain(`${first}, and this node, 'c'`);
    run('b', "\n@@file { 'other': path => '/x' }");
    expect(message('File <<| |>>')).toContain(`${first}, and node 'b' exports it at site.pp:2`);
    expect([store.remove('a'), store.remove('a'), store.nodes()]).toEqual([true, false, ['b']]);
    expect(titles(run('c', 'File <<| |>>'), 'File')).toEqual(['other']);
  });

  withStore('fails on what it cannot read only if that is collected, and quotes none of it', (run, store) => {
    run('a', "type Own = Integer @@notify { 'x': message => Own }");
    store.replace('b', [{ type: 'Notify', title: 'y', tags: [], parameters: '{"hunter2', place: '' }]);
    expect(titles(run('c', "Notify <<| title == 'z' |>>"))).toEqual([]);
    expect(failure(() => run('c', "Notify <<| title == 'x' |>>")).message).toMatch(/Notify\[x\] from node 'a'.*Own/);
    const damaged = failure(() => run('c', "Notify <<| title == 'y' |>>")).format();
    expect(damaged).toContain('damaged');
    expect(damaged).not.toContain('hunter2');
  });
});

test('an asynchronous run asks the store once, and saves once, at its end', async () => {
  const calls = [];
  const store = {
    ...memoryStore(),
    find: (type) => (calls.push(type), []),
    replace: (_, resources) => calls.push(resources.map(({ title }) => title)),
  };
  const functions = [{ name: 'later', signatures: { 'String $text': async (text) => text } }];
  const script = createEngine({ store, functions }).compile(
    "define d { @@notify { later('b'): } } @@notify { later('a'): } Notify <<| |>> d { 'd': }",
  );
  await script.runAsync();
  expect(calls).toEqual(['Notify', ['a', 'b']]);
});

test.each([
  [{ find: () => expect.fail('down') }, 'failed: down'],
  [{ replace: () => expect.fail('full') }, 'failed: full'],
  [{ find: async () => [] }, 'not a promise'],
])("a store's fault is a host error", (faults, words) => {
  const error = failure('Notify <<| |>>', { store: { ...memoryStore(), ...faults } });
  expect([error.code, error.message]).toEqual(['host', expect.stringContaining(words)]);
});

test("a host's infinite Float survives", () => {
  const engine = createEngine({ store: memoryStore() });
  engine.compile("@@notify { 'x': message => $x }").run({ node: 'a', variables: { x: -Infinity } });
  const { catalog } = engine.compile('Notify <<| |>>').run();
  expect(inspect(catalog.resources.at(-1).parameters.get('message'))).toBe(show('$x', { variables: { x: -Infinity } }));
});

test('$settings::storeconfigs says whether there is a store', () => {
  expect([undefined, memoryStore()].map((store) => show('$settings::storeconfigs', { store }))).toEqual([
    'false',
    'true',
  ]);
});
