import type { IToken } from 'chevrotain';
import type { Source, Span } from '../diagnostics/source.js';
import { didYouMean } from '../diagnostics/suggest.js';
import { syntaxError } from '../lexer/errors.js';
import { spanOf } from '../lexer/tokens.js';
import type {
  AttributeOperation,
  BinaryOperator,
  Expression,
  HashEntry,
  HashLiteral,
  Relationship,
  TypeName,
  Unary,
} from './ast.js';
import { Level } from './precedence.js';

// Some forms read alike until they are complete. These functions decide which node such a form is.

/** The functions that can be called without parentheses. */
export const STATEMENT_FUNCTIONS: ReadonlySet<string> = new Set(
  'break contain debug err fail import include info next notice realize require return tag warning'.split(' '),
);

function isStatementFunction(node: Expression): boolean {
  return node.kind === 'BareWord' && STATEMENT_FUNCTIONS.has(node.value);
}

/** Adds a statement, or a comma-separated list, which must be the arguments of the word before it. */
export function addStatement(source: Source, statements: Expression[], list: Expression[]): void {
  const callee = statements.at(-1);
  const { end } = list[list.length - 1];
  if (callee && isStatementFunction(callee)) {
    statements[statements.length - 1] = {
      kind: 'Call',
      start: callee.start,
      end,
      form: 'statement',
      callee,
      arguments: list,
      lambda: null,
    };
  } else if (list.length === 1) {
    statements.push(list[0]);
  } else if (callee?.kind === 'BareWord') {
    throw syntaxError(source.at(callee), `a call of '${callee.value}' needs parentheses`, {
      hint: didYouMean(callee.value, STATEMENT_FUNCTIONS) ?? `write ${callee.value}(…)`,
    });
  } else {
    throw syntaxError(source.at({ start: list[0].end, end: list[1].start }), 'a comma cannot separate statements', {
      hint: 'remove it, or put the values in [ ] to make an array',
    });
  }
}

export function prefixed(source: Source, token: IToken, operand: Expression): Expression {
  const { image, startOffset: start } = token;
  if (!image.startsWith('@'))
    return { kind: 'Unary', start, end: operand.end, operator: image as Unary['operator'], operand };
  if (operand.kind === 'Resource') return { ...operand, start, form: image === '@' ? 'virtual' : 'exported' };
  throw syntaxError(source.at({ start, end: operand.end }), `'${image}' goes only before a resource with a title`);
}

export function infixed(source: Source, token: IToken, level: number, left: Expression, right: Expression): Expression {
  const { image } = token;
  const { start } = left;
  const { end } = right;
  if (level >= Level.Value) return { kind: 'Binary', start, end, operator: image as BinaryOperator, left, right };
  if (level === Level.Relationship)
    return { kind: 'Relationship', start, end, operator: image as Relationship['operator'], left, right };
  if (image === '=') return { kind: 'Assignment', start, end, target: left, value: right };
  throw syntaxError(source.at(spanOf(token)), `there is no '${image}' operator, because a variable cannot change`, {
    hint: `assign to a new variable: $b = $a ${image[0]} …`,
  });
}

function isExpression(item: Expression | HashEntry): item is Expression {
  return item.kind !== 'HashEntry';
}

/** In a list, each run of `key => value` pairs is one hash. */
export function gatherPairs(items: (Expression | HashEntry)[]): Expression[] {
  if (items.every(isExpression)) return items;
  const elements: Expression[] = [];
  let entries: HashEntry[] = [];
  items.forEach((item, index) => {
    if (item.kind !== 'HashEntry') return void elements.push(item);
    entries.push(item);
    if (items.at(index + 1)?.kind === 'HashEntry') return;
    elements.push({ kind: 'Hash', start: entries[0].start, end: item.end, entries });
    entries = [];
  });
  return elements;
}

/** `left { name => value }`: defaults, an override, or a statement call with a hash. */
export function untitledResource(
  source: Source,
  left: Expression,
  attributes: AttributeOperation[],
  braces: Span,
): Expression {
  const span = { start: left.start, end: braces.end };
  if (left.kind === 'TypeName') return { kind: 'ResourceDefaults', ...span, type: left, attributes };
  if (left.kind === 'Access') return { kind: 'ResourceOverride', ...span, target: left, attributes };
  if (left.kind !== 'BareWord') {
    throw syntaxError(source.at(left), 'attributes in braces can follow only a resource type or a resource reference');
  }
  const { value: name } = left;
  const entries = attributes.flatMap(attributeAsEntry);
  if (isStatementFunction(left) && entries.length === attributes.length) {
    return {
      kind: 'Call',
      ...span,
      form: 'statement',
      callee: left,
      arguments: [{ kind: 'Hash', ...braces, entries }],
      lambda: null,
    };
  }
  throw syntaxError(source.at(left), `this '${name}' resource has no title`, {
    hint: `write ${name} { 'title': … }, or capitalise the type to set defaults`,
  });
}

function attributeAsEntry(attribute: AttributeOperation): HashEntry[] {
  if (attribute.kind !== 'Attribute' || attribute.operator !== '=>') return [];
  const { start, end, name, value } = attribute;
  return [
    { kind: 'HashEntry', start, end, key: { kind: 'String', start, end: start + name.length, value: name }, value },
  ];
}

/** What `type Name = Parent { … }` stands for. `Object` and `TypeSet` take the hash as it is. */
export function objectType(parent: TypeName | undefined, hash: HashLiteral): Expression {
  const { start, end } = parent ?? hash;
  if (parent?.name === 'Object' || parent?.name === 'TypeSet')
    return { kind: 'Access', start, end: hash.end, target: parent, keys: [hash] };
  const key: Expression = { kind: 'BareWord', start, end, value: 'parent' };
  const entries: readonly HashEntry[] = parent
    ? [{ kind: 'HashEntry', start, end, key, value: parent }, ...hash.entries]
    : hash.entries;
  return {
    kind: 'Access',
    start,
    end: hash.end,
    target: { kind: 'TypeName', start, end, name: 'Object' },
    keys: [{ ...hash, entries }],
  };
}
