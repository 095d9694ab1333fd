// V8 lays out the result of `map`, and speculates on `push`, differently once their caller is optimised. It then throws
// away the code that reads the array, and compiles it again. These two are for code that is hot in every catalog.

export function mapped<T, U>(items: readonly T[], transform: (item: T, index: number) => U): U[] {
  const results = new Array<U>(items.length);
  for (let index = 0; index < items.length; index++) results[index] = transform(items[index], index);
  return results;
}

/** Returns the item's index. */
export function addTo<T>(items: T[], item: T): number {
  const index = items.length;
  items[index] = item;
  return index;
}
