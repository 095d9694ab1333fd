/** A place in a text. Lines and columns count from 1, columns in code points; `offset` indexes the JavaScript string. */
export interface Position {
  readonly line: number;
  readonly column: number;
  readonly offset: number;
}

/** A stretch of a named text. `end` is just past its last character. */
export interface SourceRange {
  readonly file: string;
  readonly start: Position;
  readonly end: Position;
}

/** Offsets into a source text. Every syntax node is one. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** A span together with the text that it points into. Lines and columns are worked out only when asked for. */
export interface Location {
  readonly source: Source;
  readonly span: Span;
}

/** The text of a script, template or data file, and the name that messages give it. */
export class Source {
  private lineStarts: number[] | undefined;

  constructor(
    readonly text: string,
    readonly name: string,
    /** The number of the first line, for a text that is a part of a file. */
    readonly firstLine: number = 1,
  ) {}

  at(span: Span): Location {
    return { source: this, span };
  }

  lineAt(offset: number): number {
    const starts = this.starts();
    let low = 0;
    let high = starts.length - 1;
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (starts[middle] <= offset) low = middle;
      else high = middle - 1;
    }
    return low + this.firstLine;
  }

  position(offset: number): Position {
    const line = this.lineAt(offset);
    const before = this.text.slice(this.starts()[line - this.firstLine], offset);
    return { line, column: before.replace(/[\ud800-\udbff][\udc00-\udfff]/g, '_').length + 1, offset };
  }

  range(span: Span): SourceRange {
    return { file: this.name, start: this.position(span.start), end: this.position(span.end) };
  }

  /** The text of a line, without its line end. */
  line(line: number): string {
    const starts = this.starts();
    const index = line - this.firstLine;
    return this.text.slice(starts[index], starts[index + 1]).replace(/\r?\n$/, '');
  }

  private starts(): number[] {
    if (this.lineStarts) return this.lineStarts;
    const starts = [0];
    for (let at = this.text.indexOf('\n'); at >= 0; at = this.text.indexOf('\n', at + 1)) starts.push(at + 1);
    return (this.lineStarts = starts);
  }
}

/** `file:line:column` */
export function describeLocation({ source, span }: Location): string {
  const { line, column } = source.position(span.start);
  return `${source.name}:${line}:${column}`;
}
