import { descend } from '../values/budget.js';
import { Hash } from '../values/hash.js';
import { Regexp } from '../values/regexp.js';
import { DEFAULT, RichValue, isList, type Value } from '../values/value.js';
import { Output } from './output.js';
import { rubyNotation } from './ruby-text.js';

/** Where a language's literals differ from those of the others. */
export interface Language {
  readonly undef: string;
  readonly true: string;
  readonly false: string;
  readonly afterKey: string;
}

export const PYTHON: Language = { undef: 'None', true: 'True', false: 'False', afterKey: ': ' };
export const RUBY: Language = { undef: 'nil', true: 'true', false: 'false', afterKey: ' => ' };

function tagged(type: string, content: Value): Hash {
  return Hash.ofDistinct(['__ptype', '__pvalue'], [type, content]);
}

/** What plain data lacks becomes a hash that names its type, as in Puppet's rich data format. */
function asData(value: Value): Exclude<Value, RichValue> {
  if (value instanceof Hash) {
    return value.keys.every((key) => typeof key === 'string') ? value : tagged('Hash', value.entries().flat());
  }
  if (!(value instanceof RichValue)) return value;
  if (value === DEFAULT) return Hash.ofDistinct(['__ptype'], ['Default']);
  return tagged(value.typeName, value instanceof Regexp ? value.source : value.toString());
}

/** A value as source code, on one line. Strings have Ruby's escapes in both languages, as in stdlib. */
export function writeLiteral(subject: Value, language: Language): string {
  const output = new Output(subject);
  const write = (given: Value, depth: number): void => {
    const value = asData(given);
    if (value === null) return output.write(language.undef);
    if (typeof value === 'boolean') return output.write(value ? language.true : language.false);
    if (!isList(value) && !(value instanceof Hash)) return output.write(rubyNotation(value));
    const items = isList(value) ? value : value.values;
    const inner = descend(depth, items.length);
    output.write(isList(value) ? '[' : '{');
    items.forEach((item, index) => {
      if (index > 0) output.write(', ');
      if (!isList(value)) output.write(rubyNotation(value.keys[index]) + language.afterKey);
      write(item, inner);
    });
    output.write(isList(value) ? ']' : '}');
  };
  write(subject, 0);
  return output.finish();
}
