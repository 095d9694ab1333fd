import { RubyTokens } from './ruby-tokens.js';

// Works out the constant data in Ruby text: literals, local variables, and methods that only put these together.
// It has no loops, reads each method once for each of a fixed number of calls, and gives undefined for all else.

export class RubyRegexp {
  constructor(readonly source: string) {}
}

/** A symbol is a string. */
export type Constant = undefined | boolean | number | string | RubyRegexp | Constant[] | Map<string, Constant>;

const MOST_CALLS = 64;
const MOST_NESTING = 32;
const LONGEST_TEXT = 10_000;
const LONGEST_LIST = 100;
const OPENS_BLOCK = ['if', 'unless', 'case', 'while', 'until', 'begin', 'def'];

/** A Ruby file, and those that it requires. */
export class RubyProgram {
  private calls = 0;
  private methods: Map<string, { code: string; start: number }> | undefined;

  constructor(private readonly files: readonly string[]) {}

  /** What a method gives. It is found by its name alone, in the first file that has it. */
  call(name: string, args: readonly Constant[]): Constant {
    const method = this.findMethod(name);
    if (!method || ++this.calls > MOST_CALLS) return undefined;
    return new Reader(new RubyTokens(method.code, method.start), this).method(args);
  }

  /** The named arguments of a call whose name ends at `start` in the first file. */
  namedArguments(start: number): Constant {
    const tokens = new RubyTokens(this.files[0], start);
    return tokens.accept('(') ? new Reader(tokens, this).hash(')') : undefined;
  }

  private findMethod(name: string): { code: string; start: number } | undefined {
    this.methods ??= new Map(
      this.files
        .toReversed()
        .flatMap((code) =>
          Array.from(
            code.matchAll(/\bdef (?:self\.)?(\w+)/g),
            (match) => [match[1], { code, start: match.index + match[0].length }] as const,
          ),
        ),
    );
    return this.methods.get(name);
  }
}

class Reader {
  private readonly variables = new Map<string, Constant>();
  private depth = 0;
  /** Set once it is not known which statements run. */
  private isLost = false;

  constructor(
    private readonly tokens: RubyTokens,
    private readonly program: RubyProgram,
  ) {}

  method(args: readonly Constant[]): Constant {
    const { tokens, variables } = this;
    let index = 0;
    if (tokens.accept('(')) {
      this.list(')', () => {
        const isRest = tokens.accept('*');
        const { text: name } = tokens.take();
        const standard = tokens.accept('=') ? this.expression() : undefined;
        variables.set(name, isRest ? args.slice(index) : index < args.length ? args[index++] : standard);
      });
    }
    const value = this.statements();
    return this.isLost ? undefined : value;
  }

  /** Undefined unless every key is known. */
  hash(closing: string): Constant {
    const { tokens } = this;
    const entries = new Map<string, Constant>();
    const count = this.list(closing, () => {
      const isLabel = tokens.next.kind === 'label';
      const key = isLabel ? tokens.take().text : this.operand();
      if (typeof key !== 'string' || (!isLabel && !tokens.accept('=>'))) return;
      while (tokens.accept('\n'));
      entries.set(key, this.expression());
    });
    return count === entries.size ? entries : undefined;
  }

  private statements(): Constant {
    const { tokens } = this;
    let value: Constant;
    while (!tokens.isAtEnd && !this.isLost && !tokens.sees('end', 'else', 'elsif')) {
      if (tokens.accept('\n', ';')) continue;
      if (tokens.accept('if')) value = this.nested(() => this.conditional());
      else if (tokens.accept('return')) return this.returned();
      else if (tokens.next.kind === 'word' && !tokens.sees(...OPENS_BLOCK)) value = this.assignment();
      else value = this.expression();
      if (!tokens.sees('\n', ';', 'end')) this.isLost = true;
    }
    return value;
  }

  private returned(): Constant {
    if (this.depth > 0) this.isLost = true;
    return this.expression();
  }

  /** Any other statement that starts with a variable may change it. */
  private assignment(): Constant {
    const { tokens, variables } = this;
    const { text: name } = tokens.take();
    let value: Constant;
    if (tokens.accept('=')) value = this.expression();
    else if (tokens.accept('+=')) value = sum(variables.get(name), this.expression());
    else value = this.whole(this.postfix(this.named(name)));
    if (/^[a-z_]/.test(name)) variables.set(name, value);
    return value;
  }

  private conditional(): Constant {
    const { tokens } = this;
    const condition = this.expression();
    if (typeof condition !== 'boolean') this.isLost = true;
    if (!condition) this.skip('else', 'elsif');
    if (!condition && tokens.accept('elsif')) return this.nested(() => this.conditional());
    const value = condition || tokens.accept('else') ? this.statements() : undefined;
    this.skip();
    tokens.accept('end');
    return value;
  }

  private expression(): Constant {
    let value = this.comparison();
    while (this.tokens.accept('and', '&&')) {
      const right = this.comparison();
      value = typeof value === 'boolean' ? value && right : undefined;
    }
    return this.whole(value);
  }

