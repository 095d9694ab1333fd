import { describe, expect, test } from 'vitest';
import { createEngine, inspect } from '../src/index.js';
import { failure } from './support.js';

function sessionAfter(entries, input = undefined, options = undefined) {
  const session = createEngine(options).createSession(input);
  for (const entry of entries) session.evaluate(entry);
  return session;
}

const shown = (session, code) => inspect(session.preview(code).value);

describe('entries', () => {
  test.each([
    [['$a = 1', '$a = $a + 1'], '[$a, $::a]', '[2, 2]'],
    [["$name = 'web'"], '$name', "'web'"],
    [['$given = 1.0'], '$given', '1.0'],
    [['6', 'function f() {}', '# comment'], '$_', '6'],
    [['$a = undef'], "[$a, defined('$a')]", '[undef, true]'],
    [['function f() { g() }', 'function g() { 1 }', 'f()', 'function g() { $a }', '$a = 2'], 'f()', '2'],
    [['type A = Array[B]', 'type B = String', '[a] =~ A', 'type B = Integer'], '[[a] =~ A, [1] =~ A]', '[false, true]'],
    [
      ['type P = Object[{attributes => {x => Integer}}]', '$p = P(1)'],
      '[$p =~ P, $p == P(1), $p.x]',
      '[true, true, 1]',
    ],
    [['type T = Array[Variant[T, Integer]]', '$t = T'], '[$t == T, [[1]] =~ $t]', '[true, true]'],
    [['$h = {a => 1} + {b => 2}', '$h + {c => 3}'], '$h', "{'a' => 1, 'b' => 2}"],
    [['$os = 1'], "[$os, $facts['os'], $trusted['certname']]", "[1, 'linux', 'web1']"],
  ])('after %j, %s is %s', (entries, code, result) => {
    const input = { variables: { given: 'g' }, facts: { os: 'linux' }, node: 'web1' };
    expect(shown(sessionAfter(entries, input), code)).toBe(result);
  });

  test.each([
    '$b = 1; $b = 2',
    'function g() {} function g() {}',
    '$facts = 1',
    '$a = 2; type T = Any; function f() { 2 } fail(no)',
    '[',
  ])('%s fails and leaves nothing behind', (code) => {
    const session = sessionAfter(['function f() { 1 } $a = 1']);
    failure(() => session.evaluate(code));
    expect(Object.fromEntries(session.variables)).toEqual({ a: 1, _: 1 });
    expect([session.entries.length, shown(session, 'f()'), session.help('T')]).toEqual([1, '1', undefined]);
  });

  test('a node definition waits for the catalog, and a class lasts', () => {
    const session = sessionAfter(['class web { notice(web) } node default { notice(once) }']);
    expect(session.evaluate('include web').logs.map(({ message }) => message)).toEqual(['web']);
  });

  test('preview keeps nothing, but gives the logs', () => {
    const session = sessionAfter([]);
    expect(session.preview('notice(hi); $a = 1')).toEqual({ value: 1, logs: [{ level: 'notice', message: 'hi' }] });
    expect([session.variables.size, session.entries]).toEqual([0, []]);
  });

  test('undo and reset go back', () => {
    const session = sessionAfter(['function f() { 1 } $a = [1]', 'function f() { 2 } $a = 2; $b = 3'], {
      variables: { a: 0 },
    });
    expect(session.undo().text).toContain('$b = 3');
    expect(shown(session, "[f(), $a, $_, defined('$b')]")).toBe('[1, [1], [1], false]');
    session.reset();
    expect([Object.fromEntries(session.variables), session.undo(), session.help('f')]).toEqual([
      { a: 0 },
      undefined,
      undefined,
    ]);
  });

  test("the host's data is not frozen, and what was assigned from it no longer follows it", () => {
    const data = { list: [1] };
    const session = sessionAfter(['$copy = $data'], { variables: { data, broken: () => 1 } });
    data.list.push(2);
    expect(shown(session, "[$copy['list'], $data['list']]")).toBe('[[1], [1, 2]]');
    expect([...session.variables.keys()]).toEqual(['data', 'copy', '_']);
  });

  test('each entry has a budget of its own', () => {
    const loop = 'Integer[1, 600].each |$n| { $n }';
    const session = sessionAfter([loop, loop, loop], {}, { limits: { steps: 1500 } });
    expect(failure(() => session.evaluate(`${loop} ${loop} ${loop}`)).code).toBe('limit');
  });

  test('isIncomplete tells unfinished from wrong', () => {
    const isIncomplete = (text) => sessionAfter([]).isIncomplete(text);
    expect(
      ['[1,', "'a", '"${a', '@(END)\na', '1 +', '$a.', 'if $a', '/* a'].filter((text) => !isIncomplete(text)),
    ).toEqual([]);
    expect(['', '1', '[1)', '1 + }', '# ['].filter(isIncomplete)).toEqual([]);
  });
});

