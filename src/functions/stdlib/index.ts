import type { FunctionDeclaration } from '../../evaluator/function.js';
import { stdlibFormattingFunctions } from '../formatting/index.js';
import { arrayFunctions } from './arrays.js';
import { hashFunctions } from './hashes.js';
import { predicateFunctions } from './predicates.js';
import { rewrappingFunctions } from './rewrapping.js';
import { validationFunctions } from './validation.js';
import { filterFunctions } from './filters.js';
import { choosingFunctions } from './choosing.js';
import { rangeFunctions } from './range.js';
import { booleanFunctions } from './booleans.js';
import { stringFunctions } from './strings.js';
import { escapingFunctions } from './escaping.js';
import { pathFunctions } from './paths.js';
import { numberFunctions } from './numbers.js';
import { networkFunctions } from './networks.js';
import { clockFunctions } from './time.js';
import { debuggingFunctions } from './debugging.js';
import { factFunctions } from './facts.js';
import { digestFunctions } from './digests.js';
import { fileFunctions } from './files.js';
import { hostCheckFunctions } from './host-checks.js';
import { parsingFunctions } from './parsing.js';
import { randomFunctions } from './random.js';
import { serializingFunctions } from './serializing.js';
import { stdlibResourceFunctions } from './resources.js';

/** The functions of puppetlabs-stdlib 5.2 to 9.7, by topic. */
export const stdlibTopics: Readonly<Record<string, readonly FunctionDeclaration[]>> = {
  Arrays: arrayFunctions,
  Hashes: hashFunctions,
  'Testing values': predicateFunctions,
  Formatting: stdlibFormattingFunctions,
  'Sensitive values': rewrappingFunctions,
  Validation: validationFunctions,
  'Filtering and counting': filterFunctions,
  'Choosing and sorting': choosingFunctions,
  Ranges: rangeFunctions,
  Booleans: booleanFunctions,
  Strings: stringFunctions,
  Escaping: escapingFunctions,
  'File names': pathFunctions,
  Numbers: numberFunctions,
  Networks: networkFunctions,
  Time: clockFunctions,
  Facts: factFunctions,
  Debugging: debuggingFunctions,
  'Reading and writing data': [...parsingFunctions, ...serializingFunctions],
  'Digests and passwords': digestFunctions,
  'Random values': randomFunctions,
  'Files and modules': fileFunctions,
  'Validation by the host': hostCheckFunctions,
  Resources: stdlibResourceFunctions,
};