  /** The value, unless the expression goes on in a way that is not understood. */
  private whole(value: Constant): Constant {
    if (this.tokens.sees('\n', ';', ',', ')', ']', '}', 'end')) return value;
    this.skip('\n', ';', ',');
    return undefined;
  }

  private comparison(): Constant {
    const { tokens } = this;
    let left = this.operand();
    while (tokens.accept('+')) left = sum(left, this.operand());
    if (!tokens.sees('==', '!=')) return left;
    const wantsEqual = tokens.take().text === '==';
    const right = this.operand();
    return [left, right].every((side) => typeof side === 'string' || typeof side === 'number')
      ? (left === right) === wantsEqual
      : undefined;
  }

  private operand(): Constant {
    return this.nested(() => this.postfix(this.primary()));
  }

  private primary(): Constant {
    const { tokens } = this;
    if (tokens.accept('[')) return this.values(']');
    if (tokens.accept('{')) return this.hash('}');
    if (tokens.next.kind === 'sign' || tokens.sees(...OPENS_BLOCK)) return undefined;
    const { kind, text, flags } = tokens.take();
    if (kind === 'word') return this.named(text);
    if (kind === 'number') return Number(text);
    if (kind === 'words') return text.includes('#{') ? undefined : text.trim().split(/\s+/);
    const filled = this.interpolated(text);
    if (kind !== 'regexp') return kind === 'text' ? filled : undefined;
    const options = flags?.replace(/[^mix]/g, '');
    return filled === undefined ? undefined : new RubyRegexp((options ? `(?${options})` : '') + filled);
  }

  private named(name: string): Constant {
    const { tokens } = this;
    if (this.variables.has(name)) return this.variables.get(name);
    const hasReceiver = /^(?:[A-Z:]|self$)/.test(name) && tokens.accept('.');
    const method = hasReceiver ? tokens.take().text : name;
    const args = tokens.accept('(') ? this.values(')') : [];
    if (name !== 'Regexp') return this.program.call(method, args);
    return method === 'new' && args.length === 1 && args[0] instanceof RubyRegexp ? args[0] : undefined;
  }

  private postfix(operand: Constant): Constant {
    const { tokens } = this;
    let value = operand;
    while (tokens.sees('[', '.')) {
      const list = Array.isArray(value) ? value : undefined;
      if (tokens.take().text === '[') {
        const keys = this.values(']');
        value = keys.length === 1 && typeof keys[0] === 'number' ? list?.[keys[0]] : undefined;
      } else if (tokens.accept('empty?')) value = list && list.length === 0;
      else if (tokens.accept('count', 'size', 'length')) value = list?.length;
      else if (!tokens.accept('freeze', 'to_sym')) return undefined;
    }
    return value;
  }

  private interpolated(text: string): string | undefined {
    let result = '';
    for (const [index, part] of text.split(/#\{(\w+)\}/).entries()) {
      const value = index % 2 === 0 ? part : this.variables.get(part);
      const piece = value instanceof RubyRegexp ? `(?-mix:${value.source})` : value;
      if (typeof piece !== 'string' || piece.includes('#{') || result.length > LONGEST_TEXT) return undefined;
      result += piece;
    }
    return result;
  }

  private values(closing: string): Constant[] {
    const values: Constant[] = [];
    this.list(closing, () => values.push(this.expression()));
    return values;
  }

  /** Reads items up to the closing bracket, and gives their number. */
  private list(closing: string, item: () => void): number {
    const { tokens } = this;
    let count = 0;
    while (!tokens.isAtEnd && !tokens.accept(closing)) {
      if (tokens.accept('\n', ',', ';', ')', ']', '}', 'end')) continue;
      item();
      count++;
      this.skip(',', '\n');
    }
    return count;
  }

  private nested(read: () => Constant): Constant {
    if (this.depth >= MOST_NESTING) this.isLost = true;
    if (this.isLost) return undefined;
    this.depth++;
    const value = read();
    this.depth--;
    return value;
  }

  /** Passes over tokens up to one of these, or to the end of the brackets or block that they are in. */
  private skip(...stops: string[]): void {
    const { tokens } = this;
    for (let depth = 0, startsStatement = true; !tokens.isAtEnd; tokens.take()) {
      const closes = tokens.sees(')', ']', '}', 'end');
      if (depth === 0 && (closes || tokens.sees(...stops))) return;
      if (closes) depth--;
      else if (tokens.sees('(', '[', '{', 'do') || (startsStatement && tokens.sees(...OPENS_BLOCK))) depth++;
      startsStatement = tokens.sees('\n', ';', '=');
    }
  }
}

function sum(left: Constant, right: Constant): Constant {
  const areLists = Array.isArray(left) && Array.isArray(right);
  return areLists && left.length + right.length <= LONGEST_LIST ? left.concat(right) : undefined;
}
