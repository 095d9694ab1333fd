import { descend } from '../values/budget.js';
import { Hash } from '../values/hash.js';
import { Float, RichValue, isList, isNumeric, type Value } from '../values/value.js';
import { AliasType } from './alias.js';
import { ArrayType } from './arrays.js';
import { BOOLEAN, UNDEF } from './basic.js';
import { HashType } from './hashes.js';
import { richKinds } from './kinds.js';
import { NUMERIC } from './numbers.js';
import { STRING } from './strings.js';
import { Type, type Comparison } from './type.js';
import { VariantType } from './unions.js';

function isScalarData(value: Value): boolean {
  return typeof value !== 'object' || value instanceof Float;
}

class ScalarDataType extends Type {
  get name(): string {
    return 'ScalarData';
  }

  isInstance(value: Value): boolean {
    return isScalarData(value);
  }

  accepts(other: Type, comparison: Comparison): boolean {
    return other === this || STRING.accepts(other) || NUMERIC.accepts(other, comparison) || BOOLEAN.accepts(other);
  }
}

class ScalarType extends Type {
  get name(): string {
    return 'Scalar';
  }

  isInstance(value: Value): boolean {
    if (!(value instanceof RichValue)) return isScalarData(value);
    for (const { type, family } of richKinds()) if (family === 'Scalar' && type.isInstance(value)) return true;
    return false;
  }

  accepts(other: Type, comparison: Comparison): boolean {
    if (other === this || SCALAR_DATA.accepts(other, comparison)) return true;
    return richKinds().some(({ type, family }) => family === 'Scalar' && comparison.assignable(type, other));
  }
}

/** Data and RichData: some leaves, and arrays and hashes of the same. They are aliases, but print as names. */
class TreeType extends AliasType {
  constructor(
    name: string,
    leaves: () => Type[],
    keyType: () => Type,
    private readonly isKey: (key: Value) => boolean,
    private readonly isRichLeaf: (value: RichValue) => boolean,
  ) {
    super(name, () => new VariantType([...leaves(), UNDEF, new HashType(keyType(), this), new ArrayType(this)]));
  }

  // The same answer as the definition gives, without trying each of its members.
  override isInstance(value: Value, depth: number = 0): boolean {
    if (value === null || isScalarData(value)) return true;
    if (value instanceof RichValue) return this.isRichLeaf(value);
    if (value instanceof Hash && !value.keys.every(this.isKey)) return false;
    const items = isList(value) ? value : (value as Hash).values;
    const inner = descend(depth, items.length);
    for (let index = 0; index < items.length; index++) if (!this.isInstance(items[index], inner)) return false;
    return true;
  }

  override print(): string {
    return this.name;
  }
}

export const SCALAR_DATA: Type = new ScalarDataType();
export const SCALAR: Type = new ScalarType();

export const DATA: Type = new TreeType(
  'Data',
  () => [SCALAR_DATA],
  () => STRING,
  (key) => typeof key === 'string',
  () => false,
);

class RichDataKeyType extends AliasType {
  override print(): string {
    return this.name;
  }
}

export const RICH_DATA_KEY: Type = new RichDataKeyType('RichDataKey', () => new VariantType([STRING, NUMERIC]));

export const RICH_DATA: Type = new TreeType(
  'RichData',
  () => [SCALAR, ...richKinds().flatMap(({ type, family }) => (family === 'RichData' ? type : []))],
  () => new VariantType([STRING, NUMERIC]),
  (key) => typeof key === 'string' || isNumeric(key),
  (value) => richKinds().some(({ type, family }) => family !== 'Any' && type.isInstance(value)),
);
