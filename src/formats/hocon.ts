import type { Source } from '../diagnostics/source.js';
import { descend, reserveEntries, reserveList, reserveText, spend } from '../values/budget.js';
import { HashBuilder } from '../values/hash.js';
import { joinText } from '../values/text.js';
import type { Value } from '../values/value.js';
import { HoconParser } from './hocon-parser.js';
import {
  isSettled,
  mergeObjects,
  type HoconNode,
  type HoconObject,
  type Settled,
  type Substitution,
} from './hocon-tree.js';
import { admit, refuse } from './input.js';

/** Reads HOCON into a hash. Substitutions see only the text itself, never the environment. */
export function readHocon(source: Source): Value {
  admit(source);
  reserveText(source.text.length);
  const root = new HoconParser(source).document();
  return new Resolver(source, root).valueOf(root, 0) ?? null;
}

/** Throughout, undefined is what an optional substitution gives when it finds nothing. */
class Resolver {
  private readonly settled = new Map<HoconNode, Settled | undefined>();
  private readonly values = new Map<Settled, Value>();
  /** The nodes that are being settled, and the collections whose contents are being resolved. */
  private readonly underWay = new Set<HoconNode>();

  constructor(
    private readonly source: Source,
    private readonly root: HoconObject,
  ) {}

  valueOf(given: HoconNode, depth: number): Value | undefined {
    const node = this.settle(given);
    if (!node || node.kind === 'scalar') return node?.value;
    const known = this.values.get(node);
    if (known) return known;
    if (this.underWay.has(node))
      this.fail('offset' in given ? given.offset : 0, 'a substitution leads to a value that holds it');
    this.underWay.add(node);
    const value = node.kind === 'list' ? this.listOf(node.items, depth) : this.hashOf(node, depth);
    this.underWay.delete(node);
    this.values.set(node, value);
    return value;
  }

  private listOf(items: readonly HoconNode[], depth: number): Value {
    const inner = descend(depth, items.length);
    reserveList(items.length);
    return items.map((item) => this.valueOf(item, inner)).filter((value) => value !== undefined);
  }

  private hashOf({ fields }: HoconObject, depth: number): Value {
    const inner = descend(depth, fields.size);
    reserveEntries(fields.size);
    const hash = new HashBuilder();
    for (const [key, node] of fields) {
      const value = this.valueOf(node, inner);
      if (value !== undefined) hash.set(key, value);
    }
    return hash.build();
  }

  private settle(node: HoconNode): Settled | undefined {
    if (isSettled(node)) return node;
    if (this.settled.has(node)) return this.settled.get(node);
    // A key that refers to itself sees what it held before.
    if (this.underWay.has(node)) return node.kind === 'override' ? this.settle(node.older) : undefined;
    this.underWay.add(node);
    let result: Settled | undefined;
    if (node.kind === 'substitution') result = this.follow(node);
    else if (node.kind === 'concatenation') result = this.concatenate(node.parts, node.offset);
    else result = this.choose(node.newer, node.older);
    this.underWay.delete(node);
    this.settled.set(node, result);
    return result;
  }

  private follow({ path, isOptional, offset }: Substitution): Settled | undefined {
    spend(path.length);
    let found: Settled | undefined = this.root;
    for (const key of path) {
      const field: HoconNode | undefined = found?.kind === 'object' ? found.fields.get(key) : undefined;
      found = field && this.settle(field);
    }
    return found || isOptional ? found : this.fail(offset, `${path.join('.')} is not set, or depends on itself`);
  }

  private choose(newerNode: HoconNode, olderNode: HoconNode): Settled | undefined {
    const newer = this.settle(newerNode);
    if (newer && newer.kind !== 'object') return newer;
    const older = this.settle(olderNode);
    return newer && older?.kind === 'object' ? mergeObjects(newer, older) : (newer ?? older);
  }

  private concatenate(nodes: readonly HoconNode[], offset: number): Settled | undefined {
    const parts = nodes.map((node) => this.settle(node)).filter((part) => part !== undefined);
    if (parts.length < 2) return parts[0];
    if (parts.every((part) => part.kind === 'scalar')) {
      const text = joinText(
        parts.map((part) => part.text),
        '',
      );
      return { kind: 'scalar', value: text, text, isQuoted: true };
    }
    // After an array or an object, Ruby's reader skips any unquoted text, not only spaces.
    const isSkipped = (part: Settled, index: number): boolean =>
      part.kind === 'scalar' &&
      typeof part.value === 'string' &&
      !part.isQuoted &&
      (index > 0 || part.text.trim() === '');
    const kept = parts.filter((part, index) => !isSkipped(part, index));
    if (kept.every((part) => part.kind === 'object')) return kept.reduce((older, newer) => mergeObjects(newer, older));
    if (!kept.every((part) => part.kind === 'list'))
      this.fail(offset, 'only values of one kind can be joined: texts, arrays or objects');
    reserveList(kept.reduce((length, part) => length + part.items.length, 0));
    return { kind: 'list', items: kept.flatMap((part) => part.items) };
  }

  private fail(offset: number, message: string): never {
    return refuse(this.source, offset, offset + 1, message);
  }
}
