import type { ArithmeticOperator } from '../parser/ast.js';
import { spendOnText } from './budget.js';
import { allocateBytes, decodeLatin1, encodeBase64, encodeUtf8 } from './bytes.js';
import { toNumber } from './numbers.js';
import { RichValue, isNumeric, type Value } from './value.js';

/** A sequence of bytes. It takes over the array that it is given, which must not change afterwards. */
export class Binary extends RichValue {
  constructor(readonly bytes: Uint8Array) {
    super();
  }

  static copyOf(bytes: Uint8Array): Binary {
    const copy = allocateBytes(bytes.length);
    copy.set(bytes);
    return new Binary(copy);
  }

  get typeName(): string {
    return 'Binary';
  }

  toString(): string {
    return encodeBase64(this.bytes);
  }

  override inspect(): string {
    return `Binary("${this.toString()}")`;
  }

  override toJavaScript(): Uint8Array {
    return Binary.copyOf(this.bytes).bytes;
  }

  override operate(operator: ArithmeticOperator, other: Value): Value | undefined {
    if (operator !== '+' || !(other instanceof Binary)) return undefined;
    const joined = allocateBytes(this.bytes.length + other.bytes.length);
    joined.set(this.bytes);
    joined.set(other.bytes, this.bytes.length);
    return new Binary(joined);
  }

  override contains(item: Value): boolean {
    spendOnText(this.bytes.length);
    if (isNumeric(item)) return this.bytes.includes(toNumber(item));
    const part = typeof item === 'string' ? encodeUtf8(item) : item instanceof Binary ? item.bytes : undefined;
    return part !== undefined && decodeLatin1(this.bytes).includes(decodeLatin1(part));
  }
}
