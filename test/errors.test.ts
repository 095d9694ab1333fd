import { expect, test } from 'vitest';
import { createEngine } from '../src/index.js';
import { failure } from './support.js';

// `npm test -- --update` rewrites the golden files.
const SCRIPTS = {
  'unknown-variable': '$hostname = \'web\'\n"https://${hostnmae}/"',
  'unknown-function': '[1, 2].fliter |$n| { $n > 1 }',
  'unknown-type': '80 =~ Interger[1, 65535]',
  'call-stack':
    "function check(Integer $port) {\n  if $port > 65535 { fail('no such port:', $port) }\n}\n[80, 70000].each |$port| {\n\tcheck($port)\n}",
  recursion: 'function down($n) { if $n == 0 { 1 / $n } else { down($n - 1) } }\ndown(50)',
  'wrong-arguments': "'text'.array2hashnamedbysubkey('p')",
  'schema-mismatch':
    "type Port = Integer[1, 65535]\ntype Site = Struct[{ 'name' => String, 'ports' => Array[Port] }]\nassert_type(Site, { 'nmae' => 'shop', 'ports' => [80, '443'] })",
  'unclosed-bracket': "$sites = {\n  'shop' => [80, 443,\n}",
  'unclosed-string': "$a = 'one\n$b = 2",
  'missing-comma': "$site = {\n  'name' => 'shop'\n  'port' => 80,\n}",
  'defined-twice': 'type Port = Integer\ntype Port = String',
  'wide-characters': "['日本語😀', 'a' + 1]",
  'long-line': `[${'1000, '.repeat(60)}$missing, ${'2000, '.repeat(60)}]`,
};

test.each(Object.entries(SCRIPTS))('%s', async (name, code) => {
  const error = failure(() => createEngine().compile(code, { filename: 'site.pp' }).run());
  await expect(`${error.format()}\n`).toMatchFileSnapshot(`golden/${name}.txt`);
});

test('an error has its range and call stack as data', () => {
  const error = failure('function f() {\n  $gone\n}\nf()');
  expect(error.range).toMatchObject({ start: { line: 2, column: 3 }, end: { line: 2, column: 8 } });
  expect(error.callStack).toMatchObject([{ name: 'f', range: { start: { line: 4, column: 1 } } }]);
});
