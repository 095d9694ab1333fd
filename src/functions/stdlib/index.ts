import type { FunctionDeclaration } from '../../evaluator/function.js';

/** The functions of puppetlabs-stdlib 5.2 to 9.7, by topic. */
export const stdlibTopics: Readonly<Record<string, readonly FunctionDeclaration[]>> = {};
