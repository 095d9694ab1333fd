import { Source } from '../diagnostics/source.js';
import type { Expression, Node } from '../parser/ast.js';
import { isDefinition } from '../parser/check.js';
import { hasEffect } from '../parser/effects.js';
import { walk } from '../parser/walk.js';
import { hasValue, type SessionEntry } from './session-state.js';

const HEADER = '# Saved by poppet repl. Its :load command runs each part as one entry.';
const DIVIDER = '# ---';
/** A statement that starts with one of these would carry on the statement before it. */
const JOINS = /[-*/{]/;

type Insertion = readonly [offset: number, text: string];

/**
 * The entries as one script. A script has no `$_` and allows no unused value, so an entry whose value a later one
 * reads, or which does nothing but give a value, assigns it to a variable such as `$_3`.
 */
export function writeScript(entries: readonly SessionEntry[]): string {
  const taken = new Set(entries.flatMap(({ text }) => text.match(/\b_\d\w*/g) ?? []));
  const suffixes = entries.map((_, index) => {
    let suffix = String(index + 1);
    while (taken.has(`_${suffix}`)) suffix += '_';
    return suffix;
  });

  const insertions = entries.map((): Insertion[] => []);
  const isRead = new Set<number>();
  let previous: number | undefined;
  entries.forEach((entry, index) => {
    if (previous !== undefined) {
      for (const offset of lastValueUses(entry)) insertions[index].push([offset, suffixes[previous]]);
      if (insertions[index].length > 0) isRead.add(previous);
    }
    if (hasValue(entry)) previous = index;
  });

  const parts = entries.map(({ text, syntax: { body } }, index) => {
    const last = body.statements[body.statements.length - 1];
    const isNamed = isRead.has(index) || (index < entries.length - 1 && !hasEffect(last));
    const naming = isNamed ? assigning(last, `$_${suffixes[index]}`) : [];
    const [first] = body.statements;
    const joins = index > 0 && JOINS.test(text[first.start]) && !(isNamed && first === last);
    return `${joins ? '; ' : ''}${DIVIDER}\n${inserted(text, [...insertions[index], ...naming]).trim()}\n`;
  });
  return `${HEADER}\n${parts.join('')}`;
}

/** The offset just past the `_` of each `$_` that means the last value. */
function lastValueUses({ text, syntax, assigned }: SessionEntry): number[] {
  const offsets: number[] = [];
  if (assigned.has('_')) return offsets;
  walk(syntax, (node: Node) => {
    if (node.kind === 'Variable' && /^(?:::)?_$/.test(node.name)) offsets.push(text.indexOf('_', node.start) + 1);
    if (node.kind === 'Lambda') return !node.parameters.some(({ name }) => name === '_');
    return !isDefinition(node);
  });
  return offsets;
}

function assigning(statement: Expression, variable: string): Insertion[] {
  const assignment: Insertion = [statement.start, `${variable} = `];
  if (statement.kind === 'Relationship') return [assignment, [statement.start, '('], [statement.end, ')']];
  if (statement.kind !== 'Call' || statement.form !== 'statement') return [assignment];
  return [assignment, [statement.callee.end, '('], [statement.end, ')']];
}

function inserted(text: string, insertions: Insertion[]): string {
  let result = '';
  let copied = 0;
  for (const [offset, insertion] of insertions.sort(([a], [b]) => a - b)) {
    result += text.slice(copied, offset) + insertion;
    copied = offset;
  }
  return result + text.slice(copied);
}

/** The entries of a script that `writeScript` wrote. Any other script is one entry. */
export function entriesIn(source: Source, isIncomplete: (text: string) => boolean): Source[] {
  const { text, name } = source;
  if (!text.startsWith(HEADER)) return [source];
  const entries: Source[] = [];
  let start = HEADER.length;
  const cutAt = (end: number): void =>
    void entries.push(new Source(text.slice(start, end), name, source.lineAt(start)));
  for (const divider of text.matchAll(new RegExp(`^(?:; )?${DIVIDER}\r?\n`, 'gm'))) {
    // A line in a string or heredoc may look like a divider.
    if (isIncomplete(text.slice(start, divider.index))) continue;
    cutAt(divider.index);
    start = divider.index + divider[0].length;
  }
  cutAt(text.length);
  return entries;
}
