import type { FunctionDeclaration } from '../../evaluator/function.js';
import type { LogLevel } from '../../evaluator/run.js';
import { toText } from '../../values/print.js';
import { joinText } from '../../values/text.js';
import type { List } from '../../values/value.js';

const LEVELS: readonly LogLevel[] = ['debug', 'info', 'notice', 'warning', 'err', 'alert', 'emerg', 'crit'];

export function logMessage(parts: List): string {
  return joinText(parts.map(toText), ' ');
}

export const loggingFunctions: FunctionDeclaration[] = LEVELS.map((level) => ({
  name: level,
  doc: `Logs the arguments, joined by spaces, at the level \`${level}\`.`,
  example: [`${level}('listening on', 8080)`, 'undef'],
  signatures: {
    'Any *$parts': (parts: List, { run }) => {
      run.log(level, logMessage(parts));
      return null;
    },
  },
}));
