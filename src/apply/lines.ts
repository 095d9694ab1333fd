/** A text as lines that each keep their own ending, so that an edit leaves the other lines exactly as they were. */
export class Lines {
  private readonly lines: string[];
  private readonly ending: string;

  constructor(text: string) {
    this.lines = text.match(/[^\n]*\n|[^\n]+/g) ?? [];
    this.ending = this.lines[0]?.endsWith('\r\n') ? '\r\n' : '\n';
  }

  /** The lines without their endings. */
  get texts(): string[] {
    return this.lines.map(withoutEnding);
  }

  /** The text after an edit. `change` gives the lines to stand in the place of one, or undefined to keep it. */
  edited(
    change: (text: string, index: number) => readonly string[] | undefined,
    appended: readonly string[] = [],
  ): string {
    const result = this.lines.flatMap(
      (line, index) => change(withoutEnding(line), index)?.map((text) => text + this.ending) ?? line,
    );
    const text = result.join('');
    const needsEnding = appended.length > 0 && text !== '' && !text.endsWith('\n');
    return text + (needsEnding ? this.ending : '') + appended.map((line) => line + this.ending).join('');
  }
}

function withoutEnding(line: string): string {
  return line.replace(/\r?\n$/, '');
}
