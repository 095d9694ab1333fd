import { descend, reserveEntries } from '../values/budget.js';
import { Hash } from '../values/hash.js';
import { Float, isInteger, isList, type List, type Value } from '../values/value.js';
import { ArrayType, EMPTY_ARRAY, TupleType } from './arrays.js';
import { ANY, BooleanType, UNDEF, UNIT } from './basic.js';
import { DATA, RICH_DATA, SCALAR, SCALAR_DATA } from './data.js';
import { EMPTY_HASH, HashType, StructMember, StructType } from './hashes.js';
import { richKinds } from './kinds.js';
import { FloatType, IntegerType, NUMERIC } from './numbers.js';
import { exactly } from './size.js';
import { StringLiteralType } from './strings.js';
import type { Type } from './type.js';
import { VariantType } from './unions.js';
import { TypeType } from './wrappers.js';

/** `detailed` keeps each element's type, `reduced` finds one for all, and `generalized` drops ranges and sizes too. */
export type InferenceMode = 'detailed' | 'reduced' | 'generalized';

export function inferType(value: Value, mode: InferenceMode): Type {
  if (mode === 'detailed') return detailed(value, 0);
  return mode === 'reduced' ? reduced(value, 0) : generalize(reduced(value, 0));
}

export function generalize(type: Type): Type {
  return type.generalize();
}

function leafType(value: Value): Type {
  if (value === null) return UNDEF;
  if (typeof value === 'string') return new StringLiteralType(value);
  if (typeof value === 'boolean') return new BooleanType(value);
  if (isInteger(value)) return new IntegerType(value, value);
  if (value instanceof Float) return new FloatType(value.value, value.value);
  const type = richKinds().find((kind) => kind.type.isInstance(value))?.type ?? ANY;
  return type.typeOf?.(value) ?? type;
}

function detailed(value: Value, depth: number): Type {
  if (isList(value)) return value.length === 0 ? EMPTY_ARRAY : new TupleType(inferEach(value, depth, detailed));
  if (!(value instanceof Hash)) {
    const type = leafType(value);
    return type.detailedTypeOf?.(value) ?? type;
  }
  if (value.size === 0) return EMPTY_HASH;
  const { keys } = value;
  const types = inferEach(value.values, depth, detailed);
  if (keys.every((key): key is string => typeof key === 'string' && key !== '')) {
    return new StructType(keys.map((key, index) => new StructMember(key, types[index], false)));
  }
  return new HashType(VariantType.of(inferEach(keys, depth, detailed)), VariantType.of(types), exactly(value.size));
}

function reduced(value: Value, depth: number): Type {
  const common = (items: List): Type => commonOfAll(inferEach(items, depth, reduced));
  if (isList(value)) return value.length === 0 ? EMPTY_ARRAY : new ArrayType(common(value), exactly(value.length));
  if (!(value instanceof Hash)) return leafType(value);
  return value.size === 0 ? EMPTY_HASH : new HashType(common(value.keys), common(value.values), exactly(value.size));
}

function inferEach(items: List, depth: number, infer: (value: Value, depth: number) => Type): Type[] {
  const inner = descend(depth, items.length);
  reserveEntries(items.length);
  return items.map((item) => infer(item, inner));
}

const LONGEST_FOLD = 32;

/** Long lists are merged in halves, since adding to an Enum one string at a time is quadratic. */
function commonOfAll(types: readonly Type[]): Type {
  if (types.length <= LONGEST_FOLD) return types.reduce((a, b) => commonType(a, b));
  const middle = types.length >> 1;
  return commonType(commonOfAll(types.slice(0, middle)), commonOfAll(types.slice(middle)));
}

/** The narrowest type that Puppet finds for two. As there, Undef counts for nothing. */
export function commonType(a: Type, b: Type): Type {
  if (a === UNDEF || a === UNIT) return b;
  if (b === UNDEF || b === UNIT || a.isAssignableFrom(b)) return a;
  if (b.isAssignableFrom(a)) return b;
  if (a instanceof ArrayType && b instanceof ArrayType) return new ArrayType(commonType(a.element, b.element));
  if (a instanceof HashType && b instanceof HashType) {
    return new HashType(commonType(a.key, b.key), commonType(a.value, b.value));
  }
  if (a instanceof TypeType && b instanceof TypeType) return new TypeType(commonType(a.inner ?? ANY, b.inner ?? ANY));
  const coversBoth = (type: Type): boolean => type.isAssignableFrom(a) && type.isAssignableFrom(b);
  return a.widen?.(b) ?? [NUMERIC, SCALAR_DATA, SCALAR, DATA, RICH_DATA].find(coversBoth) ?? ANY;
}
