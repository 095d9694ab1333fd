import { raise } from '../../diagnostics/error.js';
import type { Expression, HashLiteral, Heredoc, Interpolation, RegexpLiteral, TypeName } from '../../parser/ast.js';
import { heredocProblem } from '../../parser/index.js';
import { ValueIterator, requireType } from '../../types/index.js';
import { mapped } from '../../values/arrays.js';
import { reserveList, reserveText } from '../../values/budget.js';
import { Hash, HashBuilder } from '../../values/hash.js';
import { toText } from '../../values/print.js';
import { Regexp } from '../../values/regexp.js';
import { joinParts } from '../../values/text.js';
import { isList, type List, type Value } from '../../values/value.js';
import type { Compiler } from '../compiler.js';
import type { Code, Frame } from '../frame.js';
import type { Operand } from '../operand.js';
import { locatedAt } from '../signals.js';

const MANY_PARTS = 4;
const SHORT_TEXT = 1024;

/** What `*value` stands for. */
export function unfold(value: Value): List {
  if (isList(value)) return value;
  if (value instanceof Hash) return value.entries();
  if (value instanceof ValueIterator) return value.toList();
  return value === null ? [] : [value];
}

export function withoutParentheses(node: Expression): Expression {
  return node.kind === 'Parenthesized' ? withoutParentheses(node.expression) : node;
}

export function isSplat(node: Expression): boolean {
  const inner = withoutParentheses(node);
  return inner.kind === 'Unary' && inner.operator === '*';
}

/** The values of comma-separated expressions, in which `*` unfolds. */
export function compileList(nodes: readonly Expression[], compiler: Compiler): Code<List> {
  const operands = nodes.map((node) => compiler.operand(node));
  if (nodes.some(isSplat)) {
    const unfolds = nodes.map(isSplat);
    return (frame) => {
      const list: Value[] = [];
      operands.forEach((operand, index) => {
        const items = unfolds[index] ? unfold(operand.read(frame)) : [operand.read(frame)];
        reserveList(items.length);
        for (const item of items) list.push(item);
      });
      return list;
    };
  }
  const [first, second, third] = operands;
  if (operands.length === 1) return (frame) => [first.read(frame)];
  if (operands.length === 2) return (frame) => [first.read(frame), second.read(frame)];
  if (operands.length === 3) return (frame) => [first.read(frame), second.read(frame), third.read(frame)];
  return (frame) => valuesOf(operands, frame);
}

function valuesOf(operands: readonly Operand[], frame: Frame): Value[] {
  return mapped(operands, (operand) => operand.read(frame));
}

export function compileArray(elements: readonly Expression[], compiler: Compiler): Code {
  const list = compileList(elements, compiler);
  return (frame) => {
    reserveList(elements.length);
    return list(frame);
  };
}

export function compileHash({ entries }: HashLiteral, compiler: Compiler): Code {
  const values = entries.map(({ value }) => compiler.operand(value));
  const names = entries.flatMap(({ key }) => (key.kind === 'String' || key.kind === 'BareWord' ? [key.value] : []));
  if (new Set(names).size === entries.length) {
    return (frame) => Hash.ofDistinct(names, valuesOf(values, frame));
  }
  const keys = entries.map(({ key }) => compiler.expression(key));
  if (keys.length === 1) return (frame) => Hash.ofDistinct([keys[0](frame)], [values[0].read(frame)]);
  return (frame) => {
    const builder = new HashBuilder();
    for (let index = 0; index < keys.length; index++) builder.set(keys[index](frame), values[index].read(frame));
    return builder.build();
  };
}

export function compileInterpolation(node: Interpolation, compiler: Compiler): Code {
  // Each expression, with the literal text that follows it.
  const lead = node.parts[0]?.kind === 'String' ? node.parts[0].value : '';
  const parts: { readonly operand: Operand; after: string }[] = [];
  node.parts.forEach((part, index) => {
    if (part.kind !== 'String' || (index > 0 && parts.length === 0))
      parts.push({ operand: compiler.operand(part), after: '' });
    else if (index > 0) parts[parts.length - 1].after += part.value;
  });
  const join: Code<string> = (frame) => {
    let text = lead;
    for (let index = 0; index < parts.length; index++) {
      const { operand, after } = parts[index];
      const value = operand.read(frame);
      text = text + (typeof value === 'number' ? value : toText(value)) + after;
    }
    return text;
  };
  const { accumulator } = compiler;
  if (!accumulator?.appends.has(node)) {
    const hasManyParts = parts.length >= MANY_PARTS;
    return (frame) => {
      const text = join(frame);
      // Left in parts, a short text takes several times its own size, for as long as it is kept.
      if (hasManyParts && text.length <= SHORT_TEXT) joinParts(text);
      reserveText(text.length);
      return text;
    };
  }
  // The accumulator's text was paid for in the step before, and JavaScript appends to it without copying.
  return (frame) => {
    const text = join(frame);
    const previous = frame.slots[accumulator.slot];
    const isPaid = typeof previous === 'string' && previous === frame.slots[compiler.scope.firstSlot];
    reserveText(text.length - (isPaid ? previous.length : 0));
    if (previous !== false) frame.slots[accumulator.slot] = text;
    return text;
  };
}

export function compileHeredoc(node: Heredoc, compiler: Compiler): Code {
  const code = compiler.expression(node.text);
  const { syntax } = node;
  // The static checks have seen literal text already.
  if (syntax === null || node.text.kind === 'String') return code;
  return (frame) => {
    const text = toText(code(frame));
    const problem = heredocProblem(syntax, text);
    return problem === undefined ? text : raise('evaluation', problem, { at: compiler.at(node) });
  };
}

export function compileRegexp(node: RegexpLiteral, compiler: Compiler): Code {
  let regexp: Regexp | undefined;
  return () => {
    try {
      return (regexp ??= Regexp.from(node.pattern));
    } catch (thrown) {
      throw locatedAt(thrown, compiler.at(node));
    }
  };
}

export function compileTypeName(node: TypeName, compiler: Compiler): Code {
  return (frame) => {
    try {
      return requireType(node.name, frame.run.namespace);
    } catch (thrown) {
      throw locatedAt(thrown, compiler.at(node));
    }
  };
}
