import { fingerprint } from './value-map.js';
import { RichValue, type Value } from './value.js';

/** A value that never shows in messages, logs or printed output. */
export class Sensitive extends RichValue {
  // A private field stays hidden from `console.log` and `JSON.stringify` too.
  readonly #secret: Value;

  constructor(secret: Value) {
    super();
    this.#secret = secret;
  }

  get typeName(): string {
    return 'Sensitive';
  }

  unwrap(): Value {
    return this.#secret;
  }

  toString(): string {
    return 'Sensitive [value redacted]';
  }

  toJSON(): string {
    return this.toString();
  }

  override fingerprint(): string {
    return fingerprint(this.#secret);
  }
}
