import type { FunctionDeclaration } from '../../evaluator/function.js';
import type { Hash } from '../../values/hash.js';
import { scanf } from './scanf.js';
import { sprintf } from './sprintf.js';

export const formattingFunctions: FunctionDeclaration[] = [
  {
    name: 'sprintf',
    doc: "Fills in a format as Ruby's `sprintf` does. `%<name>d` and `%{name}` take their values from one hash.",
    example: ["sprintf('%-6s|%05d|%.2f', 'web', 80, 2.0 / 3)", "'web   |00080|0.67'"],
    signatures: { 'String $format, Any *$values': (args: [string]) => sprintf(args[0], args.slice(1)) },
  },
  {
    name: 'scanf',
    doc: 'Reads values out of a text by a format, and stops at the first part that does not match. With a lambda, it gives what the lambda makes of the array.',
    example: ["'eth0: 1500'.scanf('%[^:]: %d')", "['eth0', 1500]"],
    signatures: {
      'String $text, String $format, Callable[1, 1] &$then?': ([text, format]: [string, string], call) => {
        const values = scanf(text, format);
        return call.hasBlock ? call.block.call1(values) : values;
      },
    },
  },
];

export const stdlibFormattingFunctions: FunctionDeclaration[] = [
  {
    name: 'sprintf_hash',
    doc: 'Fills in a format with named values. `sprintf` does the same.',
    example: ["sprintf_hash('%<host>s:%<port>d', {'host' => 'db', 'port' => 5432})", "'db:5432'"],
    signatures: { 'String $format, Hash $values': ([format, values]: [string, Hash]) => sprintf(format, [values]) },
  },
];
