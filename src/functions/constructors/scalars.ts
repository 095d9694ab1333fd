import { parseType } from '../../types/index.js';
import { Hash } from '../../values/hash.js';
import { Regexp } from '../../values/regexp.js';
import { Sensitive } from '../../values/sensitive.js';
import type { Value } from '../../values/value.js';
import { convertToString } from '../formatting/string-conversion.js';
import type { Constructors } from './constructor.js';

export const scalarConstructors: Constructors = {
  String: {
    'Any $from, StringFormats $formats?': ([from, formats]: [Value, Value?]) =>
      convertToString(from, typeof formats === 'string' || formats instanceof Hash ? formats : undefined),
  },
  Regexp: {
    'String $source, Boolean $escape?': ([source, escape]: [string, boolean?]) =>
      Regexp.from(escape ? Regexp.escape(source) : source),
  },
  Sensitive: { 'Any $value': ([value]: [Value]) => new Sensitive(value) },
  Type: { 'String[1] $text': ([text]: [string], call) => parseType(text, call.run.namespace) },
};
