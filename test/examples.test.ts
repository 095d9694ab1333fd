import { spawnSync } from 'node:child_process';
import { readFileSync, readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { CLI } from './command.js';

// An example's header gives the command that runs it.
const examples = readdirSync('examples', { recursive: true })
  .filter((path) => /\.(pp|js)$/.test(path))
  .map((path) => [path, /^(?:#|\/\/) {3}(poppet|node) (.*)$/m.exec(readFileSync(`examples/${path}`, 'utf8'))])
  .filter(([, command]) => command);

test.each(examples)('%s', async (path, [, program, words]) => {
  const args = [...(program === 'poppet' ? [CLI] : []), ...words.split(' ')];
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { encoding: 'utf8' });
  expect(status, stderr).toBe(0);
  await expect(stderr + stdout).toMatchFileSnapshot(`golden/examples/${path.replaceAll('/', '-')}.txt`);
});
