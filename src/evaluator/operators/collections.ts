import { raise } from '../../diagnostics/error.js';
import type { ArithmeticOperator } from '../../parser/ast.js';
import { reserveList, spend } from '../../values/budget.js';
import { Hash, HashBuilder } from '../../values/hash.js';
import { concatenate, toList } from '../../values/lists.js';
import { describe } from '../../values/print.js';
import { ValueSet } from '../../values/value-map.js';
import { isList, type List, type Value } from '../../values/value.js';

/** The elements that `+` adds to an array and `-` takes from it. */
export function elementsOf(operand: Value): List {
  return operand instanceof Hash ? operand.entries() : toList(operand);
}

export function operateOnList(operator: ArithmeticOperator, list: List, operand: Value): List | undefined {
  if (operator === '<<') return concatenate(list, [operand]);
  if (operator === '+') return concatenate(list, elementsOf(operand));
  if (operator !== '-') return undefined;
  const unwanted = elementsOf(operand);
  spend(list.length + unwanted.length);
  reserveList(list.length);
  const set = ValueSet.byCase(unwanted);
  return list.filter((item) => !set.has(item));
}

export function operateOnHash(operator: ArithmeticOperator, hash: Hash, operand: Value): Hash | undefined {
  if (operator === '+') return isList(operand) ? hash.merge(hashOfPairs(operand)) : undefined;
  if (operator !== '-') return undefined;
  const keys = operand instanceof Hash ? operand.keys : toList(operand);
  spend(hash.size + keys.length);
  const unwanted = new ValueSet(keys);
  return hash.filter((key) => !unwanted.has(key));
}

/** `[[key, value], …]` or `[key, value, …]` */
function hashOfPairs(list: List): Hash {
  const builder = new HashBuilder();
  if (list.every(isList)) {
    for (const pair of list) {
      if (pair.length < 1 || pair.length > 2) raise('evaluation', `${describe(pair)} is not a key and a value`);
      builder.set(pair[0], pair[1] ?? null);
    }
  } else {
    if (list.length % 2 !== 0) raise('evaluation', 'an array of keys and values must have an even length');
    for (let index = 0; index < list.length; index += 2) builder.set(list[index], list[index + 1]);
  }
  return builder.build();
}
