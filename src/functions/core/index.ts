import type { FunctionDeclaration } from '../../evaluator/function.js';
import { conversionFunctions } from '../constructors/index.js';
import { controlFunctions } from './control.js';
import { iterationFunctions } from './iteration.js';
import { loggingFunctions } from './logging.js';
import { typeFunctions } from './types.js';

/** Puppet's own functions, by topic. */
export const coreTopics: Readonly<Record<string, readonly FunctionDeclaration[]>> = {
  Iteration: iterationFunctions,
  'Control flow': controlFunctions,
  Logging: loggingFunctions,
  Types: typeFunctions,
  Conversion: conversionFunctions,
};
