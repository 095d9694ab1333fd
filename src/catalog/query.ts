import { raise } from '../diagnostics/error.js';
import { withoutParentheses } from '../evaluator/compile/literals.js';
import type { Compiler } from '../evaluator/compiler.js';
import type { Code } from '../evaluator/frame.js';
import type { Expression } from '../parser/ast.js';
import { equals } from '../values/equality.js';
import { toText } from '../values/print.js';
import { isList, type Value } from '../values/value.js';
import type { Resource } from './resource.js';

export type Query = (resource: Resource) => boolean;

/** A collector's query. Its values are worked out where it stands, and it is applied later. */
export function compileQuery(wrapped: Expression | null, compiler: Compiler): Code<Query> {
  if (!wrapped) return () => () => true;
  const node = withoutParentheses(wrapped);
  if (node.kind !== 'Binary') return () => raise('evaluation', 'a query must compare', { at: compiler.at(node) });
  const { operator } = node;
  if (operator === 'and' || operator === 'or') {
    const sides = [node.left, node.right].map((side) => compileQuery(side, compiler));
    return (frame) => {
      const [left, right] = sides.map((side) => side(frame));
      return (resource) => (operator === 'and' ? left(resource) && right(resource) : left(resource) || right(resource));
    };
  }
  const attribute = compiler.expression(node.left);
  const value = compiler.expression(node.right);
  return (frame) => comparison(toText(attribute(frame)), operator === '==', value(frame));
}

function comparison(attribute: string, wantsEqual: boolean, wanted: Value): Query {
  const read = (resource: Resource): Value =>
    attribute === 'title' ? resource.title : (resource.get(attribute) ?? null);
  if (!wantsEqual) return (resource) => !equals(read(resource), wanted);
  if (attribute === 'tag') {
    const tag = toText(wanted).toLowerCase();
    return (resource) => resource.hasTag(tag);
  }
  return (resource) => {
    const value = read(resource);
    return isList(value) ? value.some((item) => equals(item, wanted)) : equals(value, wanted);
  };
}
