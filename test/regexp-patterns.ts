/** A seeded source of random patterns, and of texts that they are likely to match. */
export function patternSource(seed: number, rubyOnly: boolean) {
  const below = (count: number) =>
    Math.floor(((seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0) / 2 ** 32) * count);
  const pick = (words: string) => {
    const choices = words.split(' ');
    return choices[below(choices.length)];
  };
  const several = (most: number, make: () => string) => Array.from({ length: below(most + 1) }, make);

  const atom = (depth: number): string => {
    const kind = below(10);
    if (kind < 3 && depth > 0) {
      return `${pick(`( ( ( (?: (?: (?i: (?m: (?= (?!${rubyOnly ? ' (?> (?<n>' : ''}`)}${choice(depth - 1)})`;
    }
    if (kind < 8)
      return pick(
        String.raw`a a a b b c A é 😀 . \n \w \W \d \s \h [ab] [^a] [a-c&&[^b]] [[:alpha:]] [^[:upper:]1] \p{L}`,
      );
    return pick(
      String.raw`^ $ \A \z \Z \b \B \R (?<=a) (?<!b|cc)` + (rubyOnly ? String.raw` \1 \1 \K \G \k<n> (?(1)a|b)` : ''),
    );
  };
  const quantifier = () =>
    below(3) > 0 ? '' : pick(`* + ? *? +? ?? {2} {1,2} {,2} {2,} {1,3}?${rubyOnly ? ' *+ ++ ?+' : ''}`);
  const sequence = (depth: number) => several(4, () => atom(depth) + quantifier()).join('');
  const choice = (depth: number): string => [sequence(depth), ...several(below(3), () => sequence(depth))].join('|');

  return { pattern: () => choice(2), text: () => several(9, () => pick('a a a b b c A é É 😀 \n 1 - \t')).join('') };
}
