import { Source } from '../../src/diagnostics/source.js';
import type { Node } from '../../src/parser/ast.js';
import { checkSyntax, children, parseProgram, parseTemplate, type ParseOptions } from '../../src/parser/index.js';

export const sourceOf = (text: string) => new Source(text, 'test.pp');

export const errorsOf = (text: string, options?: ParseOptions) => checkSyntax(sourceOf(text), 'program', options);

export const shapeOf = (text: string) => parseProgram(sourceOf(text)).body.statements.map(show).join('; ');

export const templateShapeOf = (text: string) => parseTemplate(sourceOf(text)).body.statements.map(show).join('; ');

/** A tree on one line: `(+ 1 (* $a 2))`. */
export function show(node: Node): string {
  if (node.kind === 'String') return `<${node.value}>`;
  if (node.kind === 'Variable') return `$${node.name}`;
  if (node.kind === 'Regexp') return `/${node.pattern}/`;
  if (node.kind === 'TypeName') return node.name;
  if (node.kind === 'Float') return `${node.value}f`;
  if (node.kind === 'Heredoc') return show(node.text);
  if ('value' in node && typeof node.value !== 'object') return String(node.value);
  const head = 'name' in node ? `${node.kind}:${node.name}` : 'operator' in node ? node.operator : node.kind;
  return `(${[head, ...children(node).map(show)].join(' ')})`;
}
