import { raise } from '../../diagnostics/error.js';
import type { ArithmeticOperator } from '../../parser/ast.js';
import { Hash } from '../../values/hash.js';
import { fitsInteger, floorDivide, floorModulo, parseNumeric, toInteger, toNumber } from '../../values/numbers.js';
import { describe, kindName, preview } from '../../values/print.js';
import { Float, RichValue, isInteger, isList, isNumeric } from '../../values/value.js';
import type { Integer, Numeric, Value } from '../../values/value.js';
import type { Run } from '../run.js';
import { operateOnHash, operateOnList } from './collections.js';

/** `+ - * / % << >>` on values of any kind. */
export function calculate(operator: ArithmeticOperator, left: Value, right: Value, run: Run): Value {
  if (operator === '+' && left instanceof Hash && right instanceof Hash) return left.merge(right);
  if (isList(left) || left instanceof Hash) {
    const result = isList(left) ? operateOnList(operator, left, right) : operateOnHash(operator, left, right);
    return result ?? notApplicable(operator, left, right);
  }
  if (left instanceof RichValue) return left.operate?.(operator, right, false) ?? notApplicable(operator, left, right);
  const a = asNumber(left, run) ?? notApplicable(operator, left, right);
  if (right instanceof RichValue) return right.operate?.(operator, a, true) ?? notApplicable(operator, left, right);
  const b = asNumber(right, run) ?? notApplicable(operator, left, right);
  if (isInteger(a) && isInteger(b)) return checked(operator, onIntegers(operator, BigInt(a), BigInt(b)));
  const result = onFloats(operator, toNumber(a), toNumber(b)) ?? notApplicable(operator, a, b);
  if (Math.abs(result) === Infinity) raise('evaluation', `the result of '${operator}' is infinite`);
  return new Float(result);
}

export function negate(operand: Value, run: Run): Value {
  if (operand instanceof RichValue && operand.operate) return calculate('*', operand, -1, run);
  const number = asNumber(operand, run) ?? raise('type-mismatch', `'-' needs a number, got ${describe(operand)}`);
  return number instanceof Float ? new Float(-number.value) : toInteger(-number);
}

/** A number, or one written in a string where the run is lenient. Undefined for anything else. */
export function asNumber(value: Value, run: Run): Numeric | undefined {
  if (isNumeric(value)) return value;
  const number = typeof value === 'string' ? parseNumeric(value) : undefined;
  if (number === undefined) return undefined;
  const message = `the string ${preview(value)} is used as a number`;
  if (run.settings.strict)
    raise('type-mismatch', message, { hint: `convert it first, as in Numeric(${preview(value)})` });
  run.warnOnce(message);
  return number;
}

function notApplicable(operator: ArithmeticOperator, left: Value, right: Value): never {
  const joinsText = operator === '+' && kindName(left) === 'String';
  return raise('type-mismatch', `cannot apply '${operator}' to ${describe(left)} and ${describe(right)}`, {
    hint: joinsText ? 'join strings by interpolation, as in "${a}${b}"' : undefined,
  });
}

function checked(operator: ArithmeticOperator, result: bigint): Integer {
  if (!fitsInteger(result)) raise('evaluation', `the result of '${operator}' does not fit in a 64-bit Integer`);
  return toInteger(result);
}

/** Any shift beyond this overflows or leaves only the sign. */
const WIDEST_SHIFT = 128n;

function onIntegers(operator: ArithmeticOperator, a: bigint, b: bigint): bigint {
  switch (operator) {
    case '+':
      return a + b;
    case '-':
      return a - b;
    case '*':
      return a * b;
    case '/':
      return floorDivide(a, b);
    case '%':
      return floorModulo(a, b);
    case '<<':
      return a << (b > WIDEST_SHIFT ? WIDEST_SHIFT : b < -WIDEST_SHIFT ? -WIDEST_SHIFT : b);
    case '>>':
      return onIntegers('<<', a, -b);
  }
}

function onFloats(operator: ArithmeticOperator, a: number, b: number): number | undefined {
  switch (operator) {
    case '+':
      return a + b;
    case '-':
      return a - b;
    case '*':
      return a * b;
    case '/':
      return a / b;
    default:
      return undefined;
  }
}
