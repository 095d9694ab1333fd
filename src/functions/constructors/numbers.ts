import { raise } from '../../diagnostics/error.js';
import type { Body } from '../../evaluator/function.js';
import type { Hash } from '../../values/hash.js';
import { fitsInteger, parseNumeric, toNumber } from '../../values/numbers.js';
import { describe } from '../../values/print.js';
import { TimeValue } from '../../values/time.js';
import { DEFAULT, Float, isNumeric, type Integer, type Numeric, type Value } from '../../values/value.js';
import { integerInRadix, realNumber, wholeNumber } from '../stdlib/ruby-numbers.js';
import type { Constructors } from './constructor.js';

function unconvertible(value: Value, target: string): never {
  return raise('type-mismatch', `${describe(value)} cannot be converted to ${target}`);
}

function fitting(whole: Integer, source: Value): Integer {
  return fitsInteger(whole) ? whole : raise('evaluation', `${describe(source)} does not fit an Integer's 64 bits`);
}

const withoutSpaces = (text: string): string => text.replace(/\s+/, '');
const isBinaryText = (text: string): boolean => /^0b/i.test(text);

function makeInteger([from, radix = DEFAULT, abs = false]: [Value, Value?, boolean?]): Integer {
  let whole: Integer | undefined;
  if (from instanceof TimeValue) whole = from.wholeSeconds;
  else if (typeof from !== 'string') whole = typeof from === 'boolean' ? Number(from) : wholeNumber(from);
  else if (typeof radix === 'number') whole = integerInRadix(withoutSpaces(from), radix);
  else whole = wholeNumber(withoutSpaces(from));
  if (whole === undefined)
    unconvertible(from, typeof radix === 'number' ? `an Integer in base ${radix}` : 'an Integer');
  return fitting(abs && whole < 0 ? -whole : whole, from);
}

function makeFloat([from, abs = false]: [Value, boolean?]): Float {
  let number: Numeric | undefined;
  if (typeof from === 'string') number = isBinaryText(from) ? wholeNumber(from) : realNumber(withoutSpaces(from));
  else if (from instanceof TimeValue) number = new Float(from.seconds);
  else number = isNumeric(from) ? from : Number(from);
  const value = toNumber(number ?? unconvertible(from, 'a Float'));
  return new Float(abs ? Math.abs(value) : value);
}

function makeNumeric([from, abs = false]: [Value, boolean?]): Numeric {
  let number: Value | undefined = from;
  if (typeof from === 'string') number = isBinaryText(from) ? wholeNumber(from) : parseNumeric(from);
  // Puppet takes a zero with an exponent for a number that is too small.
  const hasVanished = number instanceof Float && number.value === 0 && typeof from === 'string' && /e/i.test(from);
  if (number === undefined || hasVanished) unconvertible(from, 'a number');
  if (typeof number === 'object') return makeFloat([number, abs]);
  return makeInteger([number, DEFAULT, abs]);
}

/** A body that takes its arguments from one hash. */
function byName(names: readonly string[], body: (args: never) => Value): Body {
  return ([named]: [Hash]) => body(names.map((name) => named.get(name)) as never);
}

export const numberConstructors: Constructors = {
  Integer: {
    'IntegerSource $from, Radix $radix?, Boolean $abs?': makeInteger,
    'Struct[{from => IntegerSource, Optional[radix] => Radix, Optional[abs] => Boolean}] $arguments': byName(
      ['from', 'radix', 'abs'],
      makeInteger,
    ),
  },
  Float: {
    'NumberSource $from, Boolean $abs?': makeFloat,
    'Struct[{from => NumberSource, Optional[abs] => Boolean}] $arguments': byName(['from', 'abs'], makeFloat),
  },
  Numeric: {
    'NumberSource $from, Boolean $abs?': makeNumeric,
    'Struct[{from => NumberSource, Optional[abs] => Boolean}] $arguments': byName(['from', 'abs'], makeNumeric),
  },
  Boolean: {
    "Variant[Numeric, Boolean, Enum['true', 'false', yes, no, y, n, true]] $from": ([from]: [
      Numeric | boolean | string,
    ]) => {
      if (typeof from === 'string') return /^[ty]/i.test(from);
      return typeof from === 'boolean' ? from : toNumber(from) !== 0;
    },
  },
};
