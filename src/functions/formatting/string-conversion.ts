import { ObjectValue, ValueIterator, printIndented } from '../../types/index.js';
import { descend } from '../../values/budget.js';
import { Hash } from '../../values/hash.js';
import { joinText, repeatText, stripEnd, textLength } from '../../values/text.js';
import { isList, type List, type Value } from '../../values/value.js';
import { defaultFormats, formatFor, formatsFor, type Format, type FormatMap } from './format-map.js';
import { formatScalar, wrongLetter } from './string-scalars.js';

/** Where a value stands in the whole. */
interface Place {
  readonly depth: number;
  /** In an array, where a collection may start a line of its own. */
  readonly inArray: boolean;
  /** Directly in an array with the `#` flag. */
  readonly indented: boolean;
}

const TOP: Place = { depth: 0, inArray: false, indented: false };
const CLOSERS = new Map(Object.entries({ '[': ']', '{': '}', '(': ')', '<': '>', '|': '|' }));

const isCollection = (value: Value): boolean =>
  isList(value) || value instanceof Hash || value instanceof ValueIterator;
const newLine = (depth: number): string => `\n${repeatText('  ', depth)}`;

/** The brackets around a collection, after a line break if it needs one. The space flag leaves them out. */
function enclose(content: string, usual: string, format: Format, place: Place): string {
  const { bracket, layout } = format;
  const start = place.inArray && (place.indented || layout.alternate) ? newLine(place.depth) : '';
  const opener = bracket ?? (format.spaced ? '' : usual);
  return start + opener + content + (CLOSERS.get(opener) ?? '');
}

/** Whether any run of elements between the nested collections is longer than the width. */
function overflows(list: List, texts: readonly string[], width: number): boolean {
  let run = 0;
  return (
    width > 0 && list.some((item, index) => (run = isCollection(item) ? 0 : run + textLength(texts[index])) > width)
  );
}

function dropTrailingSpace(parts: string[]): void {
  for (let last = parts.pop(); last !== undefined; last = parts.pop()) {
    const kept = stripEnd(last);
    if (kept === '') continue;
    parts.push(kept);
    return;
  }
}

function formatObject(object: ObjectValue, format: Format, place: Place): string {
  if (!'spq'.includes(format.letter)) wrongLetter(object, format, 'spq');
  // Puppet ignores the flag for an Error.
  const isAsked = format.layout.alternate && object.typeName !== 'Error';
  const isIndented = format.letter === 'p' && (isAsked || place.indented);
  return isIndented ? printIndented(object, place.depth) : object.toString();
}

class Converter {
  constructor(private readonly formats: FormatMap) {}

  convert(value: Value, place: Place, formats: FormatMap = this.formats): string {
    if (value instanceof ValueIterator) return this.convert(value.toList(), place);
    if (isList(value)) return this.list(value, formatFor(value, this.formats), place);
    if (value instanceof Hash) return this.hash(value, formatFor(value, this.formats), place);
    if (value instanceof ObjectValue) return formatObject(value, formatFor(value, this.formats), place);
    return formatScalar(value, formatFor(value, formats));
  }

  private list(list: List, format: Format, place: Place): string {
    const { letter, layout, separator = ', ', elements = defaultFormats().elements } = format;
    if (!'asp'.includes(letter)) wrongLetter(list, format, 'asp');
    const inner = { depth: descend(place.depth, list.length), inArray: true, indented: layout.alternate };
    const texts = list.map((item) => this.convert(item, inner, elements));
    const oneEachLine = layout.alternate && overflows(list, texts, layout.width);
    const parts: string[] = [];
    texts.forEach((text, index) => {
      const isNested = isCollection(list[index]);
      if (index === 0) return parts.push(oneEachLine && !isNested ? ` ${text}` : text);
      const breaks = layout.alternate && !isNested && (oneEachLine || isCollection(list[index - 1]));
      parts.push(separator);
      if (breaks || text[0] === '\n') dropTrailingSpace(parts);
      return parts.push(breaks ? newLine(inner.depth) + text : text);
    });
    return enclose(joinText(parts, ''), '[', format, place);
  }

  private hash(hash: Hash, format: Format, place: Place): string {
    const { letter, layout, separator = ', ', separator2 = ' => ', elements = defaultFormats().elements } = format;
    if (letter === 'a') return this.convert(hash.entries(), place);
    if (!'hsp'.includes(letter)) wrongLetter(hash, format, 'hasp');
    const inner = { depth: descend(place.depth, hash.size), inArray: false, indented: false };
    const indent = layout.alternate ? repeatText('  ', inner.depth) : '';
    const entries = hash.map(
      (key, value) => indent + this.convert(key, inner, elements) + separator2 + this.convert(value, inner, elements),
    );
    if (!layout.alternate) return enclose(joinText(entries, separator), '{', format, place);
    return enclose(`\n${joinText(entries, `${stripEnd(separator)}\n`)}${newLine(place.depth)}`, '{', format, place);
  }
}

/** `String(value, formats)` */
export function convertToString(value: Value, given: string | Hash | undefined): string {
  if (given === undefined && typeof value !== 'object') return String(value);
  return new Converter(given === undefined ? defaultFormats().top : formatsFor(value, given)).convert(value, TOP);
}
