import { PoppetError } from '../diagnostics/error.js';
import type { Source } from '../diagnostics/source.js';
import type { ParseOptions } from '../parser/index.js';
import { exceeded } from '../values/budget.js';
import { Regexp } from '../values/regexp.js';
import type { Settings } from './run.js';

function regexpProblem(pattern: string): string | undefined {
  try {
    Regexp.from(pattern);
    return undefined;
  } catch (error) {
    if (error instanceof PoppetError && error.code === 'evaluation') return error.message;
    throw error;
  }
}

/** How an engine parses a text. A text that is over the size limit is refused here. */
export function parseOptions(source: Source, { limits, strict }: Pick<Settings, 'limits' | 'strict'>): ParseOptions {
  if (source.text.length > limits.sourceSize) exceeded('sourceSize', limits);
  return { maxNesting: limits.nesting, strict, regexpProblem };
}
