import { raise } from '../../diagnostics/error.js';
import type { Call, FunctionDeclaration } from '../../evaluator/function.js';
import { breakable } from '../../evaluator/signals.js';
import { ANY, ObjectValue, Type, ValueIterator } from '../../types/index.js';
import { takesArguments } from '../../values/block.js';
import { descend, reserveList } from '../../values/budget.js';
import { Hash } from '../../values/hash.js';
import { isList, type List, type Value } from '../../values/value.js';
import { looping } from './loops.js';

type Visit = readonly [path: List, value: Value];
type Children = { readonly keys?: List; readonly values: List };

function childrenOf(value: Value, options: Hash): Children | undefined {
  const containers = options.get('container_type');
  if (containers instanceof Type && !containers.isInstance(value)) return undefined;
  if (value instanceof Hash) return value;
  if (value instanceof ObjectValue) return value.contents(options.get('include_refs') === true);
  return isList(value) ? { values: value } : undefined;
}

function* walk(tree: Value, options: Hash): Iterable<Visit> {
  const withContainers = options.get('include_containers') !== false;
  const withValues = options.get('include_values') !== false;
  const withRoot = withContainers && options.get('include_root') !== false;
  const isBreadthFirst = options.get('order') === 'breadth_first';
  // Read as a queue for breadth first, and as a stack for depth first.
  const waiting: Visit[] = [[[], tree instanceof ValueIterator ? tree.toList() : tree]];
  let next = 0;
  for (let visit = waiting.pop(); visit; visit = isBreadthFirst ? waiting[next++] : waiting.pop()) {
    const [path, value] = visit;
    const children = childrenOf(value, options);
    if (path.length === 0 ? withRoot : children ? withContainers : withValues) yield visit;
    if (!children) continue;
    const { keys, values } = children;
    reserveList(values.length * (descend(path.length, values.length) + 10));
    const visits = values.map((child, index): Visit => [[...path, keys ? keys[index] : index], child]);
    for (const each of isBreadthFirst ? visits : visits.reverse()) waiting.push(each);
  }
}

function each([tree, options = Hash.EMPTY]: [Value, Hash?], call: Call): Value {
  if (options.get('include_containers') === false && options.get('include_values') === false) {
    raise('evaluation', 'tree_each() has nothing to visit when include_containers and include_values are both false');
  }
  if (!call.hasBlock) return new ValueIterator(() => walk(tree, options), ANY);
  const { block } = call;
  breakable(() => {
    for (const [path, value] of walk(tree, options)) block.call(takesArguments(block, 2) ? [path, value] : [value]);
  });
  return tree;
}

const OPTIONS = `Struct[{${[
  'container_type => Optional[Type[Variant[Array, Hash, Object]]]',
  'include_root => Optional[Boolean]',
  'include_containers => Optional[Boolean]',
  'include_values => Optional[Boolean]',
  'include_refs => Optional[Boolean]',
  'order => Optional[Enum[depth_first, breadth_first]]',
].join(', ')}}]`;
const PARAMETERS = `Variant[Array, Hash, Iterator, Object] $tree, ${OPTIONS} $options?`;

export const treeEach: FunctionDeclaration = {
  name: 'tree_each',
  doc: 'Visits everything in nested data. The lambda gets each value, after its path if it has two parameters. Without a lambda, it gives an Iterator over `[path, value]` pairs.',
  example: ["{'a' => [7]}.tree_each({include_containers => false}).map |$visit| { $visit }", "[[['a', 0], 7]]"],
  signatures: { ...looping(each, PARAMETERS), [PARAMETERS]: each },
};
