import { PoppetError, type SourceRange } from 'poppet';
import type { Place, Problem } from '../protocol.js';
import { abridge } from './excerpt.js';

export const SCRIPT_NAME = 'script';
/** What `parsejson` and `parseyaml` call their text. */
const DATA_NAMES = ['<JSON>', '<YAML>'];

function placeOf({ start, end }: SourceRange): Place {
  return { from: start.offset, to: end.offset, line: start.line };
}

/** A fault inside a template or a parsed text is underlined at the call in the script that led there. */
function rangeIn(pane: Problem['pane'], { range, callStack }: PoppetError): SourceRange | undefined {
  if (pane === 'script')
    return [range, ...callStack.map((frame) => frame.range)].find((at) => at?.file === SCRIPT_NAME);
  return pane === 'data' && range && DATA_NAMES.includes(range.file) ? range : undefined;
}

/** What `format` says beyond the message and the hint. */
function contextOf(error: PoppetError): string {
  const report = error.format();
  const heading = `]: ${error.message}`;
  const rest = report.slice(report.indexOf(heading) + heading.length + 1);
  return abridge(rest.replace(`\n  hint: ${error.hint}`, ''));
}

/** Anything other than a PoppetError is a crash, and is thrown on. */
export function problemFrom(thrown: unknown, pane: Problem['pane'], severity: Problem['severity'] = 'error'): Problem {
  if (!(thrown instanceof PoppetError)) throw thrown;
  const range = rangeIn(pane, thrown);
  // The engine's own hint is for those who embed it.
  const hint = thrown.code === 'denied' ? 'the playground has no files, commands or network' : thrown.hint;
  return {
    severity,
    pane,
    place: range && placeOf(range),
    message: abridge(hint ? `${thrown.message}\n${hint}` : thrown.message),
    context: range && pane === 'script' ? contextOf(thrown) : undefined,
  };
}
