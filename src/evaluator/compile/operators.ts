import type { ArithmeticOperator, Binary, HashLiteral, OrderingOperator, Unary } from '../../parser/ast.js';
import { equals } from '../../values/equality.js';
import { Hash } from '../../values/hash.js';
import { equalIgnoringCase } from '../../values/text.js';
import { isTruthy } from '../../values/value.js';
import { grow, growByOne, growHash, mayGrow, type Accumulator } from '../accumulator.js';
import type { Compiler, Operation } from '../compiler.js';
import type { Code } from '../frame.js';
import type { Operand } from '../operand.js';
import { calculate, negate } from '../operators/arithmetic.js';
import { elementsOf } from '../operators/collections.js';
import { isIn, isMatch, isOrdered } from '../operators/comparison.js';
import { locatedAt } from '../signals.js';
import { unfold } from './literals.js';

// Each operator has a closure of its own with the everyday case inline, because V8 optimises each function's text once.

export function compileUnary(node: Unary, compiler: Compiler): Code {
  const operand = compiler.expression(node.operand);
  if (node.operator === '!') return (frame) => !isTruthy(operand(frame));
  if (node.operator === '*') return (frame) => unfold(operand(frame));
  const minus = compiler.located(node, (value, _, { run }) => negate(value, run));
  return (frame) => {
    const value = operand(frame);
    return typeof value === 'number' ? 0 - value : minus(value, null, frame);
  };
}

export function compileBinary(node: Binary, compiler: Compiler): Code {
  const { operator } = node;
  const { accumulator } = compiler;
  if (
    operator === '+' &&
    node.right.kind === 'Hash' &&
    node.right.entries.length === 1 &&
    accumulator?.appends.has(node)
  )
    return addingEntry(node, node.right, accumulator, compiler);
  const left = compiler.operand(node.left);
  const right = compiler.operand(node.right);
  switch (operator) {
    case 'and':
      return (frame) => isTruthy(left.read(frame)) && isTruthy(right.read(frame));
    case 'or':
      return (frame) => isTruthy(left.read(frame)) || isTruthy(right.read(frame));
    case '==':
    case '!=':
      return equality(operator === '==', left, right, compiler.located(node, equals));
    case '=~':
    case '!~': {
      const matches = compiler.located(node, isMatch);
      const wanted = operator === '=~';
      return (frame) => matches(left.read(frame), right.read(frame), frame) === wanted;
    }
    case 'in': {
      const contains = compiler.located(node, isIn);
      return (frame) => contains(left.read(frame), right.read(frame), frame);
    }
    case '<':
    case '<=':
    case '>':
    case '>=':
      return ordering(
        operator,
        left,
        right,
        compiler.located(node, (a, b) => isOrdered(operator, a, b)),
      );
    default: {
      const copying: Operation = (a, b, { run }) => calculate(operator, a, b, run);
      const general = accumulator?.appends.has(node) ? appending(operator, accumulator) : copying;
      return arithmetic(operator, left, right, compiler.located(node, general));
    }
  }
}

function equality(wanted: boolean, left: Operand, right: Operand, general: Operation<boolean>): Code {
  return (frame) => {
    const a = left.read(frame);
    const b = right.read(frame);
    if (typeof a === 'string' && typeof b === 'string') return equalIgnoringCase(a, b) === wanted;
    if (typeof a === 'number' && typeof b === 'number') return (a === b) === wanted;
    return general(a, b, frame) === wanted;
  };
}

function ordering(operator: OrderingOperator, left: Operand, right: Operand, general: Operation<boolean>): Code {
  const [whenLess, whenEqual, whenGreater] = [operator[0] === '<', operator.length === 2, operator[0] === '>'];
  return (frame) => {
    const a = left.read(frame);
    const b = right.read(frame);
    if (typeof a !== 'number' || typeof b !== 'number') return general(a, b, frame);
    return a < b ? whenLess : a > b ? whenGreater : whenEqual;
  };
}

function arithmetic(operator: ArithmeticOperator, left: Operand, right: Operand, general: Operation): Code {
  switch (operator) {
    case '+':
      return (frame) => {
        const a = left.read(frame);
        const b = right.read(frame);
        return typeof a === 'number' && typeof b === 'number' && isSafe(a + b) ? a + b : general(a, b, frame);
      };
    case '-':
      return (frame) => {
        const a = left.read(frame);
        const b = right.read(frame);
        return typeof a === 'number' && typeof b === 'number' && isSafe(a - b) ? a - b : general(a, b, frame);
      };
    case '*':
      return (frame) => {
        const a = left.read(frame);
        const b = right.read(frame);
        // Adding 0 turns -0 into 0.
        return typeof a === 'number' && typeof b === 'number' && isSafe(a * b) ? a * b + 0 : general(a, b, frame);
      };
    case '/':
    case '%':
      return (frame) => {
        const a = left.read(frame);
        const b = right.read(frame);
        if (typeof a !== 'number' || typeof b !== 'number' || a < 0 || b <= 0) return general(a, b, frame);
        return operator === '%' ? a % b : (a - (a % b)) / b;
      };
    default:
      return (frame) => general(left.read(frame), right.read(frame), frame);
  }
}

function isSafe(whole: number): boolean {
  return whole <= Number.MAX_SAFE_INTEGER && whole >= Number.MIN_SAFE_INTEGER;
}

/** `+` or `<<` on a `reduce` accumulator. */
function appending(operator: ArithmeticOperator, accumulator: Accumulator): Operation {
  return (memo, operand, frame) => {
    if (!mayGrow(memo, accumulator, frame)) return calculate(operator, memo, operand, frame.run);
    return operator === '<<'
      ? growByOne(memo, operand, accumulator, frame)
      : grow(memo, elementsOf(operand), accumulator, frame);
  };
}

/** `$memo + { key => value }` on a `reduce` accumulator, without building the small hash. */
function addingEntry(node: Binary, { entries }: HashLiteral, accumulator: Accumulator, compiler: Compiler): Code {
  const [left, entryKey, entryValue] = [node.left, entries[0].key, entries[0].value].map((part) =>
    compiler.operand(part),
  );
  const general = appending('+', accumulator);
  return (frame) => {
    const memo = left.read(frame);
    const key = entryKey.read(frame);
    const value = entryValue.read(frame);
    try {
      if (memo instanceof Hash) return growHash(memo, key, value, accumulator, frame);
      return general(memo, Hash.ofDistinct([key], [value]), frame);
    } catch (thrown) {
      throw locatedAt(thrown, compiler.at(node));
    }
  };
}
