import { Hash } from '../values/hash.js';
import { isList, type Value } from '../values/value.js';
import { ArrayType } from './arrays.js';
import { ANY, BOOLEAN } from './basic.js';
import { HashType } from './hashes.js';
import { IterableType } from './iterable.js';
import { INTEGER } from './numbers.js';
import { STRING } from './strings.js';
import type { Type } from './type.js';
import { OptionalType, VariantType, alternativesOf } from './unions.js';

// Most parameters take every value of some kinds. One bit for each kind makes that test a single `and`.

const OTHER = 32;

export function kindBit(value: Value): number {
  if (typeof value === 'string') return 1;
  if (typeof value === 'number') return 2;
  if (typeof value === 'boolean') return 4;
  return isList(value) ? 8 : value instanceof Hash ? 16 : OTHER;
}

/** The bits of the kinds whose every value is an instance of the type. */
export function kindsWithin(type: Type): number {
  if (type === ANY) return OTHER * 2 - 1;
  const kinds = [STRING, INTEGER, BOOLEAN, new ArrayType(), new HashType()];
  return kinds.reduce((bits, kind, index) => (isWithin(kind, type) ? bits | (1 << index) : bits), 0);
}

/** Only by name, since Puppet's rules of assignability promise more than its instance checks keep. */
function isWithin(kind: Type, type: Type): boolean {
  if (type instanceof VariantType || type instanceof OptionalType) {
    return alternativesOf(type)?.some((member) => isWithin(kind, member)) ?? false;
  }
  if (type instanceof IterableType && !type.element) return kind === STRING || kind.collectionSize !== undefined;
  return type.name === kind.name && type.fingerprint() === kind.fingerprint();
}
