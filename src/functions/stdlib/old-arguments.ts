import { rubyText } from '../../formats/ruby-text.js';
import { Regexp } from '../../values/regexp.js';
import { RichValue, type Value } from '../../values/value.js';

const PASSED_AS_TEXT = new Set(['SemVer', 'SemVerRange', 'Timespan', 'Timestamp']);

/**
 * An argument as Puppet hands it to a function of its old Ruby API: undef becomes `''`, and regular expressions,
 * versions and times become their text. What is inside an array or a hash is left alone.
 */
export function oldArgument(value: Value): Value {
  if (value === null) return '';
  if (value instanceof Regexp) return value.inspect();
  return value instanceof RichValue && PASSED_AS_TEXT.has(value.typeName) ? rubyText(value) : value;
}

/** The text that such a function makes of a value. */
export function oldText(value: Value): string {
  return typeof value === 'string' ? value : rubyText(oldArgument(value));
}

/** The first match of an anchored pattern in any line: stdlib looks at lines where it means the whole text. */
export function matchLine(text: string, pattern: RegExp): RegExpExecArray | null {
  for (const line of text.split('\n')) {
    const match = pattern.exec(line);
    if (match) return match;
  }
  return null;
}
