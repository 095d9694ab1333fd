import { raise } from '../diagnostics/error.js';
import { describeLocation, type Location } from '../diagnostics/source.js';
import { escapeControls, type Paint } from '../diagnostics/style.js';
import type { Breakpoint } from '../evaluator/breakpoint.js';
import { COMMANDS } from './commands.js';
import { runInteractive } from './interactive.js';
import type { Keyboard } from './keyboard.js';
import { Repl, type ReplOptions } from './repl.js';

const LINES_AROUND = 2;

/** Opens a REPL in the scope of a script's `pry()`, and returns when the script is to go on. */
export function pry(breakpoint: Breakpoint, options: ReplOptions, keyboard: Keyboard): void {
  const { paint } = options.screen;
  const where = (): string => excerpt(breakpoint.location, paint);
  let isAborted = false;
  const abort = (repl: Repl): undefined => {
    isAborted = true;
    repl.quit();
  };
  const repl = new Repl(options, breakpoint, [
    ...COMMANDS,
    { name: ':where', summary: 'show where the script has stopped', run: where },
    { name: ':abort', summary: 'leave, and end the script with an error', run: abort },
  ]);
  options.print(`${where()}\n${paint('dim', 'Ctrl-D or :quit goes on with the script, and :abort ends it.')}`);
  runInteractive(repl, keyboard, 'pry> ');
  if (isAborted) raise('aborted', 'the script was ended at pry()');
}

function excerpt(location: Location, paint: Paint): string {
  const { source, span } = location;
  const stop = source.lineAt(span.start);
  const last = Math.min(stop + LINES_AROUND, source.lineAt(source.text.trimEnd().length));
  const lines = [`Stopped at ${paint('bold', escapeControls(describeLocation(location)))}`];
  for (let line = Math.max(source.firstLine, stop - LINES_AROUND); line <= last; line++) {
    const margin = `${line === stop ? '>' : ' '}${String(line).padStart(4)} |`;
    lines.push(`${paint(line === stop ? 'yellow' : 'dim', margin)} ${escapeControls(source.line(line))}`.trimEnd());
  }
  return lines.join('\n');
}
