import { reserveList } from './budget.js';

const LONGEST_KEPT = 512;

/** A reader of formats or names that remembers what it made of the short ones that it saw last. */
export function remembering<T>(read: (text: string) => T, most: number = 256): (text: string) => T {
  const known = new Map<string, T>();
  return (text) => {
    let result = known.get(text);
    if (result !== undefined) return result;
    if (text.length > LONGEST_KEPT) {
      reserveList(text.length * 4);
      return read(text);
    }
    // A copy, since a slice of a string keeps all of that string alive.
    const copy = JSON.parse(JSON.stringify(text)) as string;
    result = read(copy);
    if (known.size >= most) known.clear();
    known.set(copy, result);
    return result;
  };
}
