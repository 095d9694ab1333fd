import type { Source } from '../diagnostics/source.js';
import { syntaxError } from '../lexer/errors.js';
import type { Expression } from './ast.js';

/**
 * Checks `type Runtime[ruby, 'Name'] = Type` and `type Runtime[ruby, [/from/, 'to']] = [/from/, 'to']`.
 * They tie a type to a Ruby class, which means nothing here, so the tree leaves them out.
 */
export function checkTypeMapping(source: Source, runtime: Expression, mapped: Expression): void {
  if (runtime.kind !== 'Access' || runtime.target.kind !== 'TypeName' || runtime.target.name !== 'Runtime') {
    throw syntaxError(source.at(runtime), "a type alias's name cannot have parameters");
  }
  const name = runtime.keys.at(1);
  if (name?.kind === 'Array') {
    const faulty = [name, mapped].find((side) => !isSubstitution(side));
    if (faulty) throw syntaxError(source.at(faulty), 'expected an array of a regular expression and its replacement');
  } else if ((mapped.kind === 'Access' ? mapped.target : mapped).kind !== 'TypeName') {
    throw syntaxError(source.at(mapped), 'a single runtime name must map to a type');
  }
}

function isSubstitution(node: Expression): boolean {
  return node.kind === 'Array' && node.elements.map(({ kind }) => kind).join() === 'Regexp,String';
}
