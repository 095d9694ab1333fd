import { raise } from '../../diagnostics/error.js';
import type { Case, Expression, If, Selector } from '../../parser/ast.js';
import { describe } from '../../values/print.js';
import { equalIgnoringCase } from '../../values/text.js';
import { isTruthy, type Value } from '../../values/value.js';
import type { Compiler } from '../compiler.js';
import type { Code, Frame } from '../frame.js';
import { Operand } from '../operand.js';
import { matchesOption } from '../operators/comparison.js';
import { constant } from './constants.js';
import { isSplat, unfold, withoutParentheses } from './literals.js';

export function compileIf(node: If, compiler: Compiler): Code {
  const test = compiler.expression(node.test);
  const body = compileBranch(node.body, compiler);
  const otherwise = compileBranch(node.otherwise, compiler);
  const [whenTrue, whenFalse] = node.unless ? [otherwise, body] : [body, otherwise];
  return (frame) => (isTruthy(test(frame)) ? whenTrue.read(frame) : whenFalse.read(frame));
}

function compileBranch(node: If['otherwise'], compiler: Compiler): Operand {
  if (node?.kind === 'If') return compiler.operand(node);
  if (node?.statements.length === 1) return compiler.operand(node.statements[0]);
  return new Operand(node ? compiler.block(node) : constant(null), -1, undefined);
}

interface Branch {
  readonly pattern: Expression;
  readonly result: Code;
}

export function compileCase(node: Case, compiler: Compiler): Code {
  const branches = node.branches.flatMap(({ patterns, body }) => {
    const result = compiler.block(body);
    return patterns.map((pattern) => ({ pattern, result }));
  });
  return compileChoice(node.subject, branches, () => null, compiler);
}

export function compileSelector(node: Selector, compiler: Compiler): Code {
  const branches = node.branches.map(({ pattern, value }) => ({ pattern, result: compiler.expression(value) }));
  const unmatched = (subject: Value): never =>
    raise('evaluation', `no option of the selector matches ${describe(subject)}`, {
      at: compiler.at(node),
      hint: "add a 'default => …' option",
    });
  return compileChoice(node.subject, branches, unmatched, compiler);
}

/** The first branch that matches. A literal `default` is tried last, wherever it stands. */
function compileChoice(
  subjectNode: Expression,
  branches: readonly Branch[],
  unmatched: (subject: Value) => Value,
  compiler: Compiler,
): Code {
  const subjectCode = compiler.expression(subjectNode);
  const isDefault = ({ pattern }: Branch): boolean => withoutParentheses(pattern).kind === 'Default';
  const fallback = branches.find(isDefault)?.result;
  const options = branches
    .filter((branch) => !isDefault(branch))
    .map(({ pattern, result }) => ({ matches: compileOption(pattern, compiler), result }));
  return (frame) => {
    const subject = subjectCode(frame);
    for (let index = 0; index < options.length; index++) {
      if (options[index].matches(subject, frame)) return options[index].result(frame);
    }
    return fallback ? fallback(frame) : unmatched(subject);
  };
}

function compileOption(pattern: Expression, compiler: Compiler): (subject: Value, frame: Frame) => boolean {
  if (pattern.kind === 'String' || pattern.kind === 'BareWord') {
    return (subject) => typeof subject === 'string' && equalIgnoringCase(subject, pattern.value);
  }
  if (pattern.kind === 'Boolean') return (subject) => subject === pattern.value;
  const option = compiler.expression(pattern);
  if (!isSplat(pattern)) return (subject, frame) => matchesOption(subject, option(frame), frame);
  return (subject, frame) => unfold(option(frame)).some((each) => matchesOption(subject, each, frame));
}
