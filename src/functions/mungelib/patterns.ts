import { toList } from '../../values/lists.js';
import { toText } from '../../values/print.js';
import { Regexp } from '../../values/regexp.js';
import type { Value } from '../../values/value.js';

export const PATTERNS = 'Variant[String, Regexp, Array[Variant[String, Regexp]]]';

export type KeyTest = (key: Value) => boolean;

/** Whether a key matches any of the patterns. A key that is not a string is matched as its text. */
export function matcherOf(patterns: Value): KeyTest {
  const regexps = toList(patterns).map((each) => (each instanceof Regexp ? each : Regexp.from(toText(each))));
  return (key) => regexps.some((regexp) => regexp.test(toText(key)));
}