describe('save and load', () => {
  test.each([
    [['1 + 1', '$_ * 2', 'function f($n) { $n }', '"${_} $_ ${f($_)}"']],
    [['$a = 5', '-1', '$b = 2', '{a => $a}', '$c = 3', '/x/']],
    [['$a = 5', '-$a']],
    [['function f() { 1 }', '{a => f()}']],
    [['[$a = 1, notice(side)]', '$a']],
    [["notice 'a', 'b' # comment", '[$_]']],
    [['@(END)\n# ---\nEND', '[$_].map |$_| { $_.size }']],
    [['$_1 = 9', '$_ + 1', '[$_, $_1]']],
    [['if true { 4 }', '$_']],
  ])('%j runs the same when saved', (entries) => {
    const original = sessionAfter([]);
    const results = entries.map((entry) => original.evaluate(entry));
    const expected = [inspect(results.at(-1).value), results.flatMap(({ logs }) => logs)];
    const loaded = sessionAfter([]);
    const runs = [loaded.load(original.save()), createEngine().compile(original.save()).run()];
    runs.push(createEngine().compile(loaded.save()).run());
    for (const { value, logs } of runs) expect([inspect(value), logs]).toEqual(expected);
    expect(loaded.entries).toHaveLength(entries.length);
  });

  test('load binds names anew as the entries did, and is all or nothing', () => {
    const saved = sessionAfter(['$a = 1', '$a = $a + $given'], { variables: { given: 1 } }).save();
    expect(sessionAfter([], { variables: { given: 2 } }).load(saved).value).toBe(3);
    const session = sessionAfter(['$a = 0']);
    expect(failure(() => session.load(saved)).range.start.line).toBe(5);
    expect([session.variables.get('a'), session.entries.length]).toEqual([0, 1]);
  });
});

describe('completion', () => {
  const session = sessionAfter(
    [
      "$web = {'net' => {'ip' => 1, 'ipv6' => 2}, \"it's\" => [{'x' => 1}], 80 => 1}",
      '$key = net',
      'function mine() {} type Mine = Any',
    ],
    { facts: { kernel: 'Linux' } },
  );

  test.each([
    ['$we', '$we', ['$web']],
    ['$::ker', '$::ker', ['$::kernel']],
    ['$zoo = 1 [$zip, $zap] = [$zero, 2]\n$z', '$z', ['$zap', '$zip', '$zoo']],
    ['[1].each |Integer $zoo, $zip = 1| { $zap = 1 $z', '$z', ['$zap', '$zip', '$zoo']],
    ['[1].each |$zoo| { $zap = 1 }\n$z', '$z', []],
    ['function f(Hash $zoo = {}) { if true { $z', '$z', ['$zoo']],
    ["# $zip = 1\n'$zap = 1' =~ /'/ $zoo = 1 $z", '$z', ['$zoo']],
    ['"a $we', '$we', ['$web']],
    ['"a ${we', 'we', ['web']],
    ['@("END")\n it\'s $we', '$we', ['$web']],
    ["@(END)\n it's\n END\n$we", '$we', ['$web']],
    ["'a $we", '', []],
    ['"upca', '', []],
    ['1 # $we', '', []],
    ['upca', 'upca', ['upcase']],
    ['$web.mine', 'mine', ['mine']],
    ['$web.unle', 'unle', []],
    ['unle', 'unle', ['unless']],
    ['function zoo() {} type Zoo = Any\nzoo', 'zoo', ['zoo']],
    ['type Zoo = Any\nZo', 'Zo', ['Zoo']],
    ['Array[Min', 'Min', ['Mine']],
    ['Stdlib::Fq', 'Stdlib::Fq', ['Stdlib::Fqdn']],
    ['$web[', '', ["'net']", "'it\\'s']", '80]']],
    ["$web['net']['ipv", "'ipv", ["'ipv6']"]],
    ['$web[$key]["ipv', '"ipv', ['"ipv6"]']],
    ['$web[n', 'n', ["'net']"]],
    ['$web["it\'s"][-1][', '', ["'x']"]],
    ['"${web[\'n', "'n", ["'net']"]],
    ['$facts[', '', ["'kernel']"]],
    ["$web = {own => {deep => fail(no)}}\n$web['own'][", '', ["'deep']"]],
    ["[1].each |$web| { $web['", '', []],
  ])('%j replaces %j with %j', (text, replaced, labels) => {
    const { from, options } = session.complete(text);
    expect([text.slice(from), options.map(({ label }) => label)]).toEqual([replaced, labels]);
  });

  test('runs no code, and takes any start of a script', () => {
    const calls = [];
    const functions = [{ name: 'spy', signatures: { '': () => calls.push(1) } }];
    const spied = sessionAfter([], {}, { functions });
    const script =
      '$h = {a => spy()}\n$h[spy()][1].each |$k| { "${h[\'a\']} \\" }" } ) ] @("E")\n${spy()}\nE\n/* */ spy()[';
    for (let end = 0; end <= script.length; end++)
      expect(spied.complete(script.slice(0, end)).from).toBeLessThanOrEqual(end);
    expect(calls).toEqual([]);
  });
});

