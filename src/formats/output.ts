import { reserveText, spendOnText } from '../values/budget.js';

const PARTS_PER_CHUNK = 2048;

/** Collects a long text from many small parts, charging for each as it comes. */
export class Output {
  private readonly chunks: string[] = [];
  private parts: string[] = [];

  write(text: string): void {
    reserveText(text.length);
    spendOnText(text.length);
    if (this.parts.push(text) < PARTS_PER_CHUNK) return;
    // A part costs more memory than its characters, so parts are not left to pile up.
    this.chunks.push(this.parts.join(''));
    this.parts = [];
  }

  finish(): string {
    return this.chunks.join('') + this.parts.join('');
  }
}
