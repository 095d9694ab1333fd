import { symlinkSync } from 'node:fs';
import { hostname } from 'node:os';
import { delimiter, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { folderWith, poppet } from './command.js';

const command = (words, files) => poppet(words.split(' '), { cwd: folderWith(files) });
const notify = (title) => `notify { '${title}': }`;
const moduleIn = (folder, name) => ({ [`${folder}/${name}/manifests/init.pp`]: `class ${name} { ${notify(folder)} }` });

function notified({ stdout, stderr }) {
  expect(stderr).toBe('');
  return JSON.parse(stdout).resources.flatMap(({ type, title }) => (type === 'Notify' ? [title] : []));
}

describe('compile', () => {
  const environment = { 'env/manifests/site.pp': 'include app', ...moduleIn('env/modules', 'app') };
  test.each([
    [
      'code',
      {
        'code/b.pp': 'notify { $b: }',
        'code/a/z.pp': `$b = 'b' ${notify('z')}`,
        'code/.hidden.pp': '(',
        'code/x': '(',
      },
      ['z', 'b'],
    ],
    ['env', environment, ['env/modules']],
    ['env --sandbox', environment, ['env/modules']],
    ['--environment env', environment, ['env/modules']],
    ['env --modulepath other', { ...environment, ...moduleIn('other', 'app') }, ['other']],
    ['one.pp --environment env', { ...environment, 'one.pp': `include app ${notify(1)}` }, ['env/modules', '1']],
    ['env', { 'env/site.pp': 'include app', ...moduleIn('env/modules', 'app') }, ['env/modules']],
    [
      'env',
      {
        'env/environment.conf': `# modulepath = no\nmodulepath = "${['site', 'v/*', '$basemodulepath'].join(delimiter)}"\r\nmanifest=main.pp`,
        'env/main.pp': 'include app, lib',
        ...environment,
        ...moduleIn('env/site', 'app'),
        ...moduleIn('env/v/1', 'lib'),
      },
      ['env/site', 'env/v/1'],
    ],
    ['a.pp --node web1', { 'a.pp': `node /web/ { ${notify('web')} } node default {}` }, ['web']],
    [
      'a.pp --facts f.yaml',
      { 'a.pp': 'notify { $trusted[certname]: }', 'f.yaml': 'networking: { fqdn: DB.example.com }' },
      ['db.example.com'],
    ],
  ])('%s', (words, files, titles) => expect(notified(command(`compile ${words}`, files))).toEqual(titles));

  test('code that declares nothing has a catalog', () => {
    const { name, resources } = JSON.parse(command('compile a.pp --node n', { 'a.pp': '1' }).stdout);
    expect([name, resources.map(({ title }) => title)]).toEqual(['n', ['main', 'Settings', 'main']]);
  });

  test('numbers are exact, and secrets show only when asked for', () => {
    const files = {
      'a.pp': `notify { 'a': message => Sensitive('s3cret');
        'b': message => [1.0, 9007199254740993, { Sensitive('s3cret') => Deferred('f', [Sensitive('s3cret')]) }] }`,
    };
    const { stdout } = command('compile a.pp', files);
    expect(stdout).toMatch(/1\.0,\s+9007199254740993,/);
    expect(stdout).not.toContain('s3cret');
    expect(JSON.parse(stdout).resources[3].sensitive_parameters).toEqual(['message']);
    expect(command('compile a.pp --show-sensitive', files).stdout.match(/s3cret/g)).toHaveLength(3);
  });

  test('the graph has containment and relationships, through aliases, with its labels escaped', () => {
    const code = String.raw`file { 'conf': path => '/c' } @@file { '/elsewhere': }
      service { "a\"\\N\n&lt;\u001b": subscribe => File['/c'], require => File['conf'] } -> notify { 'n': }`;
    const lines = command('compile a.pp --format dot --node n', { 'a.pp': code }).stdout.split('\n');
    expect(lines.slice(6).map((line) => line.trim())).toEqual([
      'r3 [label="File[conf]"];',
      String.raw`r4 [label="Service[a\"\\N\n&amp;lt;\\x1b]"];`,
      'r5 [label="Notify[n]"];',
      ...['r0 -> r1', 'r0 -> r2', 'r2 -> r3', 'r2 -> r4', 'r2 -> r5'].map((it) => `${it} [style=dashed, color=gray];`),
      'r4 -> r5;',
      'r3 -> r4 [label="refreshes"];',
      '}',
      '',
    ]);
  });
});

test.each([
  ['compile', {}, 2, 'name a file or a folder'],
  ['compile a.pp --environment nowhere', { 'a.pp': '' }, 1, 'no such folder'],
  ['compile e', { 'e/environment.conf': 'manifest = gone.pp' }, 1, 'gone.pp: there is no such file'],
  ['compile e --sandbox', { 'e/manifests/a.pp': "file('/etc/passwd')" }, 1, 'error[denied]'],
  ['eval 1 --plugin p.mjs', {}, 1, 'p.mjs: there is no such file'],
  ['eval 1 --plugin p.mjs', { 'p.mjs': 'export default 1' }, 1, 'exports none of'],
  ['eval 1 --plugin p.mjs', { 'p.mjs': 'export const functions = { a() {} }' }, 1, 'functions as an array'],
  ['eval 1 --plugin p.mjs', { 'p.mjs': "throw new Error('broken')" }, 1, 'p.mjs: broken'],
  ['check .', { 'a.txt': '' }, 1, 'nothing to check'],
])('%s says what is wrong', (words, files, status, message) => {
  expect(command(words, files)).toMatchObject({ status, stdout: '', stderr: expect.stringContaining(message) });
});

test('plugins add functions, types and resource types, for every command', () => {
  const greet = (text) => `export const functions = [{ name: 'greet', signatures: { '': () => '${text}' } }];`;
  const files = {
    'one.mjs': `${greet('first')} export const types = { 'App::Name': 'String[1]' };`,
    'two.mjs': `${greet('second')} export const resourceTypes = [{ name: 'bucket', attributes: ['size'] }];`,
    'a.pp': "bucket { 'b': size => 1 } assert_type(App::Name, greet())",
  };
  const flags = '--plugin one.mjs --plugin two.mjs';
  expect(command(`run a.pp ${flags}`, files).stdout).toBe("'second'\n");
  expect([flags, '--sandbox'].map((it) => command(`check --strict a.pp ${it}`, files).status)).toEqual([0, 1]);
  expect(poppet(`repl ${flags}`.split(' '), { cwd: folderWith(files), input: 'greet()' }).stdout).toBe("'second'\n");
});

test.each([
  ["notify { ['a', 'b']: }", '', /^2 resources were compiled and not applied/],
  ["class a { notify { 'a': } } include a", '', /^1 resource was compiled and not applied/],
  ["notify { 'a': } Notify <| |>", '', /^1 resource/],
  ["notify { 'a': } 42", '42\n', /^1 resource/],
  ["[File['/a']]", "[File['/a']]\n", /^$/],
])('run reports on %s', (code, stdout, message) => {
  expect(poppet(['run', '-'], { input: code })).toEqual({ status: 0, stdout, stderr: expect.stringMatching(message) });
});

test('check takes folders, with their templates, and reads a loop of links once', () => {
  const cwd = folderWith({ 'm/a.pp': '1', 'm/t/b.epp': '<% ( %>', 'm/c.txt': '(', 'm/.git/d.pp': '(' });
  symlinkSync('..', join(cwd, 'm/t/up'));
  expect(poppet(['check', 'm'], { cwd }).stderr).toMatch(/^m.t.b\.epp:1[^]*in 1 of 2 files\n$/);
});

describe('without --facts', () => {
  const evaluate = (...args) => poppet(['eval', ...args]).stdout.trim();

  test("the facts and the node's name are this machine's", () => {
    const code = '[$networking[hostname], $trusted[certname] == $facts[networking][fqdn].downcase]';
    expect(evaluate(code)).toBe(`['${hostname().split('.')[0]}', true]`);
  });

  test('a sandbox has none', () =>
    expect(evaluate('[$facts, $trusted[certname]]', '--sandbox')).toBe("[{}, 'localhost']"));

  test("a script may use a fact's name", () => {
    expect(evaluate("$os = 1 function f() { $::os } [$os, f(), $facts['os'] =~ Hash]")).toBe('[1, 1, true]');
  });

  test.each([
    ['$a = 1 $networking = 2 $a', ''],
    ['$facts[processors][count]', 'cpus'],
    ['$trusted', 'hostname'],
  ])('%s gathers no more than it reads', (code, calls) => {
    const spy = `const os = require('node:os');
      for (const name of ['cpus', 'hostname', 'totalmem']) {
        const real = os[name];
        os[name] = () => (process.stderr.write(name), real());
      }`;
    const env = { ...process.env, NODE_OPTIONS: `--require ${join(folderWith({ 'spy.cjs': spy }), 'spy.cjs')}` };
    expect(poppet(['eval', code], { env })).toMatchObject({ status: 0, stderr: calls });
  });
});
