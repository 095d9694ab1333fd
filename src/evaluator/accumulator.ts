import type { Expression, Lambda, Node } from '../parser/ast.js';
import { children, walk } from '../parser/walk.js';
import { reserveList } from '../values/budget.js';
import { Hash } from '../values/hash.js';
import { concatenate } from '../values/lists.js';
import { isList, type List, type Value } from '../values/value.js';
import type { Frame } from './frame.js';
import { SCOPE_READERS, calledName, someNode } from './unit.js';

// `reduce([]) |$memo, $x| { $memo << $x }` would copy `$memo` at every step. But when the lambda keeps `$memo` nowhere
// and the longer array is its result, nothing can ever see the shorter one again, so it can grow in place.

export interface Accumulator {
  readonly appends: ReadonlySet<Expression>;
  /** Holds the value that may grow in place: undef for none yet, and false for never. */
  readonly slot: number;
}

export function mayGrow(memo: Value, { slot }: Accumulator, frame: Frame): memo is List {
  return isList(memo) && frame.slots[slot] !== false;
}

/** Copies the first time, and from then on extends its own copy. */
export function grow(memo: List, added: List, { slot }: Accumulator, frame: Frame): List {
  if (memo !== frame.slots[slot]) return (frame.slots[slot] = concatenate(memo, added));
  reserveList(added.length);
  for (const item of added) (memo as Value[]).push(item);
  return memo;
}

export function growByOne(memo: List, item: Value, accumulator: Accumulator, frame: Frame): List {
  if (memo !== frame.slots[accumulator.slot]) return grow(memo, [item], accumulator, frame);
  reserveList(1);
  (memo as Value[]).push(item);
  return memo;
}

/** `$memo + { key => value }`, which is how hashes are built. */
export function growHash(memo: Hash, key: Value, value: Value, { slot }: Accumulator, { slots }: Frame): Hash {
  if (memo === slots[slot] && memo.tryAppend(key, value)) return memo;
  const merged = memo.merge(Hash.ofDistinct([key], [value]));
  if (slots[slot] !== false) slots[slot] = merged;
  return merged;
}

/** Built-ins that look at their first argument and keep none of it. */
const ONLY_READ = new Set(['length', 'size', 'empty', 'member', 'index', 'join']);

/**
 * The expressions of a `reduce` lambda that append to its first parameter as their last act.
 * There are none when the parameter might be kept anywhere.
 */
export function findAppends(lambda: Lambda): Set<Expression> {
  const name = lambda.parameters[0].name;
  const appends = new Set<Expression>();
  const harmless = new Set<Node>();
  const isMemo = (node: Node): boolean => node.kind === 'Variable' && node.name === name;

  const markAppend = (node: Expression): boolean => {
    if (isMemo(node)) harmless.add(node);
    else if (node.kind === 'Parenthesized') return markAppend(node.expression);
    else if (node.kind === 'Interpolation' && node.parts.some(isMemo)) appends.add(node);
    else if (node.kind === 'Call' && calledName(node) === 'concat' && node.arguments.slice(0, 1).some(isMemo)) {
      harmless.add(node.arguments[0]);
      appends.add(node);
    } else if (node.kind !== 'Binary' || (node.operator !== '+' && node.operator !== '<<')) return false;
    // In `$memo + $a + $b`, `$b` runs after the first append, and must not see it.
    else if ((isMemo(node.left) || !someNode(node.right, isMemo)) && markAppend(node.left)) appends.add(node);
    else return false;
    return true;
  };
  results(lambda.body).forEach(markAppend);
  // `next($memo << $x)` is a last act too, unless it belongs to an inner lambda.
  walk(lambda.body, (node) => {
    if (node.kind === 'Call' && calledName(node) === 'next') node.arguments.slice(0, 1).forEach(markAppend);
    return node.kind !== 'Lambda';
  });

  const mayKeepMemo = someNode(lambda.body, (node) => {
    for (const operand of readOperands(node)) harmless.add(operand);
    return isMemo(node) ? !harmless.has(node) : SCOPE_READERS.has(calledName(node) ?? '');
  });
  return mayKeepMemo ? new Set() : appends;
}

/** The expressions whose value becomes that of `node`. */
function results(node: Node | null | undefined): Expression[] {
  switch (node?.kind) {
    case 'Block':
      return results(node.statements.at(-1));
    case 'If':
      return [...results(node.body), ...results(node.otherwise)];
    case 'Case':
      return node.branches.flatMap((branch) => results(branch.body));
    case 'Selector':
      return node.branches.flatMap((branch) => results(branch.value));
    case 'Binary':
    case 'Call':
    case 'Variable':
    case 'Parenthesized':
    case 'Interpolation':
      return [node];
    default:
      return [];
  }
}

/** The operands that a node reads without keeping them. */
function readOperands(node: Node): readonly Node[] {
  if (node.kind === 'Access') return [node.target];
  if (node.kind === 'Interpolation') return node.parts;
  if (node.kind === 'Binary') return ['in', '==', '!=', '=~', '!~'].includes(node.operator) ? children(node) : [];
  return node.kind === 'Call' && ONLY_READ.has(calledName(node) ?? '') ? node.arguments.slice(0, 1) : [];
}

/** The functions that `findAppends` relies on. If a script redefines one, its accumulators are copied as usual. */
export const TRUSTED_FUNCTIONS: readonly string[] = ['reduce', 'next', 'concat', ...ONLY_READ];
