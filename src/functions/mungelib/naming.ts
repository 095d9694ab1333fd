import { raise } from '../../diagnostics/error.js';
import type { FunctionDeclaration } from '../../evaluator/function.js';
import { HashBuilder, type Hash } from '../../values/hash.js';
import { preview, toText } from '../../values/print.js';
import { joinText } from '../../values/text.js';

export const namingFunctions: FunctionDeclaration[] = [
  {
    name: 'array2hashnamedbysubkey',
    doc: "A hash of the hashes. Each key is the prefix and then that hash's value at `$subkey`, or its position from 1. A missing or repeated value is an error.",
    example: ["array2hashnamedbysubkey([{'port' => 80}], 'web_', 'port')", "{'web_80' => {'port' => 80}}"],
    signatures: {
      'Array[Hash] $hashes, String $prefix, String $subkey?': ([hashes, prefix, subkey]: [Hash[], string, string?]) => {
        const named = new HashBuilder();
        hashes.forEach((hash, index) => {
          const suffix = subkey === undefined ? index + 1 : hash.get(subkey);
          if (suffix === undefined) raise('evaluation', `the hash at index ${index} has no key '${subkey}'`);
          const name = joinText([prefix, toText(suffix)], '');
          if (named.has(name)) raise('evaluation', `the hash at index ${index} repeats the name ${preview(name)}`);
          named.set(name, hash);
        });
        return named.build();
      },
    },
  },
];
