import { raise } from '../../diagnostics/error.js';
import type { Call } from '../../evaluator/function.js';
import { deferredCall } from '../../types/index.js';
import { descend, reserveList } from '../../values/budget.js';
import { Hash } from '../../values/hash.js';
import { Sensitive } from '../../values/sensitive.js';
import { isList, type Value } from '../../values/value.js';

/** The value with each Deferred in it replaced by its result, innermost first. Hash keys are left as they are. */
export function resolveDeferred(value: Value, call: Pick<Call, 'invoke' | 'variable'>, depth: number = 0): Value {
  if (value instanceof Sensitive) return new Sensitive(resolveDeferred(value.unwrap(), call, descend(depth, 0)));
  if (value instanceof Hash) {
    const inner = descend(depth, value.size);
    return value.mapValues((item) => resolveDeferred(item, call, inner));
  }
  const deferred = deferredCall(value);
  const items = deferred?.args ?? value;
  if (!isList(items)) return value;
  const inner = descend(depth, items.length);
  reserveList(items.length);
  const resolved = items.map((item) => resolveDeferred(item, call, inner));
  if (!deferred) return resolved;
  const { name } = deferred;
  if (!name.startsWith('$')) return call.invoke(name, resolved);
  const variable = call.variable(name.slice(1));
  if (variable === undefined) raise('unknown-variable', `a Deferred reads the unknown variable ${name}`);
  return resolved.length === 0 ? variable : call.invoke('dig', [variable, ...resolved]);
}
