import { mapped } from './arrays.js';
import { descend, reserveEntries, reserveList } from './budget.js';
import { Hash } from './hash.js';
import { Float, isList, type Value } from './value.js';

/** A Puppet value as plain JavaScript: undef is null, and a Hash is an object unless a key is not a string. */
export function toJavaScript(value: Value, depth: number = 0): unknown {
  if (typeof value !== 'object' || value === null) return value;
  if (isList(value)) {
    const inner = descend(depth, value.length);
    reserveList(value.length);
    return value.map((item) => (typeof item === 'object' ? toJavaScript(item, inner) : item));
  }
  if (value instanceof Hash) return hashToJavaScript(value, descend(depth, value.size));
  return value instanceof Float ? value.value : value.toJavaScript();
}

function hashToJavaScript(hash: Hash, depth: number): unknown {
  const { keys, values } = hash;
  reserveEntries(keys.length);
  if (!keys.every((key) => typeof key === 'string')) {
    return new Map(hash.map((key, item) => [toJavaScript(key, depth), toJavaScript(item, depth)]));
  }
  const object: Record<string, unknown> = {};
  keys.forEach((key, index) => {
    const value = toJavaScript(values[index], depth);
    // Assigning to `__proto__` would set the prototype.
    if (key !== '__proto__') object[key] = value;
    else Object.defineProperty(object, key, { value, enumerable: true, writable: true, configurable: true });
  });
  return object;
}

/** A copy that shares no collection with the host's input or the script's constants, so it can outlive the run. */
export function detach(value: Value, depth: number = 0): Value {
  if (typeof value !== 'object') return value;
  if (isList(value)) {
    const inner = descend(depth, value.length);
    reserveList(value.length);
    return mapped(value, (item) => detach(item, inner));
  }
  if (!(value instanceof Hash)) return value;
  const inner = descend(depth, value.size);
  const copy = (item: Value): Value => detach(item, inner);
  return Hash.ofDistinct(value.keys.map(copy), value.values.map(copy));
}
