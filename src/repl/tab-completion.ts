import { PoppetError } from '../diagnostics/error.js';
import { escapeControls } from '../diagnostics/style.js';
import { localFiles } from '../node/files.js';
import { withHome } from './commands.js';
import type { Repl } from './repl.js';

/** The texts that could replace the end of an entry, and that end. */
export function completeEntry(text: string, repl: Repl): [options: string[], replaced: string] {
  const [options, replaced] = candidates(text, repl);
  return [options.filter((option) => escapeControls(option) === option && !option.includes('\n')), replaced];
}

function candidates(text: string, repl: Repl): [string[], string] {
  const given = repl.commandIn(text);
  if (given && text.endsWith(given.name) && given.argument === '') {
    const commands = repl.commands.filter(({ name }) => name.startsWith(given.name));
    return [commands.map(({ name, argument }) => (argument ? `${name} ` : name)), given.name];
  }
  if (given && !given.command?.argument) return [[], ''];
  if (given?.command?.argument === 'FILE') return completePath(given.argument);
  const code = given?.argument ?? text;
  const { from, options } = repl.session.complete(code);
  const isName = given !== undefined && given.command?.argument !== 'EXPR';
  const wanted = options.filter(({ kind }) => !isName || kind === 'function' || kind === 'type');
  return [wanted.map(({ label }) => label), code.slice(from)];
}

function completePath(path: string): [string[], string] {
  const typed = path.slice(path.lastIndexOf('/') + 1);
  const folder = withHome(path.slice(0, path.length - typed.length)) || './';
  try {
    const names = localFiles.list(folder).filter((name) => name.startsWith(typed) && (typed !== '' || name[0] !== '.'));
    return [names.map((name) => (localFiles.kind(folder + name) === 'folder' ? `${name}/` : name)), typed];
  } catch (error) {
    if (error instanceof PoppetError) return [[], typed];
    throw error;
  }
}
