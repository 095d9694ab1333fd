import { raise } from '../diagnostics/error.js';
import type { PuppetFunction } from '../evaluator/namespace.js';

/** Stands for a function that exists, but only in Ruby. Calling it says how to replace it. */
export function rubyFunction(name: string, path: string): PuppetFunction {
  const declaration = `[{ name: '${name}', signatures: { 'Any *$args': (args) => … } }]`;
  return {
    callProblem: () => undefined,
    invoke: () =>
      raise('unsupported', `${name}() is written in Ruby, which Poppet does not run: ${path}`, {
        hint: `supply it in JavaScript, with createEngine({ functions }) or in a file for --plugin:\n    export const functions = ${declaration};`,
      }),
  };
}
