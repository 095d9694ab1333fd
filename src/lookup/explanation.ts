import { retain } from '../values/budget.js';
import { inspect } from '../values/print.js';
import { Sensitive } from '../values/sensitive.js';
import type { Value } from '../values/value.js';

/** An indented account of where a lookup looked and what it found. */
export class Explanation {
  readonly lines: string[] = [];
  private depth = 0;
  private hidesValues = false;

  note(text: string): void {
    retain(text.length + 2 * this.depth, 1);
    this.lines.push('  '.repeat(this.depth) + text);
  }

  noteValue(label: string, value: Value): void {
    this.note(`${label} ${inspect(this.hidesValues ? new Sensitive(value) : value)}`);
  }

  /** Hides the values in the rest of this section, since they will become Sensitive. */
  hideValues(): void {
    this.hidesValues = true;
  }

  section<T>(heading: string, task: () => T): T {
    const { hidesValues } = this;
    this.note(heading);
    this.depth++;
    try {
      return task();
    } finally {
      this.depth--;
      this.hidesValues = hidesValues;
    }
  }
}
