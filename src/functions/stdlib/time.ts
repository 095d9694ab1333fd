import type { FunctionDeclaration } from '../../evaluator/function.js';
import { currentTime } from '../clock.js';

export const clockFunctions: FunctionDeclaration[] = [
  {
    name: 'stdlib::time',
    aliases: ['time'],
    doc: 'Gives the whole seconds since the start of 1970. The time zone makes no difference.',
    example: ['stdlib::time() =~ Integer', 'true'],
    signatures: { 'String $timezone?': (_zone: [string?], call) => currentTime(call).wholeSeconds },
  },
];
