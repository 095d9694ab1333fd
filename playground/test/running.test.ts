import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { filesIn } from '../server.js';
import { chooseFormat, editor, textOf, textsOf, usePlayground, write } from './support.js';

/** Stands for a bug that gets past the engine's limits: the real worker, made to spin on one word. */
const HANG =
  "addEventListener('message', ({ data }) => { if (data.job === 'run' && data.question.script.includes('hang')) { postMessage('started'); for (;;); } });";

const PROBE = `import { createEngine } from '/dist/index.js';
let evaluation = 'allowed';
try { new Function(''); } catch (error) { evaluation = error.name; }
document.body.textContent = evaluation + ' ' + createEngine().evaluate("$n.map |$x| { sha256($x)[0, 4] }.join('-').regsubst(/-/, '+')", { n: ['a', 'b'] });`;

const open = usePlayground(() => [
  ...filesIn('playground/dist', '/hanging/').map(([path, text]) => [path, /worker/.test(path) ? HANG + text : text]),
  ...filesIn('playground/dist', '/incomplete/').filter(([path]) => !/worker/.test(path)),
  ...filesIn('dist', '/dist/'),
  ['/probe.html', '<!doctype html><script type="module" src="probe.js"></script>'],
  ['/probe.js', PROBE],
]);

test('the browser entry evaluates in a page whose policy forbids eval', async () => {
  await textOf(await open('probe.html'), 'body').toBe('EvalError ca97+3e23');
});

test('every example in the menu runs', async () => {
  const page = await open();
  const names = await page.locator('#examples option').allTextContents();
  expect(names).toEqual(expect.arrayContaining(['menu.pp', 'upstreams.pp', 'vhosts.pp']));
  for (const name of names) {
    await page.getByLabel('Example').selectOption(name);
    await textOf(page, '#script .cm-line >> nth=0').toBe(readFileSync(`examples/${name}`, 'utf8').split('\n')[0]);
    await textOf(page, '#status').toMatch(/ ms$/);
    expect(await page.locator('#problems li').allTextContents(), name).toEqual([]);
  }
});

test('the first example, with its data, gives what the command gives', async () => {
  const page = await open();
  await chooseFormat(page, 'YAML');
  const words = 'dist/cli.cjs run examples/vhosts.pp --vars examples/data/sites.yaml --format yaml'.split(' ');
  await textOf(page, '#value').toBe(execFileSync(process.execPath, words, { encoding: 'utf8' }).trimEnd());
});

test('floats, large integers and key order survive from data to each format', async () => {
  const page = await open();
  await write(page, 'Script', '$h');
  await write(page, 'Data', '{"h": {"2": 1.0, "1": 9007199254740993}}');
  await textOf(page, '#value').toBe("{'2' => 1.0, '1' => 9007199254740993}");
  await chooseFormat(page, 'JSON');
  await textOf(page, '#value').toBe('{\n  "2": 1.0,\n  "1": 9007199254740993\n}');
  await chooseFormat(page, 'YAML');
  await textOf(page, '#value').toBe("---\n'2': 1.0\n'1': 9007199254740993");
  await write(page, 'Data', 'h: [yes, 2.0]');
  await textOf(page, '#value').toBe('---\n- true\n- 2.0');
  await write(page, 'Script', "'text'");
  await chooseFormat(page, 'JSON');
  await textOf(page, '#value').toBe('"text"');
});

test('the data may be empty, and may hold facts', async () => {
  const page = await open();
  await write(page, 'Data', '');
  await write(page, 'Script', '$facts');
  await textOf(page, '#value').toBe('{}');
  await write(page, 'Data', 'facts: { kernel: Plan9 }\nn: 1');
  await write(page, 'Script', "[$facts['kernel'], $kernel, $n]");
  await textOf(page, '#value').toBe("['Plan9', 'Plan9', 1]");
});

test('a wide value is broken into lines, but never inside a string or regexp', async () => {
  const page = await open();
  const long = `'a, [b ${'c'.repeat(60)}'`;
  await write(page, 'Script', `{ 'k' => [${long}, /[{], x/, []], 'z' => [1, 2] }`);
  await textOf(page, '#value').toBe(`{\n  'k' => [\n    ${long},\n    /[{], x/,\n    []\n  ],\n  'z' => [1, 2]\n}`);
});

test('a Sensitive value shows in no format', async () => {
  const page = await open();
  await write(page, 'Script', "[Sensitive('hunter2')]");
  for (const format of ['Puppet', 'JSON', 'YAML']) {
    await chooseFormat(page, format);
    await textOf(page, '#status').toMatch(/ ms$/);
    await textOf(page, '#value').toContain('redacted');
    await textOf(page, '#output').not.toContain('hunter2');
  }
});

