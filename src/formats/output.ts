import { activeBudget, descend, exceeded, reserveText, spendOnText } from '../values/budget.js';
import { Hash } from '../values/hash.js';
import { isList, type Value } from '../values/value.js';

const PARTS_PER_CHUNK = 2048;
/** Once the text is this long, it is worth finding out whether it can ever be finished. */
const CHUNKS_BEFORE_COUNTING = 1000;

/** Collects the text of a value from many small parts, charging for each as it comes. */
export class Output {
  private readonly chunks: string[] = [];
  private parts: string[] = [];

  constructor(private readonly subject: Value) {}

  write(text: string): void {
    reserveText(text.length);
    spendOnText(text.length);
    if (this.parts.push(text) < PARTS_PER_CHUNK) return;
    // A part costs more memory than its characters, so parts are not left to pile up.
    this.chunks.push(this.parts.join(''));
    this.parts = [];
    if (this.chunks.length !== CHUNKS_BEFORE_COUNTING) return;
    if (countElements(this.subject, 0, new Map()) > activeBudget().limits.steps) exceeded('steps');
  }

  finish(): string {
    return this.chunks.join('') + this.parts.join('');
  }
}

/** How many elements a walk would visit. A shared part counts each time, but is looked at only once. */
function countElements(value: Value, depth: number, known: Map<Value, number>): number {
  if (!isList(value) && !(value instanceof Hash)) return 1;
  let count = known.get(value);
  if (count !== undefined) return count;
  const items = isList(value) ? value : value.values;
  const inner = descend(depth, items.length);
  count = 1;
  for (const item of items) count += countElements(item, inner, known);
  known.set(value, count);
  return count;
}
