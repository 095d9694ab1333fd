import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { describe, expect, test } from 'vitest';
import { folderWith, poppet } from '../command.js';
import { sqliteTest } from '../sqlite.js';

const applyIn = (dir, code, ...flags) =>
  poppet(['apply', '-', '--var', `dir=${dir}`, '--detailed-exitcodes', ...flags], { input: code });
const has = (program) => !spawnSync(program, ['--version']).error;

describe('poppet apply', () => {
  const change = 'file { "${dir}/f": content => "new\\n" }';
  const failure = 'file { "${dir}/no/such/folder": content => x }';

  test('prints each change and a summary, and a second run changes nothing', () => {
    const dir = folderWith({ f: 'old\n' });
    const dry = applyIn(dir, change, '--noop', '--show-diff');
    expect(dry).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/^noop +File.* content: [^]*-old\n +\+new\n1 resource: 1 would change\n$/),
    });
    expect(applyIn(dir, change)).toMatchObject({
      status: 2,
      stdout: expect.stringMatching(/^changed File.*\n1 resource: 1 changed\n$/),
    });
    expect(applyIn(dir, change)).toMatchObject({ status: 0, stdout: '1 resource: 1 unchanged\n' });
  });

  test('a dry run neither needs nor makes a store', () => {
    const dir = folderWith();
    const { stdout } = applyIn(dir, '@@notify { a: } Notify <<| |>>', '--noop', '--store', join(dir, 'db'));
    expect([stdout, existsSync(join(dir, 'db'))]).toEqual([expect.stringContaining('1 would change'), false]);
  });

  sqliteTest('a run that exports makes its store', () => {
    const dir = folderWith();
    const { status } = applyIn(dir, '@@notify { a: } Notify <<| |>>', '--store', join(dir, 'db'));
    expect([status, existsSync(join(dir, 'db'))]).toEqual([2, true]);
  });

  test('exits with 4 for failures, 6 for both, and 1 without the flag or for a bad catalog', () => {
    const dir = folderWith();
    expect([applyIn(dir, failure).status, applyIn(dir, `${failure} ${change}`).status]).toEqual([4, 6]);
    expect(poppet(['apply', '-', '--var', `dir=${dir}`], { input: failure }).status).toBe(1);
    expect(applyIn(dir, 'package { vim: }').status).toBe(1);
    expect(applyIn(dir, change, '--sandbox').stderr).toContain('cannot run with --sandbox');
  });

  test("prints the report as JSON, and finds an environment's modules", () => {
    const dir = folderWith({
      'manifests/site.pp': 'file { "${dir}/f": source => "puppet:///modules/m/f" }',
      'modules/m/files/f': 'shipped',
    });
    const { stdout } = poppet(['apply', dir, '--var', `dir=${dir}`, '--format', 'json']);
    expect(JSON.parse(stdout)).toMatchObject({
      changed: true,
      resources: [{ status: 'changed', events: [{ property: 'ensure' }] }],
    });
  });
});

test('poppet describe prints a type from its declaration', () => {
  const { stdout } = poppet(['describe', 'repo', '--plugin', 'examples/plugins/repo.js']);
  expect(stdout).toMatch(/^# repo\n[^]*- depth: .*Needs the feature shallow[^]*- svn: Needs: svn/);
  expect(poppet(['describe']).stdout).toMatch(/^file_line +One line/m);
  expect(poppet(['describe', 'fiel']).stderr).toContain("did you mean 'file'?");
});

describe('the example plugins', () => {
  const plugin = (name) => ['--plugin', resolve(`examples/plugins/${name}.js`)];

  test('shells', () => {
    const dir = folderWith({ shells: '# valid shells\n/bin/sh\n/bin/csh\n' });
    const code = 'shells { default: target => "${dir}/shells"; "/bin/zsh": ; "/bin/csh": ensure => absent }';
    expect([1, 2].map(() => applyIn(dir, code, ...plugin('shells')).status)).toEqual([2, 0]);
    expect(readFileSync(join(dir, 'shells'), 'utf8')).toBe('# valid shells\n/bin/sh\n/bin/zsh\n');
  });

  /** The repository at `source` has a file `f`, which says 1 in the first of the revisions and 2 in the second. */
  function followsRevisions(dir, attributes, revisions) {
    const repo = (more) => applyIn(dir, `repo { "\${dir}/copy": ${attributes}, ${more} }`, ...plugin('repo'));
    revisions.forEach((revision, index) => {
      expect([1, 2].map(() => repo(`revision => ${revision}`).status)).toEqual([2, 0]);
      expect(readFileSync(join(dir, 'copy/f'), 'utf8')).toBe(String(index + 1));
    });
    expect([repo('ensure => absent').status, existsSync(join(dir, 'copy'))]).toEqual([2, false]);
  }

  test.runIf(has('git'))('repo with git', () => {
    const dir = folderWith({ 'origin/f': '' });
    const git = (...args) =>
      execFileSync('git', ['-c', 'user.name=test', '-c', 'user.email=test@example.com', ...args], {
        cwd: join(dir, 'origin'),
        stdio: 'pipe',
      });
    git('init');
    for (const version of ['1', '2']) {
      writeFileSync(join(dir, 'origin/f'), version);
      git('add', 'f');
      git('commit', '--no-gpg-sign', '-m', version);
      git('tag', `v${version}`);
    }
    followsRevisions(dir, 'source => "${dir}/origin"', ['v1', 'v2']);
  });

  test.runIf(has('svn'))('repo with svn', () => {
    const dir = folderWith({ one: '1', two: '2' });
    execFileSync('svnadmin', ['create', join(dir, 'origin')]);
    for (const file of ['one', 'two'])
      execFileSync('svnmucc', ['-m', file, 'put', join(dir, file), `file://${dir}/origin/f`]);
    followsRevisions(dir, 'source => "file://${dir}/origin", provider => svn', [1, 2]);
  });
});
