import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { CLI, folderWith, poppet } from './command.js';

describe('run and eval', () => {
  test('print the value on standard output and logs on standard error', () => {
    expect(poppet(['eval', "warning('careful') [1, 2.0]"])).toEqual({
      status: 0,
      stdout: '[1, 2.0]\n',
      stderr: 'Warning: careful\n',
    });
  });

  test('print nothing for undef', () => expect(poppet(['eval', 'undef']).stdout).toBe(''));

  test('read standard input', () => expect(poppet(['run', '-'], { input: '6 * 7' }).stdout).toBe('42\n'));

  test.each(['\n', '\r\n', '\r'])('end a comment at %j', (end) => {
    expect(poppet(['run', '-'], { input: `# the answer${end}6 * 7${end}` }).stdout).toBe('42\n');
  });

  test.each([
    ['json', '{\n  "a": [\n    1.0,\n    null\n  ]\n}\n'],
    ['yaml', '---\na:\n- 1.0\n-\n'],
  ])('print %s', (format, text) => {
    expect(poppet(['eval', '--format', format, '{a => [1.0, undef]}']).stdout.replace(/ +$/gm, '')).toBe(text);
  });

  test('take variables and facts from files and flags', () => {
    const cwd = folderWith({
      'a.json': '{"x": 1.0, "y": 2}',
      'b.yaml': 'y: yes\nz: 3',
      'facts.yaml': 'os: {name: BSD}',
    });
    const flags = ['--vars', 'a.json', '--vars', 'b.yaml', '--var', 'z=a=b', '--facts', 'facts.yaml'];
    const { stdout } = poppet(['eval', ...flags, '[$x, $y, $z, $os, $facts[os][name]]'], { cwd });
    expect(stdout).toBe("[1.0, true, 'a=b', {'name' => 'BSD'}, 'BSD']\n");
  });

  test('are lenient with --no-strict', () => {
    expect(poppet(['eval', "'1' + 1"]).status).toBe(1);
    expect(poppet(['eval', '--no-strict', "['1' + 1, $unset]"]).stdout).toBe('[2, undef]\n');
  });

  test('keep the logs of a script that fails, and use no colour in a pipe', () => {
    const { status, stderr } = poppet(['eval', "notice('before') fail('stop')"]);
    expect(status).toBe(1);
    expect(stderr).toMatch(/^Notice: before\n<eval>:1:18: error\[fail\]: stop\n/);
  });

  test('end quietly when the pipe closes', () => {
    const pipeline = '"$0" "$1" eval "300000.map |\\$n| { \\$n }" | head -c 5';
    const { stdout, stderr } = spawnSync('sh', ['-c', pipeline, process.execPath, CLI], { encoding: 'utf8' });
    expect({ stdout, stderr }).toEqual({ stdout: '[0, 1', stderr: '' });
  });

  test.each([
    [['run', 'missing.pp'], 'there is no such file'],
    [['run', '.'], 'has no manifests'],
    [['eval', '1', '--vars', 'empty.yaml'], 'empty.yaml is empty'],
    [['eval', '1', '--vars', 'list.json'], 'must hold names and their values'],
    [['eval', '1', '--vars', 'broken.json'], 'broken.json:2:'],
  ])('%j names the cause', (args, words) => {
    const cwd = folderWith({ 'empty.yaml': '\n', 'list.json': '[1]', 'broken.json': '{\n"a": }' });
    expect(poppet(args, { cwd })).toMatchObject({ status: 1, stderr: expect.stringContaining(words) });
  });
});

describe('check', () => {
  test('sees past a comment in a file with only carriage returns', () => {
    expect(poppet(['check', 'a.pp'], { cwd: folderWith({ 'a.pp': '# note\r[1\r' }) }).stderr).toContain('a.pp:2:');
  });

  const files = { 'good.pp': "fail('never run')", 'open.pp': '[1,', 'twice.pp': 'function f($a, $a) {}' };

  test('is silent about good files, and does not run them', () => {
    expect(poppet(['check', 'good.pp'], { cwd: folderWith(files) })).toEqual({ status: 0, stdout: '', stderr: '' });
  });

  test('reads a byte-order mark and UTF-16, and names a legacy code page', () => {
    const cwd = folderWith({
      'marked.pp': "\ufeff$a = 'é'",
      'wide.pp': Buffer.from("$a = 'b'", 'utf16le'),
      'legacy.pp': Buffer.from("$a = 'é'", 'latin1'),
    });
    expect(poppet(['check', '.'], { cwd }).stderr).toMatch(/legacy code page[^]*1 error in 1 of 3 files/);
  });

  test("reports every file's errors", () => {
    const { status, stderr } = poppet(['check', 'open.pp', 'good.pp', 'gone.pp', 'twice.pp'], {
      cwd: folderWith(files),
    });
    expect(status).toBe(1);
    expect(stderr).toMatch(/open\.pp:1:[^]*gone\.pp[^]*twice\.pp:1:[^]*3 errors in 3 of 4 files/);
  });
});

describe('usage', () => {
  test.each([[['run']], [['launch']], [['eval', '1', '--format', 'xml']], [['eval', '1', '--var', 'x']]])(
    '%j exits with 2',
    (args) => expect(poppet(args).status).toBe(2),
  );

  test('--help and --version exit with 0', () => {
    const { version } = JSON.parse(readFileSync('package.json', 'utf8'));
    expect(poppet(['--version'])).toMatchObject({ status: 0, stdout: `${version}\n` });
    expect(poppet(['--help'])).toMatchObject({ status: 0, stdout: expect.stringContaining('check') });
  });
});
