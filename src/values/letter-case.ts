// Ruby maps case one character at a time, where JavaScript looks at the neighbours and has no title case.

export function downcase(text: string): string {
  // JavaScript would write a sigma at the end of a word in its final form.
  return (text.includes('Σ') ? text.replaceAll('Σ', 'σ') : text).toLowerCase();
}

export function capitalize(text: string): string {
  const [first = ''] = text;
  return titleCase(first) + downcase(text.slice(first.length));
}

function titleCase(character: string): string {
  const upper = character.toUpperCase();
  if (character < '\x80') return upper;
  const code = character.charCodeAt(0);
  // A digraph such as ǆ has three forms, and title case is the one in the middle.
  const digraph = [0x1c5, 0x1c8, 0x1cb, 0x1f2].find((title) => Math.abs(code - title) <= 1);
  if (digraph) return String.fromCharCode(digraph);
  const isGeorgian = code >= 0x10d0 && code <= 0x10ff;
  if (isGeorgian || character === 'ŉ') return isGeorgian ? character : upper;
  // An iota below a Greek letter stays below it.
  const parts = character.normalize('NFD');
  if (parts.length > 1 && parts.endsWith('\u0345')) {
    const whole = `${parts.slice(0, -1).toUpperCase()}\u0345`.normalize();
    return whole.length === 1 ? whole : `${upper.slice(0, -1)}\u0345`;
  }
  const [first, ...rest] = upper;
  return first + rest.join('').toLowerCase();
}

export function swapCase(text: string): string {
  return text.replace(/(\p{Changes_When_Lowercased})|\p{Changes_When_Uppercased}/gu, (letter, upper?: string) =>
    upper ? letter.toLowerCase() : letter.toUpperCase(),
  );
}
