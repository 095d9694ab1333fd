import { expect, test } from 'vitest';
import { LIBRARIES } from '../src/functions/index.js';
import { hasAugeas, sampleHost } from './sample-host.js';
import { show } from './support.js';

const declarations = Object.values(LIBRARIES).flatMap((topics) => Object.values(topics).flat());

const host = sampleHost();
const runnable = declarations.filter(({ name }) => hasAugeas || name !== 'validate_augeas');

test.each(runnable)('the example of $name holds', ({ example: [code, result] }) => {
  expect(show(code, { host })).toBe(result);
});

test('no name is declared twice', () => {
  const names = declarations.flatMap(({ name, aliases = [] }) => [name, ...aliases]);
  expect(names.filter((name, index) => names.indexOf(name) !== index)).toEqual([]);
});
