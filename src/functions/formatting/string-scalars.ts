import { raise } from '../../diagnostics/error.js';
import { rubyNotation } from '../../formats/ruby-text.js';
import { Type } from '../../types/index.js';
import { Binary } from '../../values/binary.js';
import { reserveText } from '../../values/budget.js';
import { decodeLatin1, decodeStrictUtf8, encodeBase64Lines, encodeUrlBase64 } from '../../values/bytes.js';
import { capitalize, downcase } from '../../values/letter-case.js';
import { toNumber } from '../../values/numbers.js';
import { doubleQuote, kindName, quote, toText } from '../../values/print.js';
import { Regexp } from '../../values/regexp.js';
import { SemVer } from '../../values/semver.js';
import { SemVerRange } from '../../values/semver-range.js';
import { Sensitive } from '../../values/sensitive.js';
import { strip } from '../../values/text.js';
import { TimeValue } from '../../values/time.js';
import { Uri } from '../../values/uri.js';
import { DEFAULT, Float, isInteger, isNumeric, type Numeric, type RichValue, type Value } from '../../values/value.js';
import type { Format } from './format-map.js';
import { layOutText } from './layout.js';
import { FLOAT_LETTERS, INTEGER_LETTERS, formatFloating } from './number-format.js';
import { formatValue } from './sprintf.js';

const NUMBER_LETTERS = INTEGER_LETTERS + FLOAT_LETTERS;

export function wrongLetter(value: Value, { letter }: Format, letters: string): never {
  const hint = `it has ${Array.from(letters, (known) => `%${known}`).join(' ')}`;
  return raise('evaluation', `${kindName(value)} has no format %${letter}`, { hint });
}

const quotedIf = (isQuoted: boolean, text: string): string => (isQuoted ? `"${text}"` : text);

function refuseBracket(value: Value, { bracket }: Format): void {
  if (bracket) raise('evaluation', `the flag ${bracket} is for arrays and hashes, not for ${kindName(value)}`);
}

function formatNumber(value: Numeric, format: Format): string {
  refuseBracket(value, format);
  const { letter, layout } = format;
  if (FLOAT_LETTERS.includes(letter)) return formatFloating(toNumber(value), letter, layout);
  if (INTEGER_LETTERS.includes(letter) || letter === 'p') return formatValue(value, letter, layout);
  if (letter === 's') return layOutText(quotedIf(layout.alternate, toText(value)), layout);
  if (letter !== 'c' || value instanceof Float)
    wrongLetter(value, format, `${NUMBER_LETTERS}sp${isInteger(value) ? 'c' : ''}`);
  return layOutText(quotedIf(layout.alternate, formatValue(value, 'c', { ...layout, width: 0 })), layout);
}

const TEXT_CHANGES = new Map<string, (text: string) => string>([
  ['c', capitalize],
  [
    'C',
    (text) =>
      text
        .replace(/(?<!:)(?:::)+$/, '')
        .split('::')
        .map(capitalize)
        .join('::'),
  ],
  ['u', (text) => text.toUpperCase()],
  ['d', downcase],
  ['t', strip],
]);

function stringText(text: string, format: Format): string {
  const { letter, layout } = format;
  if (letter === 's' || (letter !== 'p' && !layout.alternate)) refuseBracket(text, format);
  if (letter === 's') return text;
  if (letter === 'p') return layout.alternate ? doubleQuote(text) : quote(text);
  const changed = (TEXT_CHANGES.get(letter) ?? wrongLetter(text, format, 'cCudtsp'))(text);
  return layout.alternate ? quote(changed) : changed;
}

function booleanText(value: boolean, format: Format): string {
  const { letter, layout } = format;
  if (letter === 's' || letter === 'p') return String(value);
  if (!'tTyY'.includes(letter)) wrongLetter(value, format, `tTyY${NUMBER_LETTERS}sp`);
  const word = 'tT'.includes(letter) ? String(value) : value ? 'yes' : 'no';
  const text = 'TY'.includes(letter) ? capitalize(word) : word;
  return layout.alternate ? text[0] : text;
}

