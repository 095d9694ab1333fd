const WIDTH = 60;
const TOKEN = /'(?:[^'\\]|\\[^])*'|"(?:[^"\\]|\\[^])*"|\/(?:[^/\\]|\\[^])*\/|, |[^'"/,[\]{}]+|[^]/g;

/** Breaks what `inspect` prints into lines: a bracket that does not fit gets a line for each element. */
export function layOut(notation: string): string {
  const tokens = Array.from(notation.matchAll(TOKEN));
  const closedAt = new Map<number, number>();
  const open: number[] = [];
  for (const { 0: token, index } of tokens) {
    if (token === '[' || token === '{') open.push(index);
    else if (token === ']' || token === '}') closedAt.set(open.pop() ?? -1, index);
  }

  const lines: string[] = [];
  let line = '';
  let depth = 0;
  let flatUntil = -1;
  const startLine = (): void => {
    lines.push(line);
    line = '  '.repeat(depth);
  };
  for (const { 0: token, index } of tokens) {
    if (index <= flatUntil) line += token;
    else if (token === '[' || token === '{') {
      const end = closedAt.get(index) ?? Infinity;
      line += token;
      if (end === index + 1 || line.length + end - index <= WIDTH) flatUntil = end;
      else {
        depth++;
        startLine();
      }
    } else if (depth > 0 && (token === ']' || token === '}')) {
      depth--;
      startLine();
      line += token;
    } else if (depth > 0 && token === ', ') {
      line += ',';
      startLine();
    } else line += token;
  }
  return [...lines, line].join('\n');
}
