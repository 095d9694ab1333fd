import { describe, expect, test, vi } from 'vitest';
import { createEngine, float, inspect, toJavaScript } from '../src/index.js';
import { failure, show } from './support.js';

const withFunction = (signature, body, options) =>
  createEngine({ functions: [{ name: 'host', signatures: { [signature]: body } }], ...options });

describe('conversion', () => {
  test.each([
    [[1, 1.5, float(2), 2n ** 62n, 5n, -0, 1e30], '[1, 1.5, 2.0, 4611686018427387904, 5, 0, 1.0e+30]'],
    [[null, undefined, Object.create(null)], '[undef, undef, {}]'],
    [new Map([[[1], 'a']]), "{[1] => 'a'}"],
    [new Date(86_400_000), "Timestamp('1970-01-02T00:00:00.000000000 UTC')"],
    [new Uint8Array([104, 105]), 'Binary("aGk=")'],
  ])('%o comes in as %s', (value, notation) => expect(show('$value', { variables: { value } })).toBe(notation));

  test.each([[new Date(1234)], [new Uint8Array([0, 255])], [2n ** 60n], [new Map([[1, { a: [null] }]])]])(
    '%o comes back as it went in',
    (value) => expect(createEngine().evaluate('$value', { value })).toEqual(value),
  );

  test('a RegExp keeps its meaning both ways', () => {
    const engine = createEngine();
    expect(engine.evaluate('["AB" =~ $r, "x\nab" =~ $r]', { r: /^ab$/i })).toEqual([true, false]);
    expect(engine.evaluate('/\\A\\h+\\z/').test('c0ffee')).toBe(true);
  });

  const cyclic = { list: [] };
  cyclic.list.push(cyclic);
  test.each([
    [cyclic, "$value['list'][0] is a cycle"],
    [{ on: [() => 1] }, "$value['on'][0] is a function"],
    [{ seen: new Set() }, "$value['seen'] is an instance of Set"],
    [[2n ** 64n], '$value[0] is an integer beyond 64 bits'],
  ])('%o is refused with its path', (value, words) => {
    const { code, message } = failure('$value', { variables: { value } });
    expect([code, message]).toEqual(['input', expect.stringContaining(words)]);
  });

  test('two keys in a row keep the rules of one', () => {
    const read = vi.fn(() => ['a']);
    const site = { user: Object.defineProperty({ load: 0.5, run: () => 1 }, 'roles', { get: read, enumerable: true }) };
    Object.assign(site, { name: 'main', self: site });
    const variables = { site };
    const code = "[$site['user']['load'], $site['user']['roles'], $site['user']['toString']]";
    expect([show(code, { variables }), read.mock.calls.length]).toEqual(["[0.5, ['a'], undef]", 1]);
    expect(failure("$site['user']['run']", { variables }).message).toContain("$site['user']['run'] is a function");
    expect(failure("$site['self']['name']", { variables }).message).toContain("$site['self'] is a cycle");
    expect(failure("$site['none']['name']", { variables }).message).toContain('of undef');
  });

  test('input is read only as far as the script goes, and is left as it was', () => {
    const unread = vi.fn();
    const user = Object.defineProperty({ roles: ['a'] }, 'costly', { get: unread, enumerable: true });
    const roles = createEngine().evaluate("$user['roles'] << 'b'", { user });
    expect([roles, user.roles, Object.isFrozen(user.roles)]).toEqual([['a', 'b'], ['a'], false]);
    expect(unread).not.toHaveBeenCalled();
  });

  test('prototypes are out of reach', () => {
    const engine = createEngine();
    expect(engine.evaluate("[$o['constructor'], $o['__proto__']]", { o: {} })).toEqual([null, null]);
    expect(failure(() => engine.evaluate('$constructor', {})).code).toBe('unknown-variable');
    const made = engine.evaluate("{'__proto__' => {'admin' => true}}");
    expect([made.admin, Object.keys(made)]).toEqual([undefined, ['__proto__']]);
  });

  test('a Puppet value can be passed to another run', () => {
    const { value } = createEngine().compile('{1 => 2.0}').run();
    expect(show('$value[1]', { variables: { value } })).toBe('2.0');
    expect(toJavaScript(value)).toEqual(new Map([[1, 2]]));
  });
});

