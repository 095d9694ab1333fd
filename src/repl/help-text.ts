import { escapeControls } from '../diagnostics/style.js';
import type { Help } from '../engine/help.js';
import type { Screen } from './pretty.js';

const WIDEST_PROSE = 100;

export function helpText({ signatures, doc, example, aliases }: Help, { width, paint }: Screen): string {
  const sections = [signatures.map((signature) => paint('bold', escapeControls(signature))).join('\n')];
  if (doc !== '') sections.push(wrap(escapeControls(doc), Math.min(width, WIDEST_PROSE), '  '));
  if (aliases.length > 0) sections.push(wrap(`Also called ${aliases.join(', ')}.`, width, '  '));
  if (example) {
    const [code, result] = example.map((text) => escapeControls(text).replaceAll('\n', '\n  '));
    sections.push(`  ${paint('cyan', code)}\n  ${paint('dim', '# =>')} ${result}`);
  }
  return sections.join('\n\n');
}

export function wrap(text: string, width: number, indent: string): string {
  const line = new RegExp(`(\\S.{0,${Math.max(width - indent.length - 1, 10)}}|\\S+)(?: +|$)`, 'gm');
  return Array.from(text.matchAll(line), (match) => indent + match[1].trimEnd()).join('\n');
}

/** Two columns, with a line for each row. What does not fit is cut off. */
export function table(rows: readonly (readonly [string, string])[], { width, paint }: Screen): string {
  const column = rows.reduce((widest, [name]) => Math.max(widest, name.length), 0) + 2;
  const room = Math.max(width - column, 20);
  const fitted = (text: string): string => (text.length > room ? `${text.slice(0, room - 1)}…` : text);
  return rows
    .map(([name, text]) => `${paint('bold', name)}${' '.repeat(column - name.length)}${fitted(text)}`.trimEnd())
    .join('\n');
}

/** Names in as many columns as fit, to be read downwards. */
export function columns(names: readonly string[], { width }: Screen): string {
  const column = names.reduce((widest, name) => Math.max(widest, name.length), 0) + 2;
  const height = Math.ceil(names.length / Math.max(1, Math.floor(width / column)));
  const rows = new Array<string>(height).fill('');
  names.forEach((name, index) => (rows[index % height] += name.padEnd(column)));
  return rows.map((row) => row.trimEnd()).join('\n');
}
