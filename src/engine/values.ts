import { raise } from '../diagnostics/error.js';
import { DEFAULT_LIMITS, guarded } from '../values/budget.js';
import * as print from '../values/print.js';
import * as conversion from '../values/to-javascript.js';
import { Float, type Value } from '../values/value.js';

/** A Puppet value in Puppet notation: `{'a' => [1, 1.0, undef]}`. */
export function inspect(value: Value): string {
  return guarded(DEFAULT_LIMITS, () => print.inspect(value));
}

/** A Puppet value, such as `run().value`, as the plain JavaScript that `evaluate` would give. */
export function toJavaScript(value: Value): unknown {
  return guarded(DEFAULT_LIMITS, () => conversion.toJavaScript(value));
}

/** Passes a number as a Float even when it is whole. A bare `2` would be an Integer. */
export function float(value: number): Value {
  return typeof value === 'number' ? new Float(value) : raise('input', 'float() takes a number');
}
