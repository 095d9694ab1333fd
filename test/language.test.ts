import { readFileSync, readdirSync } from 'node:fs';
import { test } from 'vitest';
import { checkExpectations } from './expectations.js';

// A blank line starts a new program.
test.each(readdirSync('test/scripts'))('%s', (name) => {
  for (const program of readFileSync(`test/scripts/${name}`, 'utf8').split('\n\n')) checkExpectations(program);
});
