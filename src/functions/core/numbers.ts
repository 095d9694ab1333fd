import { raise } from '../../diagnostics/error.js';
import type { FunctionDeclaration } from '../../evaluator/function.js';
import { formatFloat, toInteger } from '../../values/numbers.js';
import { preview } from '../../values/print.js';
import { strip } from '../../values/text.js';
import { Float, type Integer, type Numeric } from '../../values/value.js';

function abs(number: Numeric): Numeric {
  if (number instanceof Float) return new Float(Math.abs(number.value));
  return number < 0 ? toInteger(-number) : number;
}

function notANumber(text: string): never {
  return raise('type-mismatch', `${preview(text)} is not a number`);
}

function readDecimal(text: string): Numeric {
  if (!/^-?\d+(?:\.\d+)?$/.test(text)) notANumber(text);
  return text.includes('.') ? new Float(Number(text)) : toInteger(BigInt(text));
}

function readFloat(text: string): number {
  const digits = strip(text).replace(/(?<=\d)_(?=\d)/g, '');
  if (!/^[-+]?(?:(?:\d*\.)?\d+(?:e[-+]?\d+)?|0x[\da-f]+)$/i.test(digits)) notANumber(text);
  return Number(digits.replace(/^[-+]/, '')) * (digits.startsWith('-') ? -1 : 1);
}

function whole(number: number): Integer {
  return Number.isFinite(number) ? toInteger(number) : raise('evaluation', `${formatFloat(number)} cannot be rounded`);
}

function rounding(round: (number: number) => number): FunctionDeclaration['signatures'] {
  return {
    'Numeric $number': ([number]: [Numeric]) => (number instanceof Float ? whole(round(number.value)) : number),
    'String $text': ([text]: [string]) => whole(round(readFloat(text))),
  };
}

export const numberFunctions: FunctionDeclaration[] = [
  {
    name: 'abs',
    doc: 'A number without its sign.',
    example: ['abs(-2.5)', '2.5'],
    signatures: {
      'Numeric $number': ([number]: [Numeric]) => abs(number),
      'String $text': ([text]: [string]) => abs(readDecimal(text)),
    },
  },
  {
    name: 'ceiling',
    doc: 'Rounds up to an Integer.',
    example: ['ceiling(-2.5)', '-2'],
    signatures: rounding(Math.ceil),
  },
  {
    name: 'floor',
    doc: 'Rounds down to an Integer.',
    example: ['floor(-2.5)', '-3'],
    signatures: rounding(Math.floor),
  },
  {
    name: 'round',
    doc: 'Rounds to the nearest Integer. A half goes away from zero.',
    example: ['[round(2.5), round(-2.5)]', '[3, -3]'],
    signatures: {
      'Numeric $number': ([number]: [Numeric]) =>
        number instanceof Float ? whole(Math.trunc(number.value + (number.value < 0 ? -0.5 : 0.5))) : number,
    },
  },
];
