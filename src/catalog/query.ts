import { raise } from '../diagnostics/error.js';
import { withoutParentheses } from '../evaluator/compile/literals.js';
import type { Compiler } from '../evaluator/compiler.js';
import type { Code } from '../evaluator/frame.js';
import type { Expression } from '../parser/ast.js';
import { spend } from '../values/budget.js';
import { equals } from '../values/equality.js';
import { flatten } from '../values/lists.js';
import { toText } from '../values/print.js';
import { isList, isNumeric, type Value } from '../values/value.js';
import type { Resource } from './resource.js';

export interface Query {
  matches(resource: Resource): boolean;
  /** Every match has one of these texts, given in lower case, in the attribute beside it. */
  readonly needs?: readonly { readonly attribute: string; readonly text: string }[] | undefined;
}

const EVERYTHING: Query = { matches: () => true };

const PLAIN_VALUES: ReadonlySet<Expression['kind']> = new Set([
  'Variable',
  'Access',
  'String',
  'Interpolation',
  'BareWord',
  'Integer',
  'Float',
  'Boolean',
  'Undef',
]);

/** A collector's query. Its values are worked out where it stands, and it is applied later. */
export function compileQuery(wrapped: Expression | null, compiler: Compiler): Code<Query> {
  if (!wrapped) return () => EVERYTHING;
  const node = withoutParentheses(wrapped);
  if (node.kind !== 'Binary') return () => raise('evaluation', 'a query must compare', { at: compiler.at(node) });
  const { operator } = node;
  if (operator === 'and' || operator === 'or') {
    const sides = [node.left, node.right].map((side) => compileQuery(side, compiler));
    return (frame) => {
      const [left, right] = sides.map((side) => side(frame));
      if (operator === 'or') {
        const needs = left.needs && right.needs && left.needs.concat(right.needs);
        return { matches: (resource) => left.matches(resource) || right.matches(resource), needs };
      }
      return {
        matches: (resource) => left.matches(resource) && right.matches(resource),
        needs: left.needs ?? right.needs,
      };
    };
  }
  const computed = [node.left, node.right].find((side) => !PLAIN_VALUES.has(withoutParentheses(side).kind));
  if (computed) {
    const details = { at: compiler.at(computed), hint: 'put the value in a variable first' };
    return () => raise('evaluation', 'a query can compare only plain values, variables and references', details);
  }
  const attribute = compiler.expression(node.left);
  const value = compiler.expression(node.right);
  return (frame) => comparison(toText(attribute(frame)), operator === '==', value(frame));
}

function comparison(attribute: string, wantsEqual: boolean, wanted: Value): Query {
  if (!wantsEqual) return { matches: (resource) => !equals(resource.get(attribute) ?? null, wanted) };
  const needs = typeof wanted === 'string' ? [{ attribute, text: wanted.toLowerCase() }] : undefined;
  if (attribute === 'tag') {
    if (needs) return { matches: (resource) => resource.hasTag(needs[0].text), needs };
    if (isNumeric(wanted)) raise('type-mismatch', 'a tag in a query must be a String, and not a number');
    const tags = flatten([wanted]).map((tag) => toText(tag).toLowerCase());
    const matches = (resource: Resource): boolean => {
      spend(tags.length);
      return tags.some((tag) => resource.hasTag(tag));
    };
    return { matches, needs };
  }
  const matches = (resource: Resource): boolean => {
    const value = resource.get(attribute) ?? null;
    if (!isList(value)) return equals(value, wanted);
    spend(value.length);
    return value.some((item) => equals(item, wanted));
  };
  return { matches, needs };
}
