import type { FunctionDeclaration } from '../../evaluator/function.js';
import { collectionFunctions } from './collections.js';
import { controlFunctions } from './control.js';
import { iterationFunctions } from './iteration.js';
import { iteratorFunctions } from './iterators.js';
import { loggingFunctions } from './logging.js';
import { backendFunctions } from './backends.js';
import { hieraFunctions } from './hiera.js';
import { lookupFunctions } from './lookup.js';
import { navigationFunctions } from './navigation.js';
import { numberFunctions } from './numbers.js';
import { orderingFunctions } from './ordering.js';
import { patternFunctions } from './patterns.js';
import { searchFunctions } from './searching.js';
import { sensitiveFunctions } from './sensitive.js';
import { stringFunctions } from './strings.js';
import { timeFunctions } from './time.js';
import { typeFunctions } from './types.js';
import { formattingFunctions } from '../formatting/index.js';
import { conversionFunctions } from '../constructors/index.js';
import { annotationFunctions } from './annotations.js';
import { digestFunctions } from './digests.js';
import { fileFunctions } from './files.js';
import { classFunctions } from './classes.js';
import { resourceFunctions } from './resources.js';
import { templateFunctions } from './templates.js';

/** Puppet's own functions, by topic. */
export const coreTopics: Readonly<Record<string, readonly FunctionDeclaration[]>> = {
  Iteration: iterationFunctions,
  Searching: searchFunctions,
  Iterators: iteratorFunctions,
  Collections: collectionFunctions,
  'Nested data': navigationFunctions,
  Ordering: orderingFunctions,
  Strings: stringFunctions,
  'Regular expressions': patternFunctions,
  Numbers: numberFunctions,
  Time: timeFunctions,
  'Control flow': controlFunctions,
  Logging: loggingFunctions,
  Types: typeFunctions,
  Annotations: annotationFunctions,
  Conversion: conversionFunctions,
  Formatting: formattingFunctions,
  'Sensitive values': sensitiveFunctions,
  'Digests and random numbers': digestFunctions,
  'Files and commands': fileFunctions,
  'Classes and resources': [...classFunctions, ...resourceFunctions],
  Hiera: [...lookupFunctions, ...hieraFunctions, ...backendFunctions],
  Templates: templateFunctions,
};
