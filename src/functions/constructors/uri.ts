import type { Hash } from '../../values/hash.js';
import { URI_PARTS, Uri } from '../../values/uri.js';
import { buildUri } from '../../values/uri/syntax.js';
import type { Constructors } from './constructor.js';

const MEMBERS = URI_PARTS.map((part) => `Optional[${part}] => ${part === 'port' ? 'Integer[0]' : 'String[1]'}`);

export const uriConstructors: Constructors = {
  URI: {
    'String[1] $text': ([text]: [string]) => Uri.parse(text),
    [`Struct[{${MEMBERS.join(', ')}}] $parts`]: ([hash]: [Hash]) =>
      new Uri(buildUri(Object.fromEntries(URI_PARTS.map((part) => [part, hash.get(part)])))),
  },
};
