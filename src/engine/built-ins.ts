import { DeclaredFunction } from '../evaluator/declared-function.js';
import type { Library } from '../evaluator/namespace.js';
import { LIBRARIES } from '../functions/index.js';
import { findStdlibType, standardTypes, stdlibTypeNames } from '../functions/stdlib/aliases/index.js';

let functions: Map<string, DeclaredFunction> | undefined;

/** Built once, and shared by all engines. */
function builtInFunctions(): ReadonlyMap<string, DeclaredFunction> {
  if (functions) return functions;
  functions = new Map();
  for (const declaration of Object.values(LIBRARIES).flatMap((topics) => Object.values(topics).flat())) {
    const declared = new DeclaredFunction(declaration, standardTypes);
    for (const name of [declaration.name, ...(declaration.aliases ?? [])]) {
      if (!functions.has(name)) functions.set(name, declared);
    }
  }
  return functions;
}

export const builtIns: Library = {
  findFunction: (name) => builtInFunctions().get(name),
  functionNames: () => builtInFunctions().keys(),
  findType: findStdlibType,
  typeNames: stdlibTypeNames,
};
