import fc from 'fast-check';
import { expect, it } from 'vitest';
import { createEngine as createBundledEngine } from '../dist/index.js';
import { dropCalls, dropMethods, keepMethods, replace, setBody } from '../scripts/build/edits.js';
import { createEngine } from '../src/index.js';

function outcome(engine, text) {
  try {
    return engine.parse(text);
  } catch ({ code, message, hint, range }) {
    return { code, message, hint, range };
  }
}

it('parses with the bundled part of chevrotain as with the whole of it', () => {
  const [bundled, whole] = [createBundledEngine(), createEngine()];
  const pieces =
    String.raw`$a f T 1 'b' " ${'${'} { } [ ] ( ) , ; : => = . / ? @ @(E) E | <| |> * + # /* */ é ${'\u3000'}
    if else case class define node function type inherits include`.split(/[ \n]+/);
  const texts = fc.array(fc.constantFrom(...pieces, '\n'), { maxLength: 8 }).map((parts) => parts.join(' '));
  const property = fc.property(texts, (text) => void expect(outcome(bundled, text)).toEqual(outcome(whole, text)));
  fc.assert(property, { seed: 5, numRuns: 4000 });
});

it.each([
  [replace('absent', ''), "exactly one 'absent'"],
  [replace('work()', ''), "exactly one 'work()'"],
  [setBody('this.work', ''), 'does not open a block'],
  [dropCalls('this.rest'), "a call of 'this.rest'"],
  [keepMethods('rest'), "a method 'rest'"],
  [dropMethods('rest'), "a method 'rest'"],
])('refuses an edit to a library that misses its place (%#)', (edit, message) => {
  expect(() => edit('class Mill {\n    work() {\n        this.work();\n    }\n}\n')).toThrow(message);
});
