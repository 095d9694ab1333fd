import type { Call, FunctionDeclaration } from '../../evaluator/function.js';
import { takesArguments, type Block } from '../../values/block.js';
import { equalsByCase } from '../../values/equality.js';
import { Hash } from '../../values/hash.js';
import type { Regexp } from '../../values/regexp.js';
import { textLength } from '../../values/text.js';
import { isTruthy, type Value } from '../../values/value.js';
import { elementsOf, loop, looping } from './loops.js';

/** The index or key of the first element for which the lambda's truth is `wanted`. */
function findPlace(items: Value, block: Block, wanted: boolean): Value | undefined {
  let found: Value | undefined;
  loop(items, block, (result, _item, place) => {
    if (isTruthy(result) === wanted) found = place;
    return found !== undefined;
  });
  return found;
}

/** The index or key of the first value that passes a test. */
function placeOf(items: Value, test: (item: Value) => boolean): Value {
  const isHash = items instanceof Hash;
  let index = 0;
  for (const item of isHash ? items.values : elementsOf(items)) {
    if (test(item)) return isHash ? items.keys[index] : index;
    index++;
  }
  return null;
}

export const searchFunctions: FunctionDeclaration[] = [
  {
    name: 'any',
    doc: 'Whether the lambda is true for some element. It stops at the first.',
    example: ['[1, 5].any |$n| { $n > 3 }', 'true'],
    signatures: looping(([items]: [Value], { block }: Call) => findPlace(items, block, true) !== undefined),
  },
  {
    name: 'all',
    doc: 'Whether the lambda is true for every element. It stops at the first for which it is not.',
    example: ['[1, 5].all |$n| { $n > 3 }', 'false'],
    signatures: looping(([items]: [Value], { block }: Call) => findPlace(items, block, false) === undefined),
  },
  {
    name: 'index',
    doc: 'The index or key of the first element that equals a value, or for which the lambda is true, or else undef. In a string it finds a substring or a pattern. Case counts.',
    example: ["{'web' => 80, 'ssh' => 22}.index(22)", "'ssh'"],
    signatures: {
      'String $text, Variant[String, Regexp] $part': ([text, part]: [string, string | Regexp]) => {
        const at = typeof part === 'string' ? text.indexOf(part) : (part.exec(text)?.index ?? -1);
        return at < 0 ? null : textLength(text.slice(0, at));
      },
      'Iterable $items, Any $value': ([items, value]: [Value, Value]) =>
        placeOf(items, (item) => equalsByCase(item, value)),
      ...looping(([items]: [Value], { block }: Call) => {
        if (takesArguments(block, 2)) return findPlace(items, block, true) ?? null;
        return placeOf(items, (item) => isTruthy(block.call1(item)));
      }),
    },
  },
];
