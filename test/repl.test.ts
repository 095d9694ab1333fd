import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { painter } from '../src/diagnostics/style.js';
import { createEngine, inspect } from '../src/index.js';
import { pretty } from '../src/repl/pretty.js';
import { CLI, folderWith, poppet } from './command.js';

const piped = (input, args = [], options = {}) => poppet(['repl', ...args], { input, ...options });

describe('piped input', () => {
  test.each([
    ['$a = 1\n$a = $a + 1\n$_ * 2', '1\n2\n4\n'],
    ['function f() { 1 }\n# nothing\n\nf()\n', '1\n'],
    ['if false { 1 }\n\n# or\nelsif false { 2 }\nelse { 3 }\n', '3\n'],
    ['[1]\n  .map |$n| { $n + 1 }\n5\n  - 1\n-1\n', '[2]\n4\n-1\n'],
    ["'a\r\n#b'\r\n", '"a\\n#b"\n'],
    ['@(END)\n:quit\nEND\n::upcase(a)\n', '":quit\\n"\n\'A\'\n'],
    ['1\n:q\n2\n', '1\n'],
    [
      ':type $a = [1,\n2]\n:vars',
      'Array[Integer]\nexactly Tuple[Integer[1, 1], Integer[2, 2]]\nThere are no variables.\n',
    ],
    [':ast -$a', 'Unary -\n└─ operand: Variable a\n'],
    [
      '$a = 1\n$a = 2\n:undo\n$a\n:reset\n:undo',
      '1\n2\nTook back: $a = 2\n1\nTook back 2 entries.\nThere is nothing to undo.\n',
    ],
    ['# Doubles.\nfunction f(Integer $n) { $n * 2 }\n:help f', 'f(Integer $n)\n\n  Doubles.\n'],
  ])('%j prints %j', (input, stdout) => expect(piped(input)).toEqual({ status: 0, stdout, stderr: '' }));

  test.each([
    ['$a = 1; fail(no)\n:vars', 'error[fail]', 'There are no variables.\n'],
    ['if false {\n  1 +* /\n  notice(inside)\n}\n2', 'error[syntax]', '2\n'],
    ['1\n[2,', 'never closed', '1\n'],
    [':hlep\n1', "did you mean ':help'?", '1\n'],
    [':help upcas', "did you mean 'upcase'?", ''],
    [':load', 'write :load FILE', ''],
    [':undo 2', 'takes no argument', ''],
    [':load no/such.pp', 'there is no such file', ''],
    [':save no/such.pp', 'cannot write no/such.pp', ''],
  ])('%j reports %j, and goes on', (input, message, stdout) => {
    const result = piped(input);
    expect(result).toEqual({ status: 0, stdout, stderr: expect.stringContaining(message) });
    expect(result.stderr.match(/error\[|Notice:/g)).toHaveLength(1);
  });

  test('takes the flags of run', () => {
    const { stdout } = piped("$who\n$who = ['1' + 1]", ['--var', 'who=me', '--no-strict', '--format', 'json']);
    expect(stdout).toBe('"me"\n[\n  2\n]\n');
  });

  test('has help, a search and a timer', () => {
    const { stdout } = piped(':help\n:help upcase\n:help Stdlib::Port\n:functions upper\n:time 6 * 7');
    expect(stdout).toMatch(
      /:save FILE[^]*upcase\([^]*# => [^]*Integer\[0, 65535\][^]*\nupcase +\w[^]*\n42\ntook [\d.]+ ms\n$/,
    );
  });

  test(':save writes what :load and run reproduce', () => {
    const cwd = folderWith();
    piped('$a = 2\n$a + 1\nfail(no)\n[$_, $a]\n:save saved.pp', [], { cwd });
    expect(readFileSync(join(cwd, 'saved.pp'), 'utf8')).not.toContain('fail');
    expect(piped(':load saved.pp\n$a', [], { cwd }).stdout).toBe('[3, 2]\n2\n');
    expect(poppet(['run', 'saved.pp'], { cwd }).stdout).toBe('[3, 2]\n');
  });

  test('answers a program that waits for each answer', async () => {
    const child = spawn(process.execPath, [CLI, 'repl']);
    onTestFinished(() => void child.kill());
    for (const number of [1, 2]) {
      child.stdin.write(`${number} * 10\n`);
      expect(String(await once(child.stdout, 'data'))).toBe(`${number}0\n`);
    }
    child.stdin.write(':quit\n');
    expect(await once(child, 'exit')).toEqual([0, null]);
  });
});

test('poppet run loads nothing that only the REPL needs', () => {
  // Immer registers these symbols when it starts.
  const spy = `
    const Module = require('node:module');
    const [load, symbolFor] = [Module.prototype.require, Symbol.for];
    Module.prototype.require = function (name) {
      if (/readline/.test(name)) console.error(name);
      return load.call(this, name);
    };
    Symbol.for = (key) => (key === 'immer-state' && console.error('immer'), symbolFor(key));`;
  const cwd = folderWith({ 'spy.cjs': spy });
  const options = { cwd, input: '1', env: { ...process.env, NODE_OPTIONS: '--require ./spy.cjs' } };
  expect(poppet(['run', '-'], options)).toEqual({ status: 0, stdout: '1\n', stderr: '' });
  expect(poppet(['repl'], options).stderr).toContain('immer');
});

describe('the pretty-printer', () => {
  const valueOf = (code) => createEngine().compile(code).run().value;
  const shown = (code, width = 80) => pretty(valueOf(code), { width, paint: painter(false) });
  const SAMPLES = [
    "{'a' => [1, 2.0, undef, default], [1] => {'b' => /x/}, 'c' => [[], {}, [true]]}",
    "Struct[{'a, b' => Array[Enum['x]', 'y'], 1], Optional['c'] => Pattern[/[,{]/]}]",
    "[Timestamp('2024-01-02'), SemVer('1.2.3'), \"a\\nb\", '日本語']",
  ];

  test.each(SAMPLES)('%s is as inspect has it when it fits, and the same value when broken', (code) => {
    expect(shown(code, 200)).toBe(inspect(valueOf(code)));
    for (const width of [1, 20, 40]) {
      expect(shown(code, width)).toContain('\n');
      expect(inspect(valueOf(shown(code, width)))).toBe(inspect(valueOf(code)));
    }
  });

  test('uses the last column and no more', () => {
    expect([shown("['日本', 1]", 11), shown("['日本', 1]", 10)]).toEqual(["['日本', 1]", "[\n  '日本',\n  1,\n]"]);
  });

  test.each([
    ['range(1, 100000)', '… 99900 more'],
    ["sprintf('%50000s', '')", '… 40000 more characters'],
    ['Integer[1, 1000000000000].step(1)', '100, …'],
    ['$row = range(1, 100); $row.map |$a| { $row.map |$b| { $row } }', '… 99 more'],
  ])('cuts %s short', (code, mark) => {
    const value = createEngine().compile(code).run().value;
    const text = pretty(value, { width: 80, paint: painter(false) });
    expect(text).toContain(mark);
    expect(text.length).toBeLessThan(20_000);
  });

  test('hides a Sensitive value, and spells out control characters', () => {
    expect(shown('[Sensitive(secret), "$ \\u{9B}\\u{202E}"]')).toBe(
      '[Sensitive [value redacted], "\\$ \\u{9B}\\u{202E}"]',
    );
  });
});
