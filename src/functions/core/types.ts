import type { FunctionDeclaration } from '../../evaluator/function.js';
import { assertInstance, inferType, parseType, type InferenceMode, type Type } from '../../types/index.js';
import type { Value } from '../../values/value.js';

export const typeFunctions: FunctionDeclaration[] = [
  {
    name: 'type',
    doc: "Gives a value's type. `detailed` keeps the type of each element, `reduced` finds one type for all of them, and `generalized` also drops ranges and sizes.",
    example: ["type([1, 2.5], 'generalized')", 'Array[Numeric]'],
    signatures: {
      'Any $value, Enum[detailed, reduced, generalized] $mode?': ([value, mode = 'detailed']: [
        Value,
        InferenceMode?,
      ]) => inferType(value, mode),
    },
  },
  {
    name: 'assert_type',
    doc: 'Gives the value back if it is of the type, and fails otherwise. With a lambda it does not fail, but gives what the lambda makes of the expected and the actual type.',
    example: ["assert_type(Integer, 'many') |$expected, $actual| { 0 }", '0'],
    signatures: {
      'Variant[Type, String] $type, Any $value, Callable[2, 2] &$otherwise?': (
        [expected, value]: [Type | string, Value],
        call,
      ) => {
        const type = typeof expected === 'string' ? parseType(expected, call.run.namespace) : expected;
        if (!call.hasBlock) assertInstance(type, value, 'assert_type');
        else if (!type.isInstance(value)) return call.block.call2(type, inferType(value, 'detailed'));
        return value;
      },
    },
  },
];
