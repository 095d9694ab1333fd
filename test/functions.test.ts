import { expect, test } from 'vitest';
import { LIBRARIES } from '../src/functions/index.js';
import { show } from './support.js';

const declarations = Object.values(LIBRARIES).flatMap((topics) => Object.values(topics).flat());

test.each(declarations)('the example of $name holds', ({ example: [code, result] }) => {
  expect(show(code)).toBe(result);
});

test('no name is declared twice', () => {
  const names = declarations.flatMap(({ name, aliases = [] }) => [name, ...aliases]);
  expect(names.filter((name, index) => names.indexOf(name) !== index)).toEqual([]);
});
