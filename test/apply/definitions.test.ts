import { describe, expect, test, vi } from 'vitest';
import { builtInTypes } from '../../src/apply/built-in/index.js';
import { defineProvider, defineType } from '../../src/apply/index.js';
import { bundledTypes, coreTypes } from '../../src/catalog/known-types.js';
import { failure } from '../support.js';
import { machine } from './support.js';

/** A type whose resources are the entries of a Map, with a provider that prefetches and flushes. */
function things(definition, existing = [], extra = {}) {
  const state = new Map(existing.map((thing) => [thing.name, thing]));
  const type = defineType({ name: 'thing', ensurable: true, ...definition });
  const instances = vi.fn(async () => [...state.values()]);
  const flush = vi.fn(({ ensure, ...changes }, { attributes: { name } }) =>
    ensure === 'absent' ? state.delete(name) : state.set(name, { ...state.get(name), name, ...changes }),
  );
  const providers = [defineProvider(type, { name: 'map', instances, flush, ...extra })];
  return { state, instances, flush, ...machine({}, { resourceTypes: [type], providers }) };
}

describe('properties', () => {
  test.each([
    [{}, 80, "'80'", undefined],
    [{}, 'b', '[a, b]', undefined],
    [{}, 'c', '[a, b]', 'a'],
    [{ arrayMatching: 'all' }, ['b', 'a'], '[a, b]', ['a', 'b']],
    [{ kind: 'boolean' }, false, 'yes', true],
    [{ kind: 'list' }, ['b', 'a'], '[a, b]', undefined],
    [{ kind: 'list', membership: 'minimum' }, ['b'], 'a', ['b', 'a']],
    [{ kind: 'orderedList' }, ['b', 'a'], '[a, b]', ['a', 'b']],
    [{ kind: 'keyValue' }, { b: '2', a: '1' }, "['a=1', 'b=2']", undefined],
    [{ kind: 'keyValue', membership: () => 'minimum' }, { b: 2 }, '{a => 1}', { b: 2, a: 1 }],
    [{ values: ['running'], aliases: { true: 'running' } }, 'stopped', 'true', 'running'],
    [{ munge: (text) => text.toUpperCase() }, 'a', 'a', 'A'],
    [{ insync: (is, should) => is >= should }, 9, '5', undefined],
    [{ default: ({ name }) => `${name}!` }, 'a', 'undef', 't!'],
    [{ noop: true }, 'a', 'b', undefined],
  ])('%j, when it is %j and should be %s', async (value, is, should, becomes) => {
    const { run, flush } = things({ properties: { value } }, [{ name: 't', value: is }]);
    await run(`thing { t: value => ${should} }`);
    expect(flush.mock.calls.map(([changes]) => changes.value)).toEqual(becomes === undefined ? [] : [becomes]);
  });

  test('messages show unmunged values, and redact secrets', async () => {
    const properties = {
      size: { munge: (kilobytes) => kilobytes * 1000, unmunge: (bytes) => bytes / 1000 },
      pin: { sensitive: true },
      word: { changeMessage: (is, should) => `${is} becomes ${should}` },
    };
    const { events } = things({ properties }, [{ name: 't', size: 1000, pin: 'old', word: 'old' }]);
    expect(await events("thing { t: size => 2, pin => 9876, word => Sensitive('new') }")).toEqual([
      'changed Thing[t] size: changed from 1 to 2',
      'changed Thing[t] pin: changed from [redacted] to [redacted]',
      'changed Thing[t] word: [redacted] becomes [redacted]',
    ]);
  });
});

