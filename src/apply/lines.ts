/** A text as lines that each keep their own ending, so that an edit leaves the other lines exactly as they were. */
export class Lines {
  /** The lines as they were read, without their endings. */
  readonly texts: readonly string[];
  private readonly lines: string[];
  private readonly ending: string;

  constructor(text: string) {
    this.lines = text.match(/[^\n]*\n|[^\n]+/g) ?? [];
    this.texts = this.lines.map((line) => line.replace(/\r?\n$/, ''));
    this.ending = this.lines[0]?.endsWith('\r\n') ? '\r\n' : '\n';
  }

  /** Puts any number of lines in the place of one. The others keep their indexes. */
  replace(index: number, texts: readonly string[]): void {
    this.lines[index] = texts.map((text) => text + this.ending).join('');
  }

  /** Gives the new line's index. */
  append(text: string): number {
    const last = this.lines.length - 1;
    if (last >= 0 && this.lines[last] !== '' && !this.lines[last].endsWith('\n')) this.lines[last] += this.ending;
    return this.lines.push(text + this.ending) - 1;
  }

  toString(): string {
    return this.lines.join('');
  }
}
