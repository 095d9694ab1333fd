import { existsSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { machine } from './support.js';

const DEFAULTS = "Exec { path => '/usr/bin:/bin', cwd => $dir }";

test.each([
  ['', 'x\n'],
  ['creates => ["${dir}/none", "${dir}/log"]', ''],
  ["onlyif => ['true', 'test -e log']", 'x\n'],
  ["onlyif => [['test', '-e', 'no such file']]", ''],
  ["unless => ['false', 'true']", ''],
  ['refreshonly => true', ''],
  ['refreshonly => true, subscribe => [Notify[a], Notify[b]]', 'x\n'],
  ["refreshonly => true, subscribe => Notify[a], onlyif => 'false'", ''],
  ["refreshonly => true, subscribe => Notify[a], refresh => 'echo y >> log'", 'y\n'],
  ['noop => true', ''],
])('with %s', async (attributes, log) => {
  const { run, read } = machine({ log: '' });
  const { failed } = await run(`${DEFAULTS} notify { [a, b]: } exec { 'echo x >> log': ${attributes} }`);
  expect([failed, read('log')]).toEqual([false, log]);
});

test('an array is not read by a shell, and the environment is passed', async () => {
  const { run, path, read } = machine();
  await run(
    `${DEFAULTS} exec { one: command => [touch, '$(a); b']; 'echo $V $(umask) > env': environment => 'V=1', umask => '027' }`,
  );
  expect([existsSync(path('$(a); b')), read('env')]).toEqual([true, '1 0027\n']);
});

test.each([
  ["'echo why; exit 3':", 'failed Exec[e] returns: it exited with 3, not 0\nwhy'],
  ["'exit 3': returns => [0, 3], provider => shell", 'changed Exec[e] returns: executed'],
  ["'test -e once || ! touch once': tries => 2", 'changed Exec[e] returns: executed'],
  ["'no-such-program':", "failed Exec[e] returns: cannot find the program 'no-such-program'"],
])('%s', async (body, event) => {
  const [, command, attributes] = /^('.*'):(.*)$/.exec(body);
  expect(await machine().events(`${DEFAULTS} exec { e: command => ${command}, ${attributes} }`)).toEqual([event]);
});

test.each([
  ["command => 'echo $PIN; false', environment => Sensitive('PIN=hunter2')", 'not 0\n[output redacted]'],
  ["command => Sensitive('echo hunter2; false')", 'not 0\n[output redacted]'],
  ["command => Sensitive('hunter2 --now')", "program '[redacted]'"],
])('no part of a secret shows with %s', async (attributes, words) => {
  expect(await machine().events(`${DEFAULTS} exec { e: ${attributes} }`)).toEqual([expect.stringContaining(words)]);
});

test.runIf(process.getuid?.() === 0)("another user gets neither root's name nor its group", async () => {
  const code = (user) =>
    `exec { e: command => '/bin/echo $USER $(/usr/bin/id -g); false', cwd => '/', user => ${user} }`;
  expect(await machine().events(code('nobody'))).toEqual([expect.stringMatching(/\nnobody [1-9]/)]);
  expect(await machine().events(code(54321))).toEqual([expect.stringContaining('give a group')]);
});

test('a timeout kills the command and its children', async () => {
  const { events, path } = machine();
  const code = `${DEFAULTS} exec { e: command => 'true; (sleep 1; touch late) & sleep 60', timeout => 0.1, provider => shell }`;
  expect(await events(code)).toEqual(['failed Exec[e] returns: it was stopped after 0.1 seconds']);
  await sleep(1200);
  expect(existsSync(path('late'))).toBe(false);
});
