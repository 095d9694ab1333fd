import { Binary } from '../values/binary.js';
import type { Value } from '../values/value.js';
import { Type } from './type.js';

export class BinaryType extends Type {
  get name(): string {
    return 'Binary';
  }

  isInstance(value: Value): boolean {
    return value instanceof Binary;
  }

  accepts(other: Type): boolean {
    return other instanceof BinaryType;
  }
}
