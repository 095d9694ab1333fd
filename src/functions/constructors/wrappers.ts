import { parseType } from '../../types/index.js';
import { Sensitive } from '../../values/sensitive.js';
import type { Value } from '../../values/value.js';
import type { Constructors } from './constructor.js';

export const wrapperConstructors: Constructors = {
  Sensitive: { 'Any $value': ([value]: [Value]) => (value instanceof Sensitive ? value : new Sensitive(value)) },
  Type: { 'String[1] $text': ([text]: [string], call) => parseType(text, call.run.namespace) },
};
