import { escapeControls, type Paint } from '../diagnostics/style.js';
import type { Node, Program } from '../parser/ast.js';
import { formatFloat } from '../values/numbers.js';
import { quote } from '../values/print.js';

const POSITIONS = new Set(['kind', 'start', 'end']);

function isNode(field: unknown): field is Node {
  return typeof field === 'object' && field !== null && 'kind' in field;
}

/** Each statement as a tree: a line for each node, with its role, its kind and its plain fields. */
export function drawSyntax({ body }: Program, paint: Paint): string {
  const lines: string[] = [];
  const draw = (node: Node, lead: string, indent: string): void => {
    const fields = Object.entries(node).filter(([name]) => !POSITIONS.has(name));
    const details = fields.flatMap(([name, field]) => detail(node, name, field) ?? []);
    lines.push([lead + paint('cyan', node.kind), ...details.map((text) => paint('green', text))].join(' '));
    const children = fields.flatMap(([name, field]): [string, Node][] => {
      if (Array.isArray(field)) return field.filter(isNode).map((child, index) => [`${name}[${index}]`, child]);
      return isNode(field) ? [[name, field]] : [];
    });
    children.forEach(([role, child], index) => {
      const isLast = index === children.length - 1;
      draw(child, paint('dim', `${indent}${isLast ? '└─' : '├─'} ${role}: `), indent + (isLast ? '   ' : '│  '));
    });
  };
  for (const statement of body.statements) draw(statement, '', '');
  return lines.join('\n');
}

function detail(node: Node, name: string, field: unknown): string | undefined {
  if (typeof field === 'object') return undefined;
  if (typeof field === 'boolean' && node.kind !== 'Boolean') return field ? name : undefined;
  if (node.kind === 'Float') return formatFloat(node.value);
  return escapeControls(node.kind === 'String' || node.kind === 'Regexp' ? quote(String(field)) : String(field));
}
