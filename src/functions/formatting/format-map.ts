import { raise } from '../../diagnostics/error.js';
import { ANY, ArrayType, FLOAT, HashType, NUMERIC, ObjectValue, type Type } from '../../types/index.js';
import { BinaryType } from '../../types/binary.js';
import { spend } from '../../values/budget.js';
import { Hash } from '../../values/hash.js';
import { preview } from '../../values/print.js';
import { isList, type Value } from '../../values/value.js';
import { remembering } from '../../values/remembering.js';
import { layoutOf, type Layout } from './layout.js';
import { LARGEST_WIDTH } from './sprintf-format.js';

/** A format of `String()`, such as `%#x`, with the settings that an array or a hash may have beside it. */
export interface Format {
  readonly letter: string;
  readonly layout: Layout;
  /** One of `[{(<|`. */
  readonly bracket: string | undefined;
  readonly spaced: boolean;
  readonly separator?: string | undefined;
  readonly separator2?: string | undefined;
  /** For elements other than arrays and hashes. */
  readonly elements?: FormatMap | undefined;
}

export type FormatMap = readonly (readonly [Type, Format])[];

const parseFormat = remembering((text): Format => {
  const invalid = (reason: string): never => raise('evaluation', `the format ${preview(text)} is not valid: ${reason}`);
  const [, flags, width = 0, precision, letter] =
    /^%([-+#0\t-\r [{(<|]*)([1-9]\d*)?(?:\.(\d+))?([a-zA-Z])$/.exec(text) ??
    invalid('expected %, then any flags, width and .precision, then one letter');
  if (new Set(flags).size < flags.length) invalid('it repeats a flag');
  const [bracket, another] = flags.match(/[[{(<|]/g) ?? [];
  if (another) invalid('it has two kinds of bracket');
  if (Math.max(Number(width), Number(precision ?? 0)) > LARGEST_WIDTH) invalid('its width or precision is too large');
  const layout = layoutOf(flags, Number(width), precision === undefined ? undefined : Number(precision));
  return { letter, layout, bracket, spaced: flags.includes(' ') };
});

let defaults: { readonly top: FormatMap; readonly elements: FormatMap } | undefined;

export function defaultFormats(): { readonly top: FormatMap; readonly elements: FormatMap } {
  if (defaults) return defaults;
  const elements: FormatMap = [[ANY, parseFormat('%p')]];
  const top: FormatMap = [
    [FLOAT, parseFormat('%f')],
    [NUMERIC, parseFormat('%d')],
    [new ArrayType(), { ...parseFormat('%a'), elements }],
    [new HashType(), { ...parseFormat('%h'), elements }],
    [new BinaryType(), parseFormat('%B')],
  ];
  return (defaults = { top, elements });
}

/** The format of the narrowest type that has the value, and of the earlier type where neither is narrower. */
export function formatFor(value: Value, formats: FormatMap): Format {
  spend(formats.length);
  let best: FormatMap[number] | undefined;
  for (const entry of formats) {
    if (entry[0].isInstance(value) && (!best || best[0].isAssignableFrom(entry[0]))) best = entry;
  }
  return best ? best[1] : parseFormat(value instanceof ObjectValue ? '%p' : '%s');
}

/** A given type takes the place of all the narrower ones in `base`, and keeps the element formats of an equal one. */
function overlay(base: FormatMap, given: FormatMap): FormatMap {
  spend(base.length * given.length);
  const live = base.filter(([type]) => !given.some(([wider]) => wider.isAssignableFrom(type) && !wider.equals(type)));
  // Of two equal types, `formatFor` takes the later.
  return live.concat(
    given.map(([type, format]) => {
      const inherited = live.find(([other]) => other.equals(type))?.[1].elements;
      return [type, inherited ? { ...format, elements: overlay(inherited, format.elements ?? []) } : format];
    }),
  );
}

/** The signature of `String()` has checked the shape of the hash. */
function readFormats(formats: Hash): FormatMap {
  return formats.map((type, format) => {
    if (!(format instanceof Hash)) return [type as Type, parseFormat(format as string)];
    const text = (key: string): string | undefined => format.get(key) as string | undefined;
    const elements = format.get('string_formats');
    return [
      type as Type,
      {
        ...parseFormat(text('format') ?? raise('evaluation', `the settings for ${type} need a 'format'`)),
        separator: text('separator'),
        separator2: text('separator2'),
        elements: elements instanceof Hash ? readFormats(elements) : undefined,
      },
    ];
  });
}

/** The formats for `String(value, given)`. A lone format for an array holds for the arrays in it too, and likewise for a hash. */
export function formatsFor(value: Value, given: string | Hash): FormatMap {
  const { top } = defaultFormats();
  if (given instanceof Hash) return overlay(top, readFormats(given));
  const format = parseFormat(given);
  if (isList(value)) return overlay(top, [[new ArrayType(), format]]);
  return value instanceof Hash ? overlay(top, [[new HashType(), format]]) : [[ANY, format]];
}
