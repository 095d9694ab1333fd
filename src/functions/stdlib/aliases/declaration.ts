/** A type alias that comes with a library. */
export interface AliasDeclaration {
  readonly name: string;
  /** One line, for help and the generated reference. */
  readonly doc: string;
  /** One of its values, in Puppet notation. A test checks it. */
  readonly example: string;
  /** The right side of `type Name = …`. It is read on first use. */
  readonly definition: string;
}

export function alias(name: string, doc: string, example: string, definition: string): AliasDeclaration {
  return { name: `Stdlib::${name}`, doc, example, definition };
}

/** The type of the strings that match `source` from start to end. It must have no `|` outside a group. */
export function whole(source: string): string {
  return `Pattern[/\\A${source}\\z/]`;
}

/** A Variant of other `Stdlib::*` aliases. */
export function anyOf(...names: string[]): string {
  return `Variant[${names.map((name) => `Stdlib::${name}`).join(', ')}]`;
}

/** An Enum of the words in a text. */
export function oneOf(words: string): string {
  return `Enum['${words.trim().split(/\s+/).join("', '")}']`;
}
