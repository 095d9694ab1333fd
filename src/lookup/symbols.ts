import type { Source } from '../diagnostics/source.js';
import { readYaml } from '../formats/yaml.js';
import { descend } from '../values/budget.js';
import { Hash } from '../values/hash.js';
import { RichValue, isList, type Value } from '../values/value.js';

/** A plain YAML scalar that starts with a colon, such as `::1`. It is an error only when its key is looked up. */
export class RubySymbol extends RichValue {
  constructor(readonly name: string) {
    super();
  }

  get typeName(): string {
    return 'Runtime';
  }

  toString(): string {
    return `:${this.name}`;
  }
}

/** Reads YAML in which symbols are strings where they are keys, and stay symbols where they are values. */
export function readYamlData(source: Source): Value {
  let hasSymbols = false;
  const symbol = (name: string): Value => {
    hasSymbols = true;
    return new RubySymbol(name);
  };
  const document = readYaml(source, { symbol });
  return hasSymbols ? withTextKeys(document, 0) : document;
}

function withTextKeys(value: Value, depth: number): Value {
  if (isList(value)) {
    const inner = descend(depth, value.length);
    return value.map((item) => withTextKeys(item, inner));
  }
  if (!(value instanceof Hash)) return value;
  const inner = descend(depth, value.size);
  return Hash.from(value.map((key, item) => [key instanceof RubySymbol ? key.name : key, withTextKeys(item, inner)]));
}

export function findSymbol(value: Value, depth: number = 0): RubySymbol | undefined {
  if (value instanceof RubySymbol) return value;
  const items = isList(value) ? value : value instanceof Hash ? value.values : [];
  const inner = descend(depth, items.length);
  for (const item of items) {
    const symbol = findSymbol(item, inner);
    if (symbol) return symbol;
  }
  return undefined;
}
