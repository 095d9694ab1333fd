import { reserveList } from '../../values/budget.js';

const MOST_FORMATS = 256;
const LONGEST_KEPT = 512;

/** A parser that remembers what it made of the short formats that it saw last. */
export function remembering<T>(parse: (format: string) => T): (format: string) => T {
  const known = new Map<string, T>();
  return (format) => {
    let parsed = known.get(format);
    if (parsed !== undefined) return parsed;
    if (format.length > LONGEST_KEPT) {
      reserveList(format.length * 4);
      return parse(format);
    }
    // A copy, since a slice of a string keeps all of that string alive.
    const copy = JSON.parse(JSON.stringify(format)) as string;
    parsed = parse(copy);
    if (known.size >= MOST_FORMATS) known.clear();
    known.set(copy, parsed);
    return parsed;
  };
}
