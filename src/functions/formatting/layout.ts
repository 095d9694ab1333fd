import { repeatText, sliceText, textLength } from '../../values/text.js';

/** What stands between `%` and the letter of a format. */
export interface Layout {
  /** `-` */
  readonly left: boolean;
  /** `0` */
  readonly zeros: boolean;
  /** `#` */
  readonly alternate: boolean;
  /** What goes before a number that is not negative. */
  readonly sign: '' | '+' | ' ';
  readonly width: number;
  readonly precision: number | undefined;
}

export function layoutOf(flags: string, width: number, precision: number | undefined): Layout {
  const sign = flags.includes('+') ? '+' : flags.includes(' ') ? ' ' : '';
  return {
    left: flags.includes('-'),
    zeros: flags.includes('0'),
    alternate: flags.includes('#'),
    sign,
    width,
    precision,
  };
}

/** Fills the width with spaces. */
export function pad(text: string, { left, width }: Layout): string {
  if (width === 0) return text;
  const spaces = repeatText(' ', width - textLength(text));
  return left ? text + spaces : spaces + text;
}

/** Cuts a text to the precision, and fills the width. */
export function layOutText(text: string, layout: Layout): string {
  return pad(layout.precision === undefined ? text : sliceText(text, 0, layout.precision), layout);
}
