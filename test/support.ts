import { expect, test } from 'vitest';
import { PoppetError, createEngine, inspect } from '../src/index.js';

/** What a program gives, in Puppet notation. */
export function show(code, { variables, facts, node, ...options } = {}) {
  return inspect(createEngine(options).compile(code).run({ variables, facts, node }).value);
}

/** The PoppetError that a task throws. A task may be a program's text. */
export function failure(task, options) {
  try {
    if (typeof task === 'string') show(task, options);
    else task();
  } catch (error) {
    if (error instanceof PoppetError) return error;
    throw error;
  }
  return expect.fail(`expected an error from: ${task}`);
}

/** A test for each `[code, result in Puppet notation]`. */
export function gives(cases, options) {
  test.each(cases)('%s gives %s', (code, result) => expect(show(code, options)).toBe(result));
}

/** A test for each `[code, error code, part of the message]`. */
export function fails(cases, options) {
  test.each(cases)('%s fails as %s', (code, errorCode, words = '') => {
    const error = failure(code, options);
    expect([error.code, error.message]).toEqual([errorCode, expect.stringContaining(words)]);
  });
}
