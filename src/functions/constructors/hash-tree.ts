import { raise } from '../../diagnostics/error.js';
import { descend, reserveEntries, reserveList, spend } from '../../values/budget.js';
import { Hash, HashBuilder } from '../../values/hash.js';
import { describe } from '../../values/print.js';
import { ValueMap } from '../../values/value-map.js';
import { isList, type List, type Value } from '../../values/value.js';

/** A copy of an array or hash that is being written into. */
class Branch {
  private readonly content: Value[] | HashBuilder;
  /** The children that are being written into too. */
  private readonly open = new ValueMap<{ branch: Branch | undefined }>();

  constructor(
    value: Value,
    private readonly depth: number,
  ) {
    if (!isList(value) && !(value instanceof Hash)) this.refuse(value, 'cannot hold anything');
    const size = isList(value) ? value.length : value.size;
    descend(depth, size);
    reserveEntries(size + 2);
    this.content = isList(value) ? value.slice() : value.toBuilder();
  }

  /** The child under a key. A hash gets a new, empty hash for a key that it lacks. */
  enter(step: Value): Branch {
    const { content } = this;
    const key = this.keyFor(step);
    const known = this.open.get(key)?.branch;
    if (known) return known;
    if (content instanceof HashBuilder && !content.has(key)) content.set(key, Hash.EMPTY);
    const child = content instanceof HashBuilder ? content.get(key) : content[key as number];
    const branch = new Branch(child ?? null, this.depth + 1);
    this.open.set(key, { branch });
    return branch;
  }

  set(step: Value, value: Value): void {
    const { content } = this;
    const key = this.keyFor(step);
    const entry = this.open.get(key);
    if (entry) entry.branch = undefined;
    if (content instanceof HashBuilder) content.set(key, value);
    else {
      const index = key as number;
      if (index > content.length) reserveList(index - content.length);
      while (content.length < index) content.push(null);
      content[index] = value;
    }
  }

  finish(): Value {
    const { content } = this;
    const finished = (key: Value, value: Value): Value => this.open.get(key)?.branch?.finish() ?? value;
    if (content instanceof HashBuilder) return content.build().mapValues((value, key) => finished(key, value));
    return content.map((value, index) => finished(index, value));
  }

  private keyFor(step: Value): Value {
    const { content } = this;
    if (content instanceof HashBuilder) return step;
    if (typeof step !== 'number' || step < -content.length) this.refuse(step, 'is no index of the array there');
    return step < 0 ? step + content.length : step;
  }

  private refuse(value: Value, reason: string): never {
    return raise('type-mismatch', `a path of the tree cannot be followed: ${describe(value)} ${reason}`);
  }
}

/** An array as a hash by index, and likewise the arrays directly in it. */
function byIndex(value: Value, depth: number): Value {
  if (!isList(value)) return value;
  const inner = descend(depth, value.length);
  return Hash.from(value.map((item, index) => [index, byIndex(item, inner)]));
}

/** A hash from `[path, value]` pairs, such as `tree_each` gives. */
export function hashFromTree(leaves: readonly (readonly [List, Value])[], onlyHashes: boolean): Value {
  const root = new Branch(Hash.EMPTY, 0);
  for (const [path, value] of leaves) {
    spend(path.length);
    if (path.length > 0) {
      const parent = path.slice(0, -1).reduce((branch: Branch, step) => branch.enter(step), root);
      parent.set(path[path.length - 1], onlyHashes ? byIndex(value, 0) : value);
    } else if (isList(value) || value instanceof Hash) {
      const entries = isList(value) ? value.map((item, index): [Value, Value] => [index, item]) : value.entries();
      spend(entries.length);
      for (const [key, item] of entries) root.set(key, item);
    } else raise('type-mismatch', `the empty path of a tree expects an Array or a Hash, got ${describe(value)}`);
  }
  return root.finish();
}
