import { raise } from '../../diagnostics/error.js';
import { preview } from '../../values/print.js';
import { remembering } from '../../values/remembering.js';
import { layoutOf, type Layout } from './layout.js';

/** One `%…` of a format. */
export interface Directive {
  readonly letter: string;
  readonly layout: Layout;
  /** The index of an argument, or a key of the one hash. */
  readonly source: number | string;
  /** The indexes of the arguments that a `*` reads. */
  readonly widthSource: number | undefined;
  readonly precisionSource: number | undefined;
}

const LETTERS = 'diuxXobBeEfgGaAcsp';
/** An argument's number or name, a flag, a width or a precision. */
const MODIFIER = /([1-9]\d*)\$|<([^>]*)>|([-+ #0])|(\.)?(?:(\*)(?:([1-9]\d*)\$)?|(\d+))|\./y;
export const LARGEST_WIDTH = 2 ** 31 - 1;

class FormatReader {
  private at = 0;
  private taken = 0;
  private style: 'order' | 'number' | 'name' | undefined;

  constructor(private readonly format: string) {}

  read(): (string | Directive)[] {
    const { format } = this;
    const parts: (string | Directive)[] = [];
    while (this.at < format.length) {
      const percent = format.indexOf('%', this.at);
      if (percent !== this.at) parts.push(format.slice(this.at, percent < 0 ? undefined : percent));
      if (percent < 0) break;
      this.at = percent + 1;
      parts.push(this.directive());
    }
    return parts;
  }

  private directive(): string | Directive {
    const { format } = this;
    let flags = '';
    let source, width, precision, widthSource, precisionSource;
    let hasWidth = false;
    let hasPrecision = false;
    for (let match; (match = this.modifier());) {
      const [whole, position, name, flag, , star, starPosition, digits] = match;
      if (position !== undefined || name !== undefined) {
        if (source !== undefined) this.invalid('it picks two arguments for one %');
        source = name === undefined ? this.numbered(position) : this.named(name);
      } else if (whole[0] === '.') {
        if (hasPrecision) this.invalid('it has two precisions for one %');
        hasPrecision = true;
        if (star) precisionSource = this.numbered(starPosition);
        else precision = this.size(digits ?? '0');
      } else if (hasWidth || hasPrecision) this.invalid('flags come first, then one width, then the precision');
      else if (flag) flags += flag;
      else {
        hasWidth = true;
        if (star) widthSource = this.numbered(starPosition);
        else width = this.size(digits);
      }
    }
    let letter = format[this.at++];
    if (letter === undefined) this.invalid('it ends in the middle of a %');
    if ('%\n\0'.includes(letter)) {
      if (flags || hasWidth || hasPrecision) this.invalid('%% takes no flags, width or precision');
      return letter === '%' ? '%' : `%${letter}`;
    }
    if (letter === '{') {
      const end = format.indexOf('}', this.at);
      if (end < 0) this.invalid('a %{name} is not closed');
      if (source !== undefined) this.invalid('it picks two arguments for one %');
      source = this.named(format.slice(this.at, end));
      this.at = end + 1;
      letter = 's';
    }
    if (!LETTERS.includes(letter)) this.invalid(`there is no conversion ${preview(`%${letter}`)}`);
    if (letter === 'i' || letter === 'u') letter = 'd';
    const layout = layoutOf(flags, width ?? 0, precision);
    return { letter, layout, source: source ?? this.numbered(undefined), widthSource, precisionSource };
  }

  private modifier(): RegExpExecArray | null {
    MODIFIER.lastIndex = this.at;
    const match = MODIFIER.exec(this.format);
    if (match) this.at = MODIFIER.lastIndex;
    return match;
  }

  private size(digits: string): number {
    return Number(digits) <= LARGEST_WIDTH ? Number(digits) : this.invalid('a width or precision is too large');
  }

  /** The index for `n$`, or else the next one. */
  private numbered(position: string | undefined): number {
    this.keepTo(position === undefined ? 'order' : 'number');
    return position === undefined ? this.taken++ : Number(position) - 1;
  }

  private named(name: string): string {
    this.keepTo('name');
    return name;
  }

  private keepTo(style: 'order' | 'number' | 'name'): void {
    if ((this.style ??= style) !== style) this.invalid(`it picks arguments both by ${this.style} and by ${style}`);
  }

  private invalid(reason: string): never {
    const hint = 'write %% for a percent sign';
    return raise('evaluation', `the format ${preview(this.format)} is not valid: ${reason}`, { hint });
  }
}

/** A format's literal texts and directives. */
export const parseSprintfFormat = remembering((format): readonly (string | Directive)[] =>
  new FormatReader(format).read(),
);
