import { toRegExp } from 'oniguruma-to-es';
import { raise } from '../diagnostics/error.js';
import { RichValue, type Value } from './value.js';

export interface Match {
  readonly index: number;
  readonly groups: readonly (string | undefined)[];
}

export class Regexp extends RichValue {
  readonly groupNames: ReadonlyMap<string, readonly number[]> = new Map();
  private constructor(
    readonly source: string,
    private readonly native: RegExp,
  ) {
    super();
  }
  static from(source: string, flags: string = ''): Regexp {
    try {
      return new Regexp(source, toRegExp(source, { flags: `${flags}DSW`, global: true }));
    } catch {
      return raise('evaluation', `invalid regular expression /${source}/`);
    }
  }
  static escape(text: string): string {
    return text.replace(/[[\]{}()|\-*.\\?+^$# ]/g, '\\$&');
  }
  static fromJavaScript(pattern: RegExp): Regexp {
    return Regexp.from(pattern.source);
  }
  get typeName(): string {
    return 'Regexp';
  }
  toString(): string {
    return `/${this.source}/`;
  }
  override toJavaScript(): RegExp {
    return new RegExp(this.native);
  }
  override matches(subject: Value): boolean {
    return typeof subject === 'string' && this.test(subject);
  }
  test(text: string): boolean {
    return this.exec(text) !== null;
  }
  exec(text: string, from: number = 0): Match | null {
    this.native.lastIndex = from;
    const found = this.native.exec(text);
    return found && { index: found.index, groups: found };
  }
  scan(text: string): Match[] {
    this.native.lastIndex = 0;
    return Array.from(text.matchAll(this.native), (found) => ({ index: found.index, groups: found }));
  }
  replace(text: string, replacement: string | ((match: Match) => string), all: boolean): string {
    let [result, end] = ['', 0];
    for (const match of this.scan(text).slice(0, all ? undefined : 1)) {
      result += text.slice(end, match.index);
      result +=
        typeof replacement === 'string'
          ? replacement.replace(/\\(\d)/g, (_, n) => match.groups[+n] ?? '')
          : replacement(match);
      end = match.index + (match.groups[0] ?? '').length;
    }
    return result + text.slice(end);
  }
  split(text: string, limit: number = 0): string[] {
    const parts = text.split(this.native);
    while (limit === 0 && parts.at(-1) === '') parts.pop();
    return parts;
  }
}
