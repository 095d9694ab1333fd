import type { Expression } from '../../parser/ast.js';
import type { Value } from '../../values/value.js';
import type { Code } from '../frame.js';
import type { Namespace } from '../namespace.js';

type LiteralKind = 'String' | 'BareWord' | 'Integer' | 'Boolean';

export function constant(value: Value): Code {
  return () => value;
}

/** Whether a node holds its own value. */
export function isLiteral(node: Expression): node is Extract<Expression, { kind: LiteralKind }> {
  return node.kind === 'String' || node.kind === 'BareWord' || node.kind === 'Integer' || node.kind === 'Boolean';
}

/** Whether an expression has the same value wherever and whenever one script evaluates it. */
export function isConstant(node: Expression): boolean {
  switch (node.kind) {
    case 'Undef':
    case 'Default':
    case 'Boolean':
    case 'Integer':
    case 'Float':
    case 'String':
    case 'BareWord':
    case 'Regexp':
    case 'TypeName':
      return true;
    case 'Unary':
      return node.operand.kind === 'Integer' || node.operand.kind === 'Float';
    case 'Array':
      return node.elements.every(isConstant);
    case 'Hash':
      return node.entries.every(({ key, value }) => isConstant(key) && isConstant(value));
    case 'Access':
      return node.target.kind === 'TypeName' && node.keys.every(isConstant);
    default:
      return false;
  }
}

/**
 * Evaluates a literal collection or type once. That happens on first use, so errors still come at run time.
 * A module's code serves many scripts, and a type name may mean something else in each.
 */
export function foldConstant(node: Expression, code: Code): Code {
  if (!isConstant(node)) return code;
  let foldedFor: Namespace | undefined;
  let value: Value = null;
  return (frame) => {
    if (frame.run.namespace !== foldedFor) {
      value = code(frame);
      foldedFor = frame.run.namespace;
    }
    return value;
  };
}
