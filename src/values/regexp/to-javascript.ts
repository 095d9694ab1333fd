import { raise } from '../../diagnostics/error.js';
import { childrenOf, contains, isAnchored, mayBeEmpty, type Anchor, type Node, type Repeat } from './tree.js';

const ANCHORS: Readonly<Record<Exclude<Anchor, 'searchStart'>, string>> = {
  textStart: '^',
  textEnd: '$',
  lastLineEnd: '(?=\\n?$)',
  lineStart: '(?:^|(?<=\\n)(?!$))',
  lineEnd: '(?=\\n|$)',
};

/** V8 tries for an empty match between the halves of a surrogate pair too. This fails there. */
const AT_A_CODE_POINT = '(?:^|(?<=[^]))';

/** Whether JavaScript's engine finds a match in just the texts in which Ruby's does. */
export function testsNatively(root: Node): boolean {
  return !contains(
    root,
    (node) =>
      'groups' in node ||
      node.kind === 'atomic' ||
      node.kind === 'keep' ||
      (node.kind === 'anchor' && node.anchor === 'searchStart'),
  );
}

/**
 * Whether it also finds the same match and groups. In a loop, JavaScript refuses an empty round and forgets the groups of
 * the round before, and Ruby does neither.
 */
export function capturesNatively(root: Node): boolean {
  const differs = ({ body, min, max }: Repeat): boolean => (max > min && mayBeEmpty(body)) || maySkipGroup(body);
  return !contains(root, (node) =>
    node.kind === 'look' && node.behind
      ? contains(node, isGroup)
      : node.kind === 'repeat' && node.max > 1 && differs(node),
  );
}

function isGroup(node: Node): boolean {
  return node.kind === 'group';
}

function maySkipGroup(node: Node): boolean {
  const isOptional = node.kind === 'choice' || (node.kind === 'repeat' && node.min === 0);
  return isOptional ? contains(node, isGroup) : childrenOf(node).some(maySkipGroup);
}

/** The source of a RegExp with the `u` flag. `names` gives the groups that are to have names. */
export function toJavaScriptSource(root: Node, names: ReadonlyMap<number, string> = new Map()): string {
  const writer = new Writer(names);
  const needsGuard =
    mayBeEmpty(root) && !isAnchored(root) && contains(root, (node) => node.kind === 'look' || node.kind === 'boundary');
  return needsGuard ? AT_A_CODE_POINT + writer.atom(root) : writer.write(root);
}

function lacking(feature: string): never {
  return raise('unsupported', `a regular expression with ${feature} cannot become a JavaScript RegExp`);
}

class Writer {
  /** JavaScript's number for each closed group. They differ, since an atomic group needs a group of its own. */
  private readonly numbers = new Map<number, number>();
  private groupCount = 0;

  constructor(private readonly names: ReadonlyMap<number, string>) {}

  atom(node: Node): string {
    return node.kind === 'set' || node.kind === 'group' ? this.write(node) : `(?:${this.write(node)})`;
  }

  write(node: Node): string {
    switch (node.kind) {
      case 'set':
        return node.set.toJavaScript();
      case 'sequence':
        return node.items.map((item) => (item.kind === 'choice' ? this.atom(item) : this.write(item))).join('');
      case 'choice':
        return node.items.map((item) => this.write(item)).join('|');
      case 'group': {
        const number = ++this.groupCount;
        const name = this.names.get(node.number);
        const body = this.write(node.body);
        this.numbers.set(node.number, number);
        return name ? `(?<${name}>${body})` : `(${body})`;
      }
      case 'repeat':
        return this.repeat(node);
      case 'look':
        return `(?${node.behind ? '<' : ''}${node.negated ? '!' : '='}${this.write(node.body)})`;
      case 'atomic': {
        const number = ++this.groupCount;
        return `(?:(?=(${this.write(node.body)}))\\${number})`;
      }
      case 'anchor':
        return node.anchor === 'searchStart' ? lacking('\\G') : ANCHORS[node.anchor];
      case 'boundary': {
        const word = node.word.toJavaScript();
        if (word === '\\w') return node.negated ? '\\B' : '\\b';
        const [afterWord, afterOther] = node.negated ? '=!' : '!=';
        return `(?:(?<=${word})(?${afterWord}${word})|(?<!${word})(?${afterOther}${word}))`;
      }
      case 'backreference': {
        const numbers = node.groups.flatMap((group) => this.numbers.get(group) ?? []).reverse();
        return numbers.length > 0 ? `(?:${numbers.map((number) => `\\${number}`).join('|')})` : '[]';
      }
      case 'keep':
        return lacking('\\K');
      case 'call':
        return lacking('\\g');
      case 'conditional':
        return lacking('a condition');
    }
  }

  private repeat({ body, min, max, lazy }: Repeat): string {
    const atom = this.atom(body);
    const mode = lazy ? '?' : '';
    if (min === 0 && max === 1) {
      // JavaScript's `?` would refuse to match the body as empty.
      if (mayBeEmpty(body)) return lazy ? `(?:|${atom})` : `(?:${atom}|)`;
      return `${atom}?${mode}`;
    }
    if (max === Infinity) return atom + (min === 0 ? '*' : min === 1 ? '+' : `{${min},}`) + mode;
    return min === max ? `${atom}{${min}}` : `${atom}{${min},${max}}${mode}`;
  }
}
