import { YAMLException, parseEvents, type Event } from 'js-yaml';
import type { Source } from '../diagnostics/source.js';
import { activeBudget, exceeded } from '../values/budget.js';
import { refuse } from './input.js';

/** The parser's events for the first document. */
export function firstDocumentEvents(source: Source): Event[] {
  try {
    return parseEvents(source.text, { maxDepth: activeBudget().limits.nesting + 2 });
  } catch (thrown) {
    if (!(thrown instanceof YAMLException)) throw thrown;
    if (thrown.reason.includes('maxDepth')) exceeded('nesting');
    const offset = thrown.mark?.position ?? 0;
    return refuse(source, offset, offset + 1, `this is not valid YAML: ${thrown.reason}`);
  }
}
