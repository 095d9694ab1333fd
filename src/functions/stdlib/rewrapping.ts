import type { FunctionDeclaration } from '../../evaluator/function.js';
import { descend, reserveList } from '../../values/budget.js';
import { Hash } from '../../values/hash.js';
import { Sensitive } from '../../values/sensitive.js';
import { isList, type Value } from '../../values/value.js';

/** What `use` makes of the data with every Sensitive in it unwrapped. The result is Sensitive if there was any. */
export function rewrapping(data: Value, use: (clear: Value) => Value): Value {
  let foundSecret = false;
  const reveal = (value: Value, depth: number): Value => {
    if (value instanceof Sensitive) {
      foundSecret = true;
      return reveal(value.unwrap(), descend(depth, 0));
    }
    if (isList(value)) {
      const inner = descend(depth, value.length);
      reserveList(value.length);
      return value.map((item) => reveal(item, inner));
    }
    if (!(value instanceof Hash)) return value;
    const inner = descend(depth, value.size);
    return Hash.from(value.map((key, item) => [reveal(key, inner), reveal(item, inner)]));
  };
  const result = use(reveal(data, 0));
  return foundSecret && !(result instanceof Sensitive) ? new Sensitive(result) : result;
}

export const rewrappingFunctions: FunctionDeclaration[] = [
  {
    name: 'stdlib::rewrap_sensitive_data',
    doc: 'Unwraps every Sensitive in the data, passes the data through the lambda if there is one, and makes the whole result Sensitive if any part was.',
    example: ["stdlib::rewrap_sensitive_data({'pin' => Sensitive(1234)}).unwrap", "{'pin' => 1234}"],
    signatures: {
      'Any $data, Callable[1, 1] &$then?': ([data]: [Value], call) =>
        rewrapping(data, (clear) => (call.hasBlock ? call.block.call1(clear) : clear)),
    },
  },
];
