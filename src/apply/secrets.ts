import { Hash } from '../values/hash.js';
import { toText } from '../values/print.js';
import { Sensitive } from '../values/sensitive.js';
import { isList, type Value } from '../values/value.js';

export const REDACTED = '[redacted]';

/** A program may print any part of a secret that it was given, in any form, so none of its output is safe to show. */
export function outputToShow(output: string, { sensitive }: { readonly sensitive: ReadonlySet<string> }): string {
  return sensitive.size > 0 && output !== '' ? '[output redacted]' : output;
}

/** The secrets of one resource, which are kept out of whatever is said about it. */
export class Secrets {
  /** The attributes that hold any. */
  readonly attributes = new Set<string>();
  private readonly texts = new Set<string>();

  /** An attribute's value with each Sensitive in it unwrapped, and noted. */
  reveal(attribute: string, value: Value, isSecret: boolean): Value {
    if (isSecret) this.attributes.add(attribute);
    if (value instanceof Sensitive) return this.reveal(attribute, value.unwrap(), true);
    if (isList(value)) return value.map((item) => this.reveal(attribute, item, isSecret));
    if (value instanceof Hash) return value.mapValues((item) => this.reveal(attribute, item, isSecret));
    if (isSecret && toText(value).trim() !== '') this.texts.add(toText(value).trim());
    return value;
  }

  /** Those of another resource too, such as the one that generated this one and gave it their unwrapped values. */
  inherit(other: Secrets): void {
    for (const text of other.texts) this.texts.add(text);
    for (const attribute of other.attributes) this.attributes.add(attribute);
  }

  /** For text that Poppet did not write, such as a provider's error or a command's output. */
  scrub(message: string): string {
    const longestFirst = [...this.texts].sort((a, b) => b.length - a.length);
    return longestFirst.reduce((text, secret) => text.replaceAll(secret, REDACTED), message);
  }
}
