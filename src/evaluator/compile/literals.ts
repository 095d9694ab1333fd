import { raise } from '../../diagnostics/error.js';
import type { Expression, HashLiteral, Heredoc, Interpolation, RegexpLiteral, TypeName } from '../../parser/ast.js';
import { heredocProblem } from '../../parser/index.js';
import { ValueIterator, requireType } from '../../types/index.js';
import { reserveList, reserveText } from '../../values/budget.js';
import { Hash, HashBuilder } from '../../values/hash.js';
import { toText } from '../../values/print.js';
import { Regexp } from '../../values/regexp.js';
import { isList, type List, type Value } from '../../values/value.js';
import type { Compiler } from '../compiler.js';
import type { Code } from '../frame.js';
import { locatedAt } from '../signals.js';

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
  const codes = nodes.map((node) => compiler.expression(node));
  if (nodes.some(isSplat)) {
    const unfolds = nodes.map(isSplat);
    return (frame) => {
      const list: Value[] = [];
      codes.forEach((code, index) => {
        const items = unfolds[index] ? unfold(code(frame)) : [code(frame)];
        reserveList(items.length);
        for (const item of items) list.push(item);
      });
      return list;
    };
  }
  const [first, second, third] = codes;
  if (codes.length === 1) return (frame) => [first(frame)];
  if (codes.length === 2) return (frame) => [first(frame), second(frame)];
  if (codes.length === 3) return (frame) => [first(frame), second(frame), third(frame)];
  return (frame) => codes.map((code) => code(frame));
}

export function compileArray(elements: readonly Expression[], compiler: Compiler): Code {
  const list = compileList(elements, compiler);
  return (frame) => {
    reserveList(elements.length);
    return list(frame);
  };
}

export function compileHash({ entries }: HashLiteral, compiler: Compiler): Code {
  const values = entries.map(({ value }) => compiler.expression(value));
  const names = entries.flatMap(({ key }) => (key.kind === 'String' || key.kind === 'BareWord' ? [key.value] : []));
  if (new Set(names).size === entries.length) {
    return (frame) =>
      Hash.ofDistinct(
        names,
        values.map((value) => value(frame)),
      );
  }
  const keys = entries.map(({ key }) => compiler.expression(key));
  return (frame) => {
    const builder = new HashBuilder();
    for (let index = 0; index < keys.length; index++) builder.set(keys[index](frame), values[index](frame));
    return builder.build();
  };
}

export function compileInterpolation(node: Interpolation, compiler: Compiler): Code {
  const parts = node.parts.map((part) => compiler.expression(part));
  const join: Code<string> = (frame) => {
    let text = '';
    for (let index = 0; index < parts.length; index++) text += toText(parts[index](frame));
    return text;
  };
  const { accumulator } = compiler;
  if (!accumulator?.appends.has(node)) {
    return (frame) => {
      const text = join(frame);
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
