import { ObjectValue, Type } from '../types/index.js';
import { descend } from '../values/budget.js';
import { Hash } from '../values/hash.js';
import { toNumber } from '../values/numbers.js';
import { Regexp } from '../values/regexp.js';
import { Sensitive } from '../values/sensitive.js';
import { DEFAULT, RichValue, isList, isNumeric, type Value } from '../values/value.js';
import { referenceOf, referenceText } from './references.js';

/** A value as it stands in Puppet's catalog JSON, where what JSON lacks is an object with a `__ptype`. */
export function toRichData(value: Value, depth: number = 0): unknown {
  if (isNumeric(value)) return toNumber(value);
  if (isList(value)) {
    const inner = descend(depth, value.length);
    return value.map((item) => toRichData(item, inner));
  }
  if (value instanceof Hash) {
    const inner = descend(depth, value.size);
    const isPlain = value.keys.every((key) => typeof key === 'string' && key !== '__ptype');
    const entries = value.map((key, item) => [toRichData(key, inner), toRichData(item, inner)]);
    return isPlain ? Object.fromEntries(entries) : { __ptype: 'Hash', __pvalue: entries.flat() };
  }
  return value instanceof RichValue ? tagged(value, depth) : value;
}

function tagged(value: RichValue, depth: number): unknown {
  const __ptype = value.typeName;
  if (value === DEFAULT) return { __ptype };
  if (value instanceof Sensitive) return { __ptype, __pvalue: toRichData(value.unwrap(), descend(depth, 0)) };
  if (value instanceof ObjectValue) return { __ptype, ...(toRichData(value.initializer, depth) as object) };
  const reference = value instanceof Type ? referenceOf(value) : undefined;
  if (reference) return referenceText(reference);
  return { __ptype, __pvalue: value instanceof Regexp ? value.source : value.toString() };
}