function undefText(format: Format): string {
  const { letter, layout } = format;
  if (letter === 's' || letter === 'p') return quotedIf(layout.alternate, letter === 's' ? '' : 'undef');
  if (letter === 'n') return layout.alternate ? 'null' : 'nil';
  if (letter === 'u') return layout.alternate ? 'undefined' : 'undef';
  if (letter === 'v' || letter === 'V') return letter === 'v' ? 'n/a' : 'N/A';
  return NUMBER_LETTERS.includes(letter) ? 'NaN' : wrongLetter(null, format, `nuvV${NUMBER_LETTERS}sp`);
}

function defaultText(format: Format): string {
  if (!'dDsp'.includes(format.letter)) wrongLetter(DEFAULT, format, 'dDsp');
  return quotedIf(format.layout.alternate, format.letter === 'D' ? 'Default' : 'default');
}

function regexpText(value: Regexp, format: Format): string {
  refuseBracket(value, format);
  if (format.letter === 'p') return value.toString();
  if (format.letter !== 's') wrongLetter(value, format, 'sp');
  return format.layout.alternate ? quote(value.source) : value.source;
}

function typeText(type: Type, format: Format): string {
  refuseBracket(type, format);
  if (!'sp'.includes(format.letter)) wrongLetter(type, format, 'sp');
  return quotedIf(format.letter === 's' && format.layout.alternate, type.toString());
}

/** In double quotes, with each byte that is not printable ASCII as an escape. */
function escapedBytes(bytes: Uint8Array): string {
  reserveText(bytes.length * 4);
  return rubyNotation(decodeLatin1(bytes)).replace(/\\u00(..)|\\[^]|[\x80-\xff]/g, (found, code?: string) => {
    if (code) return `\\x${code}`;
    return found.length === 1 ? `\\x${found.charCodeAt(0).toString(16).toUpperCase()}` : found;
  });
}

function binaryText(value: Binary, format: Format): string {
  const { letter, layout } = format;
  if (letter === 's') {
    if (layout.alternate) return escapedBytes(value.bytes);
    return (
      decodeStrictUtf8(value.bytes) ?? raise('evaluation', 'the bytes are not UTF-8 text', { hint: 'use %#s or %B' })
    );
  }
  if (letter === 't' || letter === 'T') return quotedIf(layout.alternate, letter === 't' ? 'Binary' : 'BINARY');
  if (!'bBu'.includes(letter)) wrongLetter(value, format, 'bButTsp');
  const text = letter === 'B' ? value.toString() : (letter === 'b' ? encodeBase64Lines : encodeUrlBase64)(value.bytes);
  return layout.alternate ? rubyNotation(text) : text;
}

/** `%p` */
function notation(value: RichValue): string {
  if (value instanceof Sensitive) return rubyNotation(value);
  if (value instanceof SemVerRange) return value.normalized;
  return value instanceof SemVer ? value.toString() : value.inspect();
}

function formatRichValue(value: RichValue, format: Format): string {
  const { letter, layout } = format;
  if (value === DEFAULT) return layOutText(defaultText(format), layout);
  if (value instanceof Regexp) return layOutText(regexpText(value, format), layout);
  if (value instanceof Type) return layOutText(typeText(value, format), layout);
  if (value instanceof Binary) {
    refuseBracket(value, format);
    if (letter === 'p') return `Binary("${layOutText(value.toString(), layout)}")`;
    return layOutText(binaryText(value, format), layout);
  }
  if (value instanceof TimeValue && !'sp'.includes(letter)) {
    return formatNumber(FLOAT_LETTERS.includes(letter) ? new Float(value.seconds) : value.wholeSeconds, format);
  }
  if (!'sp'.includes(letter)) wrongLetter(value, format, 'sp');
  if (value instanceof Uri && letter === 'p') return value.inspect();
  if (value instanceof Uri && layout.alternate) return layOutText(quote(value.toString()), layout);
  return layOutText(letter === 's' ? value.toString() : notation(value), layout);
}

/** `String(value, format)` for all but arrays and hashes. */
export function formatScalar(value: null | boolean | string | Numeric | RichValue, format: Format): string {
  const { letter, layout } = format;
  if (isNumeric(value)) return formatNumber(value, format);
  if (typeof value === 'string') return layOutText(stringText(value, format), layout);
  if (value === null) return layOutText(undefText(format), layout);
  if (typeof value !== 'boolean') return formatRichValue(value, format);
  if (NUMBER_LETTERS.includes(letter)) return formatNumber(Number(value), format);
  return layOutText(booleanText(value, format), layout);
}
