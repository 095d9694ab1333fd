import type { FunctionDeclaration } from '../../evaluator/function.js';
import { Sensitive } from '../../values/sensitive.js';
import type { Value } from '../../values/value.js';

export const sensitiveFunctions: FunctionDeclaration[] = [
  {
    name: 'unwrap',
    doc: 'The value inside a Sensitive, and any other value as it is. With a lambda, it gives what the lambda makes of that.',
    example: ["Sensitive('hunter2').unwrap |$clear| { $clear[0] }", "'h'"],
    signatures: {
      'Any $value, Callable[1, 1] &$then?': ([value]: [Value], call) => {
        const clear = value instanceof Sensitive ? value.unwrap() : value;
        return call.hasBlock ? call.block.call1(clear) : clear;
      },
    },
  },
];
