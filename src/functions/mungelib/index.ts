import type { FunctionDeclaration } from '../../evaluator/function.js';
import { childFunctions } from './children.js';
import { namingFunctions } from './naming.js';

/** The functions of rdark-mungelib, which reshape a hash of hashes. */
export const mungelibTopics: Readonly<Record<string, readonly FunctionDeclaration[]>> = {
  'Hashes of hashes': [...namingFunctions, ...childFunctions],
};
