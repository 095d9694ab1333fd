import type { Block, Expression, If } from './ast.js';

/** Whether running a statement can do more than give a value. Like Puppet, this does not look inside most operands. */
export function hasEffect(node: Expression | Block): boolean {
  switch (node.kind) {
    case 'Undef':
    case 'Default':
    case 'Boolean':
    case 'Integer':
    case 'Float':
    case 'String':
    case 'Regexp':
    case 'BareWord':
    case 'TypeName':
    case 'Interpolation':
    case 'Heredoc':
    case 'Array':
    case 'Hash':
    case 'Variable':
    case 'Unary':
    case 'Access':
    case 'Selector':
      return false;
    case 'Binary':
      // A match sets the match variables.
      return node.operator === '=~' || node.operator === '!~';
    case 'Parenthesized':
      return hasEffect(node.expression);
    case 'Block':
      return node.statements.some(hasEffect);
    case 'If':
      return anyArmHasEffect(node);
    case 'Case':
      return (
        hasEffect(node.subject) ||
        node.branches.some(({ patterns, body }) => patterns.some(hasEffect) || hasEffect(body))
      );
    default:
      return true;
  }
}

function anyArmHasEffect(first: If): boolean {
  let arm: If | Block | null = first;
  for (; arm?.kind === 'If'; arm = arm.otherwise) {
    if (hasEffect(arm.test) || hasEffect(arm.body)) return true;
  }
  return arm !== null && hasEffect(arm);
}
