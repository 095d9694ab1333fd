import { PoppetError } from '../diagnostics/error.js';
import { definitionKey } from '../engine/session-state.js';
import type { Program } from '../parser/ast.js';
import { isDefinition } from '../parser/check.js';
import { isCommand, type Repl } from './repl.js';

const BLANK = /^\s*(?:#|$)/;
/** What cannot start a statement, so it carries on the one before. `-1` can, but `- 1` is taken for a subtraction. */
const CARRIES_ON = /^\s*(?:(?:else|elsif|and|or|in|inherits)(?![\w:-])|[.?|+%<>=~,]|![=~]|->|[-*/]\s)/;
const HEREDOC_TAG = /^[^#'"]*@\(\s*"?([^"):/]+)/;

function indentOf(line: string): number {
  return line.search(/\S|$/);
}

/** Groups lines that came together into entries. `rest` is an entry that needs more lines. */
export function splitEntries(lines: readonly string[], repl: Repl): { entries: string[][]; rest: string[] } {
  const entries: string[][] = [];
  const code = lines.flatMap((line, index) => (BLANK.test(line) ? [] : [index]));
  let start = 0;
  let opening: string | undefined;
  let heredocTag: string | undefined;
  code.forEach((index, position) => {
    const line = lines[index];
    // Comments go with the code below them, but not with a command.
    if (opening === undefined && isCommand(line)) start = index;
    opening ??= line;
    // Parsing the entry again at each line of a long heredoc would take quadratic time.
    if (heredocTag !== undefined && !line.trimEnd().endsWith(heredocTag)) return;
    heredocTag = HEREDOC_TAG.exec(line)?.[1].trim();
    const next = position + 1 < code.length ? lines[code[position + 1]] : undefined;
    if (next !== undefined && staysTogether(opening, line, next)) return;
    const entry = lines.slice(start, index + 1);
    if (repl.isIncomplete(entry.join('\n'))) return;
    entries.push(entry);
    start = index + 1;
    opening = heredocTag = undefined;
  });
  if (opening === undefined) return { entries, rest: [] };
  // A string may end on a line that looks like a comment.
  const rest = lines.slice(start);
  return repl.isIncomplete(rest.join('\n')) ? { entries, rest } : { entries: [...entries, rest], rest: [] };
}

/** What the layout shows without a parse. It also keeps the rest of a block from running after a syntax error in it. */
function staysTogether(opening: string, line: string, next: string): boolean {
  if (isCommand(opening) || isCommand(next)) return false;
  if (CARRIES_ON.test(next) || (line.endsWith(',') && !line.includes('#'))) return true;
  return /[[{(]\s*$/.test(opening) && (indentOf(next) > indentOf(opening) || /^\s*[\]})]/.test(next));
}

/** As `splitEntries`, but a whole script is one entry, so that it can call a function above its definition. */
export function splitPaste(lines: readonly string[], repl: Repl): { entries: string[][]; rest: string[] } {
  const text = lines.join('\n');
  if (!isCommand(text) && repl.isIncomplete(text)) return { entries: [], rest: [...lines] };
  return isScript(text, repl) ? { entries: [[...lines]], rest: [] } : splitEntries(lines, repl);
}

function isScript(text: string, { options }: Repl): boolean {
  try {
    return !/\$\{?_\b(?!\s*[,|])/.test(text) && !bindsTwice(options.engine.parse(text));
  } catch (error) {
    if (error instanceof PoppetError) return false;
    throw error;
  }
}

function bindsTwice({ body }: Program): boolean {
  const names = body.statements.flatMap((node) => {
    if (isDefinition(node)) return node.kind === 'NodeDefinition' ? [] : [definitionKey(node)];
    return node.kind === 'Assignment' && node.target.kind === 'Variable' ? [node.target.name] : [];
  });
  return new Set(names).size < names.length;
}