describe('host functions', () => {
  test('get one argument for each parameter', () => {
    const engine = withFunction('Hash $h, Integer $n?, String *$rest, Callable[1, 1] &$block?', (h, n, rest, block) => [
      h.a,
      n,
      rest,
      block?.({ b: 2 }),
    ]);
    expect(engine.evaluate('host({a => 1})')).toEqual([1, null, [], null]);
    expect(engine.evaluate('host({a => 1}, 2, x, y) |$v| { $v[b] }')).toEqual([1, 2, ['x', 'y'], 2]);
  });

  test('have their arguments and result checked', () => {
    const engine = withFunction('App::Id $id >> String', (id) => id, { types: { 'App::Id': 'Integer[1]' } });
    expect(failure(() => engine.evaluate('host(0)')).message).toContain('$id expects App::Id');
    expect(failure(() => engine.evaluate('host(1)')).message).toContain('the result of host() expects String');
  });

  test('fail with the position and the cause', () => {
    const cause = new Error('database is down');
    const engine = withFunction('', () => {
      throw cause;
    });
    expect(failure(() => engine.evaluate('\n [host()]'))).toMatchObject({
      code: 'host',
      cause,
      range: { start: { line: 2, column: 3 } },
    });
  });

  test("let a lambda's errors and jumps through", () => {
    const engine = withFunction('Callable &$block', (block) => block());
    expect(failure(() => engine.evaluate("host() || { fail('no') }")).code).toBe('fail');
    expect(engine.evaluate('function f() { host() || { return(1) } 2 } f()')).toBe(1);
  });

  test('cannot keep the lambda', () => {
    let kept;
    withFunction('Callable &$block', (block) => void (kept = block)).evaluate('host() || { 1 }');
    expect(failure(kept).message).toContain('after it had finished');
  });

  test('may use the engine themselves', () => {
    const engine = withFunction('String $code', (code) => engine.evaluate(code));
    expect(engine.evaluate("host('20 + 1') * 2")).toBe(42);
  });

  test.each([
    [{ limits: { step: 1 } }, "no limit 'step'"],
    [{ limits: { time: NaN } }, 'must be a number'],
    [{ libraries: ['std'] }, "no library 'std'"],
    [{ types: { port: 'Integer' } }, 'not a valid name'],
    [{ types: { Port: 'Integer[' } }, 'is not a type'],
    [{ functions: [{ name: 'f', signatures: { String: () => 1 } }] }, 'is not valid'],
  ])('%j is refused when the engine is made', (options, words) => {
    expect(failure(() => createEngine(options)).message).toContain(words);
  });

  test('libraries chooses what scripts can use', () => {
    expect(failure('deep_merge({}, {})', { libraries: ['core'] }).code).toBe('unknown-function');
    expect(failure('Stdlib::Port', { libraries: ['core', 'mungelib'] }).code).toBe('unknown-type');
    expect(show('merge({}, {a => 1})', { libraries: ['stdlib'] })).toBe("{'a' => 1}");
  });
});

