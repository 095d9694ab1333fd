import { KEYWORDS } from '../lexer/tokens.js';

/** What the text before a cursor says about the place of the cursor. */
export interface CursorContext {
  /** `string` is text in which `$` interpolates, and `literal` is text in which it does not. */
  readonly place: 'code' | 'string' | 'literal' | 'comment';
  /** The variables in scope that the text assigns or takes as parameters, each with the offset of its value if known. */
  readonly variables: ReadonlyMap<string, number | undefined>;
  readonly functions: readonly string[];
  readonly types: readonly string[];
  /** For each bracket that is closed, the offset past its end by the offset of its start. */
  readonly closings: ReadonlyMap<number, number>;
}

interface Level {
  /** A bracket, `${`, `|`, `"`, or `@` for the text of a heredoc that interpolates. */
  readonly opener: string;
  readonly start: number;
  /** Only a lambda's or definition's level has them. */
  readonly variables?: Map<string, number | undefined> | undefined;
}

const CODE_TOKEN =
  /#.*|\/\*[^]*?(?:\*\/|$)|'(?:[^'\\]|\\[^])*'?|@\([^)\n]*\)|\$?[\w:]*\w|<<?\||\|>>?|[=!<>]=|=[~>]|\S|\n/g;
const STRING_TOKEN = /\\[^]|\$\{|"/g;
const REGEXP = /\/(?:[^/\\\n]|\\.)*\//y;
const DEFINING = new Set(['function', 'class', 'define']);

export function contextAtEnd(text: string): CursorContext {
  return new Scanner(text).scan();
}

/** The lexer and parser refuse unfinished code, so this follows only brackets, strings and names, and accepts anything. */
class Scanner implements CursorContext {
  place: CursorContext['place'] = 'code';
  readonly functions: string[] = [];
  readonly types: string[] = [];
  readonly closings = new Map<number, number>();
  private readonly levels: Level[] = [{ opener: '', start: 0, variables: new Map() }];
  private offset = 0;
  private previous = '';
  /** The variables that a `=` would assign. */
  private targets: string[] = [];
  /** The parameters for the body that the next `{` at this depth opens. */
  private header: { readonly depth: number; readonly variables: Level['variables'] } | undefined = undefined;
  private heredocTags: string[] = [];

  constructor(private readonly text: string) {}

  get variables(): Map<string, number | undefined> {
    return new Map(this.levels.flatMap(({ variables }) => [...(variables ?? [])]));
  }

  private get innermost(): Level {
    return this.levels[this.levels.length - 1];
  }

  scan(): this {
    for (;;) {
      const isString = this.innermost.opener === '"' || this.innermost.opener === '@';
      const pattern = isString ? STRING_TOKEN : CODE_TOKEN;
      pattern.lastIndex = this.offset;
      const match = pattern.exec(this.text);
      if (!match) return isString ? Object.assign(this, { place: 'string' }) : this;
      const [token] = match;
      this.offset = match.index + token.length;
      if (!isString) this.acceptCode(token, match.index);
      else if (token === '${') this.levels.push({ opener: token, start: match.index });
      else if (token === this.innermost.opener) this.levels.pop();
    }
  }

  private acceptCode(token: string, start: number): void {
    const isLast = this.offset === this.text.length;
    if (token === '\n') return this.skipHeredocs();
    if (token[0] === '#' || token.startsWith('/*')) {
      if (isLast && (token[0] === '#' || !token.endsWith('*/'))) this.place = 'comment';
      return;
    }
    if (token[0] === "'" && isLast) this.place = 'literal';
    else if (token.startsWith('@(')) this.heredocTags.push(token.slice(2, -1).split(/[:/]/)[0].trim());
    else if (token === '/') this.skipRegexp(start);
    else if (token === '=') this.assign();
    else if (token === '|') this.togglePipe(start);
    else if ('([{"'.includes(token)) this.open(token, start);
    else if (')]}'.includes(token)) this.close();
    else if (!isLast) this.noteName(token);

    if (token[0] === '$') this.targets.push(token.slice(1));
    else if (!'[,]'.includes(token)) this.targets = [];
    this.previous = token;
  }

  private noteName(token: string): void {
    const { previous, header, levels } = this;
    if (token[0] === '$') {
      if (!/^[[,]$/.test(previous)) this.targets = [];
      if (header && header.depth === levels.length - 1) header.variables?.set(token.slice(1), undefined);
    } else if (previous === 'type' && /^[A-Z]/.test(token)) this.types.push(token);
    else if (DEFINING.has(previous) && /^[a-z]/.test(token)) {
      if (previous === 'function') this.functions.push(token);
      this.header = { depth: levels.length, variables: new Map() };
    }
  }

  private assign(): void {
    if (this.header) return;
    const scope = this.levels.findLast(({ variables }) => variables)?.variables;
    for (const name of this.targets) scope?.set(name, this.previous === ']' ? undefined : this.offset);
  }

  private togglePipe(start: number): void {
    if (this.innermost.opener === '|') return this.close();
    this.header = { depth: this.levels.length, variables: new Map() };
    this.levels.push({ opener: '|', start });
  }

  private open(opener: string, start: number): void {
    const variables = opener === '{' && this.header?.depth === this.levels.length ? this.header.variables : undefined;
    if (variables) this.header = undefined;
    if (opener === '[' && !/^[[,]$/.test(this.previous)) this.targets = [];
    this.levels.push({ opener, start, variables });
  }

  private close(): void {
    if (this.levels.length === 1) return;
    this.closings.set(this.innermost.start, this.offset);
    this.levels.pop();
  }

  private skipRegexp(start: number): void {
    if (/[\w)\]'"]$/.test(this.previous) && !KEYWORDS.has(this.previous)) return;
    REGEXP.lastIndex = start;
    if (REGEXP.test(this.text)) this.offset = REGEXP.lastIndex;
  }

  private skipHeredocs(): void {
    const { text } = this;
    for (const written of this.heredocTags.splice(0)) {
      const tag = written.replaceAll('"', '');
      const start = this.offset;
      for (let isEnded = false; !isEnded;) {
        const end = text.indexOf('\n', this.offset);
        if (end < 0) return this.endInHeredoc(start, tag !== written);
        isEnded = text.slice(this.offset, end).trimEnd().endsWith(tag);
        this.offset = end + 1;
      }
    }
  }

  private endInHeredoc(start: number, interpolates: boolean): void {
    this.offset = interpolates ? start : this.text.length;
    if (interpolates) this.levels.push({ opener: '@', start });
    else this.place = 'literal';
  }
}
