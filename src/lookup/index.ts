import { raise } from '../diagnostics/error.js';
import { listed } from '../diagnostics/wording.js';
import type { Call } from '../evaluator/function.js';
import { assertInstance, type Type } from '../types/index.js';
import { Hash } from '../values/hash.js';
import { quote } from '../values/print.js';
import type { Run } from '../evaluator/run.js';
import type { Value } from '../values/value.js';
import { Explanation } from './explanation.js';
import { moduleNameOf, plainKey } from './key.js';
import { layersOf } from './layers.js';
import { Search } from './search.js';

/** What `lookup` was asked. */
export interface Request {
  /** The first that has a value counts. */
  readonly names: readonly string[];
  readonly type?: Type | undefined;
  readonly merge?: Value | undefined;
  readonly overrides?: Hash | undefined;
  readonly defaults?: Hash | undefined;
  /** Gives the value when nothing else does. */
  readonly otherwise?: (() => Value) | undefined;
}

/** Automatic lookup of a class's parameter, by `class::name`. Undefined when no data has the key. */
export function lookupClassParameter(key: string, call: Call): Value | undefined {
  if (!call.run.settings.host.explainLookup) return new Search(call).find(key, null);
  return explained(call, (explanation) => new Search(call, undefined, undefined, explanation).find(key, null));
}

export function lookup(request: Request, call: Call): Value {
  if (!call.run.settings.host.explainLookup) return answer(request, call, undefined);
  return explained(call, (explanation) => answer(request, call, explanation));
}

/** The host gets the account even when the lookup fails, since that is when it is needed most. */
function explained<T>({ run }: Call, task: (explanation: Explanation) => T): T {
  const explanation = new Explanation();
  try {
    return task(explanation);
  } finally {
    run.budget.offTheClock(() => run.settings.host.explainLookup?.(explanation.lines.join('\n')));
  }
}

function answer(request: Request, call: Call, explanation: Explanation | undefined): Value {
  const { names, type, merge = null, overrides, defaults = Hash.EMPTY, otherwise } = request;
  const checked = (value: Value, subject: string): Value => {
    if (type) assertInstance(type, value, subject);
    return value;
  };
  const search = new Search(call, overrides, defaults, explanation);
  for (const name of names) {
    const value = search.find(name, merge);
    if (value !== undefined) return checked(value, `the value of '${name}'`);
  }
  for (const name of names) {
    const value = defaults.get(name);
    if (value !== undefined) return checked(value, `the default for '${name}'`);
  }
  return otherwise ? checked(otherwise(), 'the default value') : notFound(names);
}

export function notFound(names: readonly string[]): never {
  return raise('evaluation', `found no value for ${names.length > 0 ? listed(names.map(quote), 'or') : 'no keys'}`);
}

/** False when no layer has any data for the module that a key belongs to, so that none of its keys need be tried. */
export function mayHaveDataFor(key: string, run: Run): boolean {
  const { regular, fallback } = layersOf(run).routeFor(moduleNameOf(plainKey(key)));
  return regular.hierarchies.length > 0 || Boolean(fallback);
}
