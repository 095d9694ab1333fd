import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { CLI } from './command.js';
import { checkExpectations } from './expectations.js';
import { sampleHost } from './sample-host.js';

const PAGES = ['README.md', ...readdirSync('docs').map((name) => `docs/${name}`)].filter((page) =>
  page.endsWith('.md'),
);

/** `$ command` lines, which go on after `> `, each followed by its output. `…` in the output stands for anything. */
function checkConsole(text) {
  for (const exchange of text.split(/^\$ /m).slice(1)) {
    const [, command, output] = /^(.*(?:\n> .*)*)\n([^]*)$/.exec(exchange);
    const script = `poppet() { "${process.execPath}" "${CLI}" "$@"; }\n{ ${command.replaceAll('\n> ', '\n')}\n} 2>&1`;
    const { stdout } = spawnSync('sh', ['-c', script], { encoding: 'utf8' });
    const parts = output.trim().split('…');
    const pattern = parts.map((part) => part.trim().replace(/[$()*+.?[\\\]^{|}]/g, '\\$&')).join('[^]*');
    if (parts.length === 1) expect(stdout.trim(), command).toBe(parts[0]);
    else expect(stdout.trim(), command).toMatch(new RegExp(`^${pattern}$`));
  }
}

/** A module in which `expression; // => value` is an assertion. */
async function checkModule(text, name) {
  const assertions = text.replace(/^(\s*)(\S.*); \/\/ => (.*)$/gm, '$1expect($2).toEqual($3);');
  const file = resolve('test/.scratch', `${name.replace(/\W/g, '-')}.ts`);
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, `import { expect } from 'vitest';\n${assertions}`);
  onTestFinished(() => rmSync(file));
  await import(file);
}

const CHECKERS = {
  puppet: (text) => checkExpectations(text, { host: sampleHost() }),
  console: checkConsole,
  ts: checkModule,
};

describe.each(PAGES)('%s', (page) => {
  const markdown = readFileSync(page, 'utf8');

  for (const { 1: language, 2: text, index } of markdown.matchAll(/^```(puppet|console|ts)\n([^]*?)^```$/gm)) {
    const line = markdown.slice(0, index).split('\n').length;
    test(`the ${language} example at line ${line} holds`, () => CHECKERS[language](text, `${page}-${line}`));
  }

  test('links lead to files that exist', () => {
    const prose = markdown.replace(/^```[^]*?^```$|`[^`\n]*`/gm, '');
    const targets = Array.from(prose.matchAll(/\]\((?!https?:|#)([^)#]+)/g), (link) => link[1]);
    expect(targets.filter((target) => !existsSync(join(dirname(page), target)))).toEqual([]);
  });
});
