import { raise } from '../../diagnostics/error.js';
import type { FunctionDeclaration } from '../../evaluator/function.js';
import { toInteger } from '../../values/numbers.js';
import { preview } from '../../values/print.js';
import type { Integer, Value } from '../../values/value.js';
import { matchLine } from './old-arguments.js';
import { leadingInteger } from './ruby-numbers.js';

function decimal(value: Integer | string): Integer {
  if (typeof value !== 'string') return value;
  return matchLine(value, /^\d+$/)
    ? leadingInteger(value)
    : raise('evaluation', `${preview(value)} is not a whole number`);
}

function convertBase([number, base]: [Integer | string, Integer | string]): string {
  const radix = decimal(base);
  if (radix < 2 || radix > 36) raise('evaluation', `a base must be from 2 to 36, not ${radix}`);
  return BigInt(decimal(number)).toString(Number(radix));
}

const UNIT_PREFIXES = 'kMGTPE';

function toBytes([size]: [string | null]): Integer {
  const [, amount = '', prefix] = /^([\d.e+-]*) *([^\nbB])?/u.exec(size ?? '') ?? [];
  const power = prefix === undefined ? 0 : UNIT_PREFIXES.indexOf(prefix) + 1;
  if (prefix !== undefined && power === 0) {
    raise('evaluation', `${preview(prefix)} is not the prefix of a unit`, { hint: 'use k, M, G, T, P or E' });
  }
  const [leadingNumber = '0'] = /^[+-]?(?:\d+(?:\.\d+)?|\.\d+)(?:e[+-]?\d+)?/.exec(amount) ?? [];
  const bytes = Math.trunc(Number(leadingNumber) * 1024 ** power);
  return Number.isFinite(bytes) ? toInteger(bytes) : raise('evaluation', `the size ${preview(size)} is too large`);
}

export const numberFunctions: FunctionDeclaration[] = [
  {
    name: 'convert_base',
    doc: 'Writes a whole number in a base from 2 to 36.',
    example: ['convert_base(255, 16)', "'ff'"],
    signatures: { 'Variant[Integer, String] $number, Variant[Integer, String] $base': convertBase },
  },
  {
    name: 'to_bytes',
    doc: 'The number of bytes in a size such as `2 MB`. The prefixes k, M, G, T, P and E are powers of 1,024.',
    example: ["to_bytes('1.5 kB')", '1536'],
    signatures: { 'Optional[String] $size': toBytes, 'Numeric $bytes': ([bytes]: [Value]) => bytes },
  },
];
