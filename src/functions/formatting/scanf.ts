import { raise } from '../../diagnostics/error.js';
import { spend } from '../../values/budget.js';
import { fitsInteger } from '../../values/numbers.js';
import { preview } from '../../values/print.js';
import { Regexp } from '../../values/regexp.js';
import { sliceText } from '../../values/text.js';
import { Float, type Value } from '../../values/value.js';
import { integerInRadix, realNumber, wholeNumber } from '../stdlib/ruby-numbers.js';
import { remembering } from '../../values/remembering.js';

/** One step of a format: a literal text or a conversion. */
interface Field {
  readonly skipsSpace: boolean;
  /** The start of `rest` that belongs to the field, or undefined if it is not there. */
  take(rest: string): string | undefined;
  /** Absent where nothing is kept. */
  readonly convert?: ((text: string) => Value) | undefined;
}

const FIELD = /([\t-\r ]?)%(?:%|(\*?)(\d*)(\[\[:\w+:\]\]|\[[^\]]*\]|[ac-gioxus]))|[^%\t-\r ]+/iy;
const WORD = /^[^\t-\r ]+/;
const FLOAT = /^[-+]?(?:0x(?:\.[\da-f]+|[\da-f]+(?:\.[\da-f]*)?)p[-+]?\d+|\d*\.\d*(?:e[-+]?\d+)?|\d+)/i;
const INTEGERS = new Map<string, readonly [pattern: RegExp, radix?: number]>([
  ['d', [/^[-+]?\d+/, 10]],
  ['u', [/^[-+]?\d+/, 10]],
  ['o', [/^[-+]?[0-7]+/, 8]],
  ['x', [/^[-+]?(?:0x)?[\da-f]+/i, 16]],
  ['X', [/^[-+]?(?:0x)?[\da-f]+/i, 16]],
  ['i', [/^[-+]?(?:0x[\da-f]+|0[0-7]+|[1-9]\d*)/i]],
]);
/** With a width, `%i` reads a lone zero, and no lone digit with a sign. */
const NARROW_INTEGER = /^(?:[-+]?(?:0x[\da-f]+|0[0-7]+|[1-9]\d+)|\d)/i;

const asText = (text: string): string => text;

function asInteger(text: string, radix: number | undefined): Value {
  const value = radix === undefined ? wholeNumber(text) : integerInRadix(text, radix);
  return value !== undefined && fitsInteger(value)
    ? value
    : raise('evaluation', `${preview(text)} does not fit an Integer`);
}

function asFloat(text: string): Float {
  const whole = /x.*p/i.test(text) ? realNumber(text.replace(/x\./i, 'x0.').replace(/\.p/i, 'p')) : undefined;
  const start = parseFloat(text.replace(/(?<=\d)_(?=\d)/g, ''));
  return whole ?? new Float(Number.isNaN(start) ? 0 : start);
}

function literal(text: string): Field {
  return { skipsSpace: true, take: (rest) => (rest.startsWith(text) ? text : undefined) };
}

function conversion(letter: string, width: number | undefined): Omit<Field, 'skipsSpace'> {
  const within = (rest: string): string => (width === undefined ? rest : sliceText(rest.slice(0, width * 2), 0, width));
  const taking = (pattern: RegExp) => (rest: string) => pattern.exec(within(rest))?.[0];
  if (letter[0] === '[') {
    const run = Regexp.from(`\\A${letter}+`);
    return { take: (rest) => run.exec(within(rest))?.groups[0], convert: asText };
  }
  if (letter === 's') return { take: taking(WORD), convert: asText };
  if (letter === 'c') return { take: taking(width === undefined ? /^[^]/u : /^[^]+/), convert: asText };
  if (/[aefg]/i.test(letter)) {
    const take =
      width === undefined
        ? taking(FLOAT)
        : (rest: string) => (/^[-+]?[\d.]/.test(rest) ? taking(WORD)(rest) : undefined);
    return { take, convert: asFloat };
  }
  const [pattern, radix] = INTEGERS.get(letter) ?? [];
  if (!pattern) return { take: () => undefined };
  const take = taking(letter === 'i' && width !== undefined ? NARROW_INTEGER : pattern);
  return { take, convert: (text) => asInteger(text, radix) };
}

const parseFormat = remembering((format): readonly Field[] => {
  const fields: Field[] = [];
  for (let at = 0; at < format.length;) {
    FIELD.lastIndex = at;
    const [whole, space, star, digits, letter] = FIELD.exec(format) ?? [];
    if (whole === undefined && format[at] === '%') spend(format.length - at);
    // Space before a literal text means nothing, and nor does a stray percent sign.
    at += whole?.length ?? 1;
    if (whole === undefined) continue;
    if (letter === undefined) fields.push(literal(space === undefined ? whole : '%'));
    else {
      const { take, convert } = conversion(letter, digits ? Number(digits) : undefined);
      const skipsSpace = letter === 'c' ? space !== '' : letter[0] !== '[' || star !== '';
      fields.push({ skipsSpace, take, convert: star ? undefined : convert });
    }
  }
  return fields;
});

/** The values that the format's conversions read, up to the first part that does not match. */
export function scanf(text: string, format: string): Value[] {
  const values: Value[] = [];
  let rest = text;
  for (const { skipsSpace, take, convert } of parseFormat(format)) {
    spend(1);
    if (skipsSpace) rest = rest.slice(rest.search(/[^\t-\r ]|$/));
    const found = take(rest);
    if (found === undefined) break;
    if (convert) values.push(convert(found));
    rest = rest.slice(found.length);
  }
  return values;
}
