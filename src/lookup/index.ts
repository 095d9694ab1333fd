import type { Call } from '../evaluator/function.js';
import type { Value } from '../values/value.js';

/** Automatic lookup of a class's parameter, by `class::name`. Undefined when no data has the key. */
export function lookupClassParameter(_key: string, _call: Call): Value | undefined {
  return undefined;
}