test('the catalog is shown when the script declares resources', async () => {
  const page = await open();
  const script = "class web { file { '/etc/key': content => Sensitive('hunter2'), mode => '0600' } } include web";
  await write(page, 'Script', script);
  await textOf(page, '#catalog').toBe(
    "class { 'Web': }\n\n# in Class[Web]\nfile { '/etc/key':\n  content => Sensitive [value redacted],\n  mode    => '0600',\n}",
  );
  await chooseFormat(page, 'JSON');
  await textOf(page, '#catalog').toMatch(/^\{/);
  const { resources, edges } = JSON.parse(await page.locator('#catalog').textContent());
  expect(edges).toContainEqual({ source: 'Class[Web]', target: 'File[/etc/key]' });
  await textOf(page, '#resource-count').toBe(`${resources.length} resources`);
  await chooseFormat(page, 'YAML');
  await textOf(page, '#catalog').toContain('- type: File\n');
  await write(page, 'Script', '1');
  await expect.poll(() => page.getByRole('region', { name: 'Catalog' }).count()).toBe(0);
});

test('a run error is underlined, keeps the logs before it, and goes once it is fixed', async () => {
  const page = await open();
  await write(page, 'Script', "warning('😀 first')\n1 + $nothing");
  await textsOf(page, '#script .cm-lintRange-error').toEqual(['$nothing']);
  await textsOf(page, '#logs li > *').toEqual(['warning', '😀 first']);
  await textOf(page, '#announcement').toMatch(/^Error in the script, line 2: /);
  await page.getByRole('button', { name: 'Error in the script, line 2' }).press('Enter');
  await page.keyboard.press('Shift+End');
  await page.keyboard.type('2');
  await textOf(page, '#value').toBe('3');
  await textsOf(page, '.cm-lintRange, #problems li').toEqual([]);
});

test('a syntax error is reported once, and a fault that the run does not reach is a warning', async () => {
  const page = await open();
  await write(page, 'Script', '1\n[2 3]');
  await textsOf(page, '#problems button').toEqual(['Error in the script, line 2']);
  await write(page, 'Script', "if false { upcsae('a') } else { 7 }");
  await textOf(page, '#value').toBe('7');
  await textOf(page, '#script .cm-lintRange-warning >> nth=0').toBe('upcsae');
  await textOf(page, '#problems').toContain("did you mean 'upcase'?");
});

test('a fault in a text that the script parses is not blamed on the data', async () => {
  const page = await open();
  await write(page, 'Script', "\n\nparsejson('[1,,]')");
  await textsOf(page, '#problems button').toEqual(['Error in the script, line 3']);
});

test('a script has no files', async () => {
  const page = await open();
  await write(page, 'Script', "file('/notes.txt')");
  await textOf(page, '#problems').toContain('the playground has no files');
});

test('an error in the data is shown as such, with its line', async () => {
  const page = await open();
  await write(page, 'Data', '{\n  "a": 1,\n  "b": oops\n}');
  await textsOf(page, '#problems button').toEqual(['Error in the data, line 3']);
  await textOf(page, '#data .cm-line:has(.cm-lintRange-error)').toContain('oops');
  await write(page, 'Data', 'a: 1\nb: *nowhere\nc: 3');
  await textsOf(page, '#problems button').toEqual(['Error in the data, line 2']);
  await write(page, 'Data', '- 1');
  await textOf(page, '#problems').toMatch(/^Error in the data.*names and their values/);
});

test('values, logs and errors are text, never markup', async () => {
  const page = await open();
  const markup = '<img src=x><b>bold</b>';
  await write(page, 'Script', `notice('${markup}') '${markup}'`);
  await textOf(page, '#value').toBe(`'${markup}'`);
  await textOf(page, '#logs pre').toBe(markup);
  expect(await page.locator('main img[src], main b').count()).toBe(0);
  await write(page, 'Script', `fail('${markup}')`);
  await textOf(page, '#problems p').toBe(markup);
  expect(await page.locator('main img[src], main b').count()).toBe(0);
});

test('huge output is cut short', async () => {
  const page = await open();
  await write(
    page,
    'Script',
    "$big = sprintf('%1000000s', 'x')  notice($big)  range(1, 999).each |$n| { info($n) }  $big",
  );
  await textOf(page, '#value-cut').toBe('Cut short: 950,002 more characters.');
  await textOf(page, '#log-note').toBe('Cut short: 800 more messages.');
  expect((await page.locator('main').textContent()).length).toBeLessThan(70_000);
});

test('a runaway script ends at a limit', async () => {
  const page = await open();
  await write(page, 'Script', 'Integer[0, 100000000000].each |$n| { $n }');
  await textOf(page, '#problems').toMatch(/limit/);
});

test('a worker that hangs is replaced, and the page stays alive', async () => {
  const page = await open('hanging/');
  await write(page, 'Script', "'hang'");
  await textOf(page, '#problems').toContain('stopped after 5 seconds');
  await write(page, 'Script', '6 * 7');
  await textOf(page, '#value').toBe('42');
});

test('a newer edit does not wait for an older run', async () => {
  const page = await open('hanging/');
  await textOf(page, '#status').toMatch(/ ms$/);
  // With the page's clock stopped, the watchdog cannot be what frees the worker.
  await page.clock.install();
  await page.clock.pauseAt(Date.now() + 60_000);
  for (const script of ["'hang'", '6 * 7']) {
    await write(page, 'Script', script);
    await page.clock.runFor(200);
    await expect.poll(() => editor(page, 'Script').textContent()).toBe(script);
    await page.clock.runFor(200);
  }
  await textOf(page, '#value').toBe('42');
});

test('a worker that cannot be loaded is reported', async () => {
  await textOf(await open('incomplete/'), '#problems').toContain('could not be loaded');
});
