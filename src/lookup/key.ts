import { raise } from '../diagnostics/error.js';
import { splitDottedKey } from '../values/dotted-key.js';
import { Hash } from '../values/hash.js';
import { kindName } from '../values/print.js';
import { isInteger, isList, type Integer, type Value } from '../values/value.js';

/** `ntp::servers.0` is the root `ntp::servers`, which the data holds, and a path into its value. */
export interface Key {
  readonly text: string;
  readonly root: string;
  readonly path: readonly (string | Integer)[];
}

const NO_PATH: Key['path'] = [];

export function plainKey(text: string): Key {
  return { text, root: text, path: NO_PATH };
}

export function parseKey(text: string): Key {
  if (!/[."']/.test(text)) return plainKey(text);
  const [root, ...path] =
    splitDottedKey(text) ??
    raise('evaluation', `the key '${text}' has an empty part or a stray quote`, {
      hint: `a part that holds a dot goes in quotes: hosts."example.com".port`,
    });
  return typeof root === 'string'
    ? { text, root, path }
    : raise('evaluation', `the key '${text}' starts with a number`);
}

export function moduleNameOf({ root }: Key): string | undefined {
  const end = root.indexOf('::');
  return end < 0 ? undefined : root.slice(0, end);
}

/** Follows the key's path into the value of its root. */
export function dig(key: Key, rootValue: Value | undefined): Value | undefined {
  let value = rootValue;
  for (const part of key.path) {
    if (value === undefined || value === null) return undefined;
    if (value instanceof Hash) value = value.get(part);
    else if (isList(value) && isInteger(part)) value = value[Number(part)];
    else raise('type-mismatch', `cannot read '${part}' of '${key.text}': expected a Hash, got ${kindName(value)}`);
  }
  return value;
}

/** The opposite of `dig`: a value of the root that has `leaf` at the key's path. */
export function bury(key: Key, leaf: Value): Value {
  return key.path.reduceRight<Value>((inner, part) => Hash.ofDistinct([part], [inner]), leaf);
}