describe('checking', () => {
  const definition = {
    parameters: { port: { type: 'Stdlib::Port', required: true }, colour: { values: ['red', /^#/] } },
    metaparameters: { ticket: { values: [/^\d+$/] } },
    validate({ port, colour }) {
      if (port === 1 && !colour) throw new Error('port 1 needs a colour');
    },
  };

  test.each([
    ['thing { t: prot => 1 }', "has no attribute 'prot'"],
    ['thing { t: port => 70000 }', "attribute 'port' expects Stdlib::Port"],
    ['thing { t: colour => blue }', "expects 'red' or a match for /^#/, got 'blue'"],
  ])('the compiler refuses %s', (code, words) => {
    const error = failure(code, { resourceTypes: [defineType({ name: 'thing', ...definition })] });
    expect([error.message, error.range.start.column]).toEqual([expect.stringContaining(words), 12]);
  });

  test.each([
    ['thing { t: }', "needs a value for 'port'"],
    ['thing { t: port => 1 }', 'port 1 needs a colour'],
    ["thing { t: port => Sensitive('x') }", /attribute 'port' is not valid$/],
    ['anchor { a: ticket => none }', "Anchor[a] attribute 'ticket'"],
  ])('apply refuses %s', (code, words) => expect(things(definition).run(code)).rejects.toThrow(words));

  test('the compiler knows every attribute of the built-in types', () => {
    const known = new Map([...coreTypes(), ...bundledTypes()].map(({ name, attributes }) => [name, attributes]));
    for (const { name, attributes } of builtInTypes)
      expect([...known.get(name), 'provider']).toEqual(expect.arrayContaining(attributes));
  });
});

test('instances are fetched once, and a resource is flushed once', async () => {
  const { converge, instances, flush, state } = things({ properties: { a: {}, b: {} } }, [
    { name: 'old' },
    { name: 'gone' },
  ]);
  await converge('thing { [old, new]: a => 1, b => 2; gone: ensure => absent }');
  expect([instances.mock.calls.length, flush.mock.calls.length]).toEqual([2, 3]);
  expect([...state.values()]).toEqual([
    { name: 'old', a: 1, b: 2 },
    { name: 'new', a: 1, b: 2 },
  ]);
});

describe('a hook that goes wrong', () => {
  const boom = () => {
    throw new Error('boom');
  };
  const late = async () => boom();

  test.each([
    [{ parameters: { a: { default: boom } } }, 'boom'],
    [{ parameters: { a: { default: 1, munge: late } } }, 'munge cannot be asynchronous'],
    [{ validate: late }, 'validate cannot be asynchronous'],
    [{ autorequire: { file: boom } }, 'boom'],
    [{ autorequire: { file: late } }, 'autorequire cannot be asynchronous'],
  ])('stops everything: %#', (definition, words) =>
    expect(things(definition).run('thing { t: }')).rejects.toMatchObject({
      code: expect.stringMatching(/evaluation|host/),
      message: expect.stringContaining(words),
    }),
  );

  test.each([{ insync: boom }, { insync: late }, { changeMessage: boom }, { unmunge: boom }, { noop: boom }])(
    'fails its resource before any setter runs: %#',
    async (b) => {
      const set = { a: vi.fn() };
      const { run } = things({ properties: { a: {}, b } }, [{ name: 't', a: 0, b: 0 }], { set });
      expect([(await run('thing { t: a => 1, b => 1 }')).summary.failed, set.a.mock.calls]).toEqual([1, []]);
    },
  );

  test("prefetch does not show one resource's secret under another", async () => {
    const logs = [];
    const prefetch = (resources, { log }) => {
      log('notice', resources[1].attributes.pin);
      throw new Error(resources[1].attributes.pin);
    };
    const { events } = things({ parameters: { pin: {} } }, [], { prefetch });
    const onLog = ({ message }) => logs.push(message);
    const [first] = await events("thing { a: ; b: pin => Sensitive('hunter2') }", { onLog });
    expect([first, logs]).toEqual(['failed Thing[a]: [redacted]', ['[redacted]']]);
  });

  test('the compiler does not quote a sensitive property', () => {
    const type = defineType({ name: 'thing', properties: { pin: { sensitive: true, values: [/^\d+$/] } } });
    expect(failure('thing { t: pin => hunter2 }', { resourceTypes: [type] }).message).toMatch(/'pin' is not valid$/);
  });
});

test('a purge does not list everything again for each resource that it removes', async () => {
  const { run, instances, state } = things(
    {},
    Array.from('abcdef', (name) => ({ name })),
  );
  await run('resources { thing: purge => true }', { noop: true });
  await run('resources { thing: purge => true, noop => true }');
  expect(state.size).toBe(6);
  instances.mockClear();
  await run("resources { thing: purge => true } thing { t: name => Deferred('downcase', ['A']) }");
  expect([instances.mock.calls.length, [...state.keys()]]).toEqual([3, ['a']]);
});

test('prefetch gets all the resources of its provider', async () => {
  const prefetch = vi.fn((resources) => resources.forEach((resource) => (resource.current = {})));
  expect(await things({}, [], { prefetch }).events('thing { [a, b]: }')).toEqual([]);
  expect(prefetch.mock.calls.map(([resources]) => resources.map(({ title }) => title))).toEqual([['a', 'b']]);
});

test('what is not declared can be purged', async () => {
  const { converge, state } = things({}, [{ name: 'kept' }, { name: 'stray' }]);
  await converge('resources { thing: purge => true } thing { other: name => kept }');
  expect([...state.keys()]).toEqual(['kept']);
});

test('a title can give several namevars', async () => {
  const { run, flush } = things({
    parameters: { name: { namevar: true }, zone: { namevar: true, default: 'main' } },
    titlePatterns: [
      { pattern: /^(\w+)\.(\w+)$/, attributes: ['name', 'zone'] },
      { pattern: /^(\w+)$/, attributes: ['name'] },
    ],
  });
  await run("thing { ['www.shop', 'www']: }");
  expect(flush.mock.calls.map(([, { attributes }]) => attributes.zone)).toEqual(['shop', 'main']);
  await expect(run("thing { 'www.shop': ; www: zone => shop }")).rejects.toThrow('duplicate declaration');
});

test.each([
  ['autorequire', ['Notify[n]', 'Thing[t]']],
  ['autobefore', ['Thing[t]', 'Notify[n]']],
  ['autosubscribe', ['Notify[n]', 'Thing[t] refreshed']],
  ['autonotify', ['Thing[t]', 'Anchor[n] refreshed']],
])('%s relates what is in the catalog', async (key, expected) => {
  const other = key === 'autonotify' ? 'anchor' : 'notify';
  const { run } = things({ [key]: { [other]: () => ['n', 'absent'] }, refresh: () => true });
  const declarations = ['thing { t: }', `${other} { n: }`];
  const { resources } = await run((expected[0] === 'Thing[t]' ? declarations.reverse() : declarations).join(' '));
  expect(resources.map(({ resource, refreshed }) => resource + (refreshed ? ' refreshed' : ''))).toEqual(expected);
});

describe('choosing a provider', () => {
  const type = defineType({
    name: 'thing',
    ensurable: true,
    features: { fast: '' },
    parameters: { speed: { features: ['fast'] } },
  });
  async function chosen(definitions, attributes = '') {
    let name;
    const providers = definitions.map((definition) =>
      defineProvider(type, { create: () => (name = definition.name), ...definition }),
    );
    await machine({}, { resourceTypes: [type], providers }).run(`thing { t: ${attributes} }`);
    return name;
  }
  const three = [
    { name: 'plain', features: ['fast'] },
    { name: 'linux', defaultFor: { kernel: 'linux' } },
    { name: 'debian', defaultFor: [{ kernel: 'BSD' }, { kernel: /^Lin/, 'os.family': ['Debian', 'Ubuntu'] }] },
  ];

  test('the most specific default wins', async () => expect(await chosen(three)).toBe('debian'));
  test('the attribute wins over that', async () => expect(await chosen(three, 'provider => linux')).toBe('linux'));
  test('a feature that is needed rules others out', async () =>
    expect(await chosen(three, 'speed => 1')).toBe('plain'));

  test('with none suitable, the error says what each one lacks', async () => {
    const unsuitable = [
      { name: 'a', confine: { facts: { kernel: 'Darwin' }, files: ['/no/such/file'] } },
      { name: 'b', commands: { tool: 'no-such-tool' } },
      { name: 'c', confine: { tests: { 'the moon is full': async () => false } } },
    ];
    await expect(chosen(unsuitable)).rejects.toThrow(
      [
        "  a: the fact kernel is 'Linux', not 'Darwin'; /no/such/file does not exist",
        '  b: the command no-such-tool is missing',
        '  c: it is not so that the moon is full',
      ].join('\n'),
    );
  });
});

test("a provider's command fails when it prints more than can be kept, so that no part passes for the whole", async () => {
  const flood = ['-e', "process.stdout.write('x'.repeat(2 ** 26 + 2 ** 20))"];
  const instances = async ({ commands }) => [{ name: await commands.node(flood) }];
  const { events } = things({}, [], { commands: { node: process.execPath }, instances });
  expect(await events('thing { a: ensure => present }')).toEqual([expect.stringContaining('more than can be kept')]);
});
