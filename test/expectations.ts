import { expect } from 'vitest';
import { PoppetError } from '../src/index.js';
import { isIncomplete } from '../src/parser/index.js';
import { show } from './support.js';

function outcome(code, options) {
  try {
    return show(code, options);
  } catch (error) {
    if (!(error instanceof PoppetError)) throw error;
    return `error[${error.code}]: ${error.message}`;
  }
}

/**
 * Runs Puppet code in which `CODE # => RESULT` states a value in Puppet notation, or `error[code]` and perhaps the
 * start of the message. A checked line sees the unchecked lines and the assignments before it.
 */
export function checkExpectations(text, options) {
  let earlier = '';
  for (const line of text.split('\n')) {
    const [, code, expected] = /^(.*?)\s*# => (.*)$/.exec(line) ?? [];
    if (expected === undefined) {
      earlier += `${line}\n`;
      continue;
    }
    // The line may end an expression that began on earlier lines.
    let start = earlier.length;
    while (isIncomplete(earlier.slice(0, start))) start = earlier.lastIndexOf('\n', start - 2) + 1;
    const checked = earlier.slice(start) + code;
    earlier = earlier.slice(0, start);
    const actual = outcome(`${earlier}${checked}\n`, options);
    const isError = expected.startsWith('error[');
    expect.soft(isError ? actual.slice(0, expected.length) : actual, checked).toBe(expected);
    if (!isError && /^[$[][^=]*\s=\s/.test(checked)) earlier += `${checked}\n`;
  }
  if (!text.includes('# => ')) expect(outcome(text, options)).not.toMatch(/^error\[/);
}
