import type { CallFrame, PoppetError, RelatedPlace } from './error.js';
import { describeLocation, type Location } from './source.js';
import { escapeControls, painter, type Paint } from './style.js';

const MAX_LINE_WIDTH = 120;
const MAX_FRAMES = 10;
const WIDE = /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\uff00-\uff60]|\p{Emoji_Presentation}/u;

export function renderError(
  error: PoppetError,
  at: Location | undefined,
  related: RelatedPlace | undefined,
  color: boolean,
): string {
  const paint = painter(color);
  const place = at ? `${paint('bold', describeLocation(at))}: ` : '';
  const lines = [`${place}${paint('red', `error[${error.code}]`)}: ${escapeControls(error.message)}`];
  if (at) lines.push(...codeFrame(at, paint));
  if (related) {
    lines.push(`${paint('bold', describeLocation(related.at))}: ${paint('cyan', 'note')}: ${related.message}`);
    lines.push(...codeFrame(related.at, paint));
  }
  if (error.hint) lines.push(`  ${paint('cyan', 'hint')}: ${escapeControls(error.hint)}`);
  lines.push(...stackLines(error.callStack).map((line) => paint('dim', line)));
  return lines.join('\n');
}

/** The first line of a range, with the range underlined. A long line is cut down to the part that matters. */
function codeFrame({ source, span }: Location, paint: Paint): string[] {
  const { start, end } = source.range(span);
  const characters = Array.from(source.line(start.line));
  const from = start.column - 1;
  const to = end.line === start.line ? end.column - 1 : characters.length;
  const first = characters.length > MAX_LINE_WIDTH ? Math.max(0, from - MAX_LINE_WIDTH / 3) : 0;
  const last = first + MAX_LINE_WIDTH;
  const show = (left: number, right: number): string => printable(characters.slice(left, right).join(''));
  const lead = first > 0 ? '…' : '';
  const text = lead + show(first, last) + (last < characters.length ? '…' : '');
  const indent = ' '.repeat(displayWidth(lead + show(first, from)));
  const marks = '^'.repeat(Math.max(1, displayWidth(show(from, Math.min(to, last)))));
  const number = String(start.line).padStart(3);
  return [
    `${paint('dim', `${number} |`)} ${text}`.trimEnd(),
    `${paint('dim', `${' '.repeat(number.length)} |`)} ${indent}${paint('red', marks)}`,
  ];
}

/** Control characters in a script must not reach the terminal. */
function printable(text: string): string {
  return text.replaceAll('\t', '  ').replace(/\p{Cc}/gu, '\ufffd');
}

/** How many terminal columns a text takes. */
export function displayWidth(text: string): number {
  let width = 0;
  for (const character of text) width += /\p{M}/u.test(character) ? 0 : WIDE.test(character) ? 2 : 1;
  return width;
}

function stackLines(stack: readonly CallFrame[]): string[] {
  const runs: { line: string; count: number }[] = [];
  for (const { name, range } of stack) {
    const line = `  in ${name}, called at ${range.file}:${range.start.line}:${range.start.column}`;
    const previous = runs.at(-1);
    if (previous?.line === line) previous.count++;
    else runs.push({ line, count: 1 });
  }
  const lines = runs.map(({ line, count }) => (count > 1 ? `${line} (${count} times)` : line));
  if (lines.length <= MAX_FRAMES) return lines;
  return [...lines.slice(0, MAX_FRAMES - 2), `  … ${lines.length - MAX_FRAMES} more`, ...lines.slice(-2)];
}
