import { DEFAULT_LIMITS, guarded } from '../values/budget.js';
import * as print from '../values/print.js';
import type { Value } from '../values/value.js';

/** A Puppet value in Puppet notation: `{'a' => [1, 1.0, undef]}`. */
export function inspect(value: Value): string {
  return guarded(DEFAULT_LIMITS, () => print.inspect(value));
}