describe('asynchronous runs', () => {
  test('make each host call and log line once, in order', async () => {
    const events = [];
    const engine = createEngine({
      onLog: ({ message }) => events.push(message),
      functions: [
        { name: 'fetch', signatures: { 'Integer $id': async (id) => (events.push(`fetch ${id}`), { id }) } },
        { name: 'count', signatures: { '': () => events.push('count') } },
      ],
    });
    const { value, logs } = await engine.compile('[1, 2].map |$n| { notice($n) [count(), fetch($n)[id]] }').runAsync();
    expect(inspect(value)).toBe('[[2, 1], [5, 2]]');
    expect(events).toEqual(['1', 'count', 'fetch 1', '2', 'count', 'fetch 2']);
    expect(logs).toHaveLength(2);
  });

  test('see one clock and one random source', async () => {
    const seen = [];
    const engine = withFunction('Any $value', async (value) => seen.push(value));
    const result = await engine.evaluateAsync('$v = [Timestamp(), shuffle(range(1, 30))] host($v) host(0) $v');
    expect(result).toEqual(seen[0]);
  });

  test('let a host function call its lambda after waiting', async () => {
    const engine = withFunction('Callable[1, 1] &$block', async (block) => block(await Promise.resolve(20)) + 1);
    const { value, logs } = await engine.compile('host() |$n| { notice($n) $n * 2 }').runAsync();
    expect([value, logs]).toEqual([41, [{ level: 'notice', message: '20' }]]);
    await expect(engine.evaluateAsync('host() |$a| { host() |$b| { 1 } }')).rejects.toMatchObject({
      code: 'unsupported',
    });
  });

  test('turn a rejection into an error with the position', async () => {
    const engine = withFunction('', () => Promise.reject(new Error('timed out')));
    await expect(engine.evaluateAsync('1 + host()')).rejects.toMatchObject({
      code: 'host',
      range: { start: { column: 5 } },
    });
    expect(failure(() => engine.evaluate('host()')).hint).toContain('evaluateAsync');
  });

  test('stop waiting when aborted', async () => {
    const controller = new AbortController();
    const engine = withFunction('', () => new Promise(() => {}));
    const pending = engine.evaluateAsync('host()', {}, { signal: controller.signal });
    controller.abort('enough');
    await expect(pending).rejects.toMatchObject({ code: 'aborted', cause: 'enough' });
  });

  test('do not mix when they overlap', async () => {
    const script = withFunction('Integer $n', async (n) => n + 1).compile('host(host($n))');
    expect(await Promise.all([1, 10].map((n) => script.evaluateAsync({ n })))).toEqual([3, 12]);
  });
});

describe('looking at scripts and values', () => {
  const engine = createEngine({ types: { Port: 'Integer[1, 65535]' } });

  test('a result can be required to match a type, which the script cannot redefine', () => {
    const script = engine.compile('type Port = Any; [$port]', { returns: 'Array[Port]' });
    expect(script.evaluate({ port: 80 })).toEqual([80]);
    expect(failure(() => script.run({ variables: { port: 0 } })).message).toContain('[0] expects Port');
  });

  test('validate gives every mismatch', () => {
    const found = engine.validate({ ports: Array(30).fill('x') }, 'Struct[{ports => Array[Port]}]');
    expect(found).toHaveLength(30);
    expect(found[29]).toEqual({ path: ['ports', 29], message: "['ports'][29] expects Port, got String 'x'" });
  });

  test('top-level variables can be read after a run', () => {
    const { variables } = engine
      .compile('$a = [$in] if false { $b = 1 } [1].each |$c| { $d = 1 }')
      .run({ variables: { in: 1 } });
    expect(variables).toEqual({ a: [1] });
  });

  test('free variables are those read before any assignment', () => {
    const code = 'function f($p) { $p + $late + $other } $late = $::a; $b.map |$x| { $c = $c + $x + $1 }';
    expect(engine.compile(code).freeVariables).toEqual(['a', 'b', 'c', 'other']);
  });

  test('parse gives the tree', () => {
    expect(engine.parse('1 + $a').body.statements).toMatchObject([{ kind: 'Binary', right: { start: 4, end: 6 } }]);
  });

  test('check finds what would fail, without running', () => {
    const code =
      "function one($a) {}\nfail('x')\none(1, 2)\nupcsae('a')\n[1].map\n1 =~ Prot\none(*[1])\nError('e').msg";
    expect(engine.check(code).map(({ code, range }) => [range.start.line, code])).toEqual([
      [3, 'type-mismatch'],
      [4, 'unknown-function'],
      [5, 'type-mismatch'],
      [6, 'unknown-type'],
    ]);
    expect(engine.check('[1,')).toMatchObject([{ code: 'syntax' }]);
  });
});