describe('help', () => {
  const session = sessionAfter(
    ['# Adds one.\nfunction inc(Integer $n = 0) >> Integer { $n + 1 }\n# Small.\ntype Tiny = Integer[0, 1]'],
    {},
    {
      functions: [{ name: 'greet', doc: 'Greets.', signatures: { 'String $who >> String': (who) => who } }],
      types: { 'App::Id': 'String[1]' },
    },
  );

  test.each([
    ['inc', { kind: 'function', signatures: ['inc(Integer $n = 0) >> Integer'], doc: 'Adds one.' }],
    ['greet', { signatures: ['greet(String $who) >> String'], doc: 'Greets.', example: undefined }],
    ['stdlib::merge', { aliases: ['merge'], example: [expect.stringContaining('merge('), expect.any(String)] }],
    ['Tiny', { kind: 'type', signatures: ['type Tiny = Integer[0, 1]'], doc: 'Small.' }],
    ['App::Id', { signatures: ['type App::Id = String[1]'] }],
    ['Integer', { signatures: ['Integer[min, max]'] }],
    ['Stdlib::Port', { signatures: ['type Stdlib::Port = Integer[0, 65535]'] }],
  ])('for %s', (name, help) => expect(session.help(name)).toMatchObject(help));

  test('covers every function, and nothing else', () => {
    expect(session.functionNames().filter((name) => !session.help(name)?.doc)).toEqual([]);
    expect(['nothing', 'Nothing', ''].map((name) => session.help(name))).toEqual([undefined, undefined, undefined]);
  });
});

describe('pry', () => {
  test('warns once and goes on when the host offers nothing', () => {
    const { value, logs } = createEngine().compile('[1, 2].map |$n| { pry(); $n }').run();
    expect([value, logs.map(({ level }) => level)]).toEqual([[1, 2], ['warning']]);
  });

  test("gives the host a breakpoint with the caller's scope", () => {
    const seen = [];
    const pry = (breakpoint) => {
      const session = engine.createSession(breakpoint);
      seen.push(breakpoint.range.start.line, [...session.variables.keys()], shown(session, '[$n =~ T, g(), $os]'));
    };
    const engine = createEngine({ host: { pry } });
    const script =
      'type T = Integer function g() { $top }\nfunction f($n) { pry() }\n$top = 1 [2].each |$hidden| { f(3) }';
    engine.compile(script).run({ variables: { given: 1, broken: () => 1 }, facts: { os: 'linux' } });
    expect(seen).toEqual([2, ['n', 'top', 'given'], "[true, 1, 'linux']"]);
  });
});

test('resources last from entry to entry, and go with an undo', () => {
  const heard = [];
  const session = createEngine({ onLog: ({ message }) => heard.push(message) }).createSession();
  const titles = () =>
    session
      .catalog()
      .resources.slice(3)
      .map(({ title }) => title);
  session.evaluate('$who = ann');
  session.evaluate('notice(declaring) user { $who: require => Group[staff] }');
  session.evaluate('$who = bo');
  session.evaluate('class c { $gid = 5 } include c');
  session.evaluate('group { staff: gid => $c::gid }');
  expect(() => session.evaluate('user { cy: ; ann: }')).toThrow('duplicate declaration');
  expect([titles(), heard]).toEqual([['ann', 'C', 'staff'], ['declaring']]);
  session.undo();
  expect(titles).toThrow('Group[staff] is not declared');
});
