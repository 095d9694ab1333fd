import type { CharSet } from './char-set.js';

export type Anchor = 'textStart' | 'textEnd' | 'lastLineEnd' | 'lineStart' | 'lineEnd' | 'searchStart';

export interface Group {
  readonly kind: 'group';
  readonly number: number;
  readonly body: Node;
}

export interface Repeat {
  readonly kind: 'repeat';
  readonly body: Node;
  readonly min: number;
  readonly max: number;
  readonly lazy: boolean;
}

export interface Look {
  readonly kind: 'look';
  readonly body: Node;
  readonly behind: boolean;
  readonly negated: boolean;
}

/** A parsed pattern. Flags are already applied. `groups` is a list because groups may share a name. */
export type Node =
  | { readonly kind: 'set'; readonly set: CharSet }
  | { readonly kind: 'sequence' | 'choice'; readonly items: readonly Node[] }
  | Group
  | Repeat
  | Look
  | { readonly kind: 'atomic'; readonly body: Node }
  | { readonly kind: 'anchor'; readonly anchor: Anchor }
  | { readonly kind: 'boundary'; readonly word: CharSet; readonly negated: boolean }
  | { readonly kind: 'keep' }
  | { readonly kind: 'backreference'; readonly groups: readonly number[]; readonly ignoreCase: boolean }
  | { readonly kind: 'call'; readonly groups: readonly number[] }
  | { readonly kind: 'conditional'; readonly groups: readonly number[]; readonly items: readonly [Node, Node] };

export interface Pattern {
  readonly root: Node;
  /** By number. Group 0 is the whole pattern. */
  readonly groups: readonly Node[];
  readonly names: ReadonlyMap<string, readonly number[]>;
}

export function childrenOf(node: Node): readonly Node[] {
  return 'items' in node ? node.items : 'body' in node ? [node.body] : [];
}

/** Whether the node, or anything in it, passes the test. */
export function contains(node: Node, test: (node: Node) => boolean): boolean {
  return test(node) || childrenOf(node).some((child) => contains(child, test));
}

/** False only when the node is sure to take a character. */
export function mayBeEmpty(node: Node): boolean {
  switch (node.kind) {
    case 'set':
      return false;
    case 'sequence':
    case 'group':
    case 'atomic':
      return childrenOf(node).every(mayBeEmpty);
    case 'choice':
      return node.items.some(mayBeEmpty);
    case 'repeat':
      return node.min === 0 || mayBeEmpty(node.body);
    default:
      return true;
  }
}

/** Whether the node can match only at the start of the text. */
export function isAnchored(node: Node): boolean {
  if (node.kind === 'anchor') return node.anchor === 'textStart';
  if (node.kind === 'sequence') return node.items.length > 0 && isAnchored(node.items[0]);
  return (node.kind === 'choice' || node.kind === 'group') && childrenOf(node).every(isAnchored);
}

export function alternativesOf(node: Node): readonly Node[] {
  return node.kind === 'choice' ? node.items : [node];
}

/** How many code points the node takes, or NaN when that varies. */
export function fixedLength(node: Node): number {
  switch (node.kind) {
    case 'set':
      return 1;
    case 'sequence':
    case 'group':
      return childrenOf(node).reduce((sum, item) => sum + fixedLength(item), 0);
    case 'choice':
      return node.items.map(fixedLength).reduce((first, other) => (first === other ? first : NaN));
    case 'repeat':
      return node.min === node.max ? node.min * fixedLength(node.body) : NaN;
    case 'look':
      return node.behind ? 0 : NaN;
    case 'anchor':
      return node.anchor === 'textEnd' || node.anchor === 'lastLineEnd' ? NaN : 0;
    case 'boundary':
    case 'keep':
      return 0;
    default:
      return NaN;
  }
}

/** The text that a node matches, if it is a plain run of ASCII characters. */
export function literalOf(node: Node): string | undefined {
  const items = node.kind === 'sequence' ? node.items : [node];
  let text = '';
  for (const item of items) {
    const ranges = item.kind === 'set' ? item.set.ranges : [];
    if (ranges.length !== 1 || ranges[0][0] !== ranges[0][1] || ranges[0][0] > 127) return undefined;
    text += String.fromCharCode(ranges[0][0]);
  }
  return text;
}
