import { readFileSync, readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { poppet } from './command.js';

// Each example's header gives the command that runs it.
test.each(readdirSync('examples').filter((name) => name.endsWith('.pp')))('%s', async (name) => {
  const [, command] = /^# +poppet (.*)$/m.exec(readFileSync(`examples/${name}`, 'utf8'));
  const { status, stdout, stderr } = poppet(command.split(' '));
  expect(status, stderr).toBe(0);
  await expect(stderr + stdout).toMatchFileSnapshot(`golden/examples/${name}.txt`);
});
