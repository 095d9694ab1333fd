import { expect, test } from 'vitest';
import { editor, textOf, textsOf, usePlayground, write } from './support.js';

const open = usePlayground();

test('Puppet is highlighted', async () => {
  const page = await open();
  const cases = [
    ['$a / 2 / $b  $a =~ /x#y/', 'regexp', ['/x#y/']],
    ['case $a { 1: { 2 } /b/: { 3 } }', 'regexp', ['/b/']],
    ["Array[Stdlib::Port] 'Not' # Nor", 'type', ['Array', 'Stdlib::Port']],
    ['"a ${h[{ 1 => "${c}" }]} $d \\$e" \'$f\'', 'variable', ['h', 'c', '$d']],
    ['[@(A), @("B"/n), $x]\n  $no\n  | A\n  ${yes}\n  |- B\n$after', 'variable', ['$x', 'yes', '$after']],
    ["@(END)\nif # it's\nEND\n1", 'string', ["if # it's"]],
    ['/* a\n$b */ "#" # c', 'comment', ['/* a', '$b */', '# c']],
    ['if $a.type { upcase(iffy) }', 'function', ['type', 'upcase']],
  ];
  for (const [script, kind, expected] of cases) {
    await write(page, 'Script', script);
    await textsOf(page, `#script .token-${kind}`).toEqual(expected);
  }
});

/** Enter is ignored for a moment after the list opens. */
async function accept(page) {
  await page.waitForTimeout(200);
  await page.keyboard.press('Enter');
}

test('functions complete, with their signature and help', async () => {
  const page = await open();
  await write(page, 'Script', "'a'");
  await page.keyboard.type('.upca');
  await textOf(page, '[role=option][aria-selected]').toMatch(/^upcase\(.*\$/);
  await textOf(page, '.cm-completionInfo').toContain('# =>');
  await accept(page);
  await textOf(page, '#value').toBe("'A'");
});

test("the script's own functions complete, with their comment", async () => {
  const page = await open();
  await write(page, 'Script', '$a = 1\n# Twice as much.\nfunction doubled(Integer $n) { $n * 2 }\n[1, ');
  await page.keyboard.type('doub');
  await textOf(page, '[role=option][aria-selected]').toBe('doubled(Integer $n)');
  await textOf(page, '.cm-completionInfo').toContain('Twice as much.');
});

test("the data's variables and keys complete", async () => {
  const page = await open();
  await write(page, 'Data', 'server: { name: alpha, port: 80 }');
  await write(page, 'Script', '');
  await page.keyboard.type('$serve');
  await textOf(page, '[role=option][aria-selected]').toBe('$server');
  await accept(page);
  await page.keyboard.type("['p");
  await textsOf(page, '[role=option]').toEqual(["'port'"]);
  await accept(page);
  await textOf(page, '#script .cm-content').toBe("$server['port']");
  await textOf(page, '#value').toBe('80');
});

async function linkTo(script, data) {
  const page = await open('play/', { permissions: ['clipboard-read', 'clipboard-write'] });
  await write(page, 'Script', script);
  await write(page, 'Data', data);
  await page.getByRole('radio', { name: 'Puppet' }).press('ArrowRight');
  await page.getByRole('button', { name: 'Copy link' }).press('Enter');
  await textOf(page, '#message').toContain('Copied');
  return page.evaluate(() => navigator.clipboard.readText());
}

test('a link holds the script, the data and the format, compressed', async () => {
  const link = await linkTo(`"é😀\${n}" # ${'padding '.repeat(500)}`, 'n: 1.0');
  expect(link.length).toBeLessThan(300);
  const page = await open(link);
  await textOf(page, '#value').toBe('"é😀1.0"');
  await write(page, 'Script', '2');
  await expect.poll(() => page.url()).not.toContain('#');
});

test('a damaged link gives a message and loses nothing', async () => {
  const link = await linkTo('1 + $n', 'n: 1');
  const page = await open();
  await write(page, 'Script', "'my work'");
  await textOf(page, '#value').toBe("'my work'");
  const middle = link.length - 20;
  const altered = link.slice(0, middle) + (link[middle] === 'A' ? 'B' : 'A') + link.slice(middle + 1);
  for (const damaged of [link.slice(0, -8), altered, link.replace(/#.*/, '#%%%')]) {
    await page.goto('about:blank');
    await page.goto(damaged);
    await textOf(page, '#message').toContain('damaged');
    await textOf(page, '#value').toBe("'my work'");
    expect(page.url()).toBe(damaged);
  }
});

test('your script outlasts a link, an example and a reload', async () => {
  const link = await linkTo('1 + $n', 'n: 1');
  const page = await open();
  await write(page, 'Script', "'my work'");
  await textOf(page, '#value').toBe("'my work'");
  await page.goto(link);
  await textOf(page, '#value').toBe('2');
  await page.getByLabel('Example').selectOption('menu.pp');
  await textOf(page, '#value').toContain('/docs/install');
  await page.getByLabel('Example').selectOption('Your script');
  await textOf(page, '#value').toBe("'my work'");
  await page.reload();
  await textOf(page, '#value').toBe("'my work'");
});

test('Tab visits every control in order, and each shows that it has the focus', async () => {
  const page = await open();
  const stops = [
    [page.getByLabel('Example'), '#examples'],
    [page.getByRole('button', { name: 'Copy link' }), '#share'],
    [editor(page, 'Script'), '.script'],
    [page.getByRole('radio', { name: 'Puppet' }), ':checked + span'],
    [page.getByRole('group', { name: 'Output' }), '.result'],
    [editor(page, 'Data'), '.data'],
    [page.getByRole('group', { name: 'Log entries' }), '.logs'],
  ];
  const outline = (node) => `${getComputedStyle(node).outlineStyle} ${getComputedStyle(node).outlineWidth}`;
  for (const [control, ring] of stops) {
    await page.keyboard.press('Tab');
    expect(await control.evaluate((node) => node === document.activeElement), ring).toBe(true);
    await expect.poll(() => page.locator(ring).evaluate(outline)).toBe('solid 2px');
  }
});

test('nothing sticks out at phone width', async () => {
  const page = await open('play/', { viewport: { width: 320, height: 640 }, isMobile: true });
  await write(page, 'Script', `notice('${'x'.repeat(300)}') fail('${'y'.repeat(300)}')`);
  await textOf(page, '#problems').toContain('yyy');
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(320);
  for (const part of await page.locator('.pane, #formats, #share, #examples').all()) {
    const { x, width } = await part.boundingBox();
    expect(x + width).toBeLessThanOrEqual(320);
  }
});

function luminance(color) {
  const linear = (part) => (part <= 0.04045 ? part / 12.92 : ((part + 0.055) / 1.055) ** 2.4);
  const [red, green, blue] = color.match(/\d+/g).map((part) => linear(part / 255));
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue;
}

test.each(['light', 'dark'])('text has a contrast of at least 4.5 in the %s scheme', async (colorScheme) => {
  const page = await open('play/', { colorScheme });
  await textOf(page, '#status').toMatch(/ ms$/);
  const background = luminance(
    await page.locator('.script').evaluate((node) => getComputedStyle(node).backgroundColor),
  );
  expect(background > 0.5).toBe(colorScheme === 'light');
  const colors = await page.locator('main *').evaluateAll((nodes) => nodes.map((node) => getComputedStyle(node).color));
  for (const color of new Set(colors)) {
    const [darker, lighter] = [background, luminance(color)].sort((a, b) => a - b);
    expect((lighter + 0.05) / (darker + 0.05), color).toBeGreaterThanOrEqual(4.5);
  }
});
