import { writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { referenceText } from '../catalog/references.js';
import { messageOf, raise } from '../diagnostics/error.js';
import { displayWidth } from '../diagnostics/render.js';
import { escapeControls } from '../diagnostics/style.js';
import { didYouMean } from '../diagnostics/suggest.js';
import { counted } from '../diagnostics/wording.js';
import { decodeText } from '../formats/decode.js';
import { localFiles } from '../node/files.js';
import { inferType, type Type } from '../types/index.js';
import { Hash } from '../values/hash.js';
import { inspect } from '../values/print.js';
import { columns, helpText, table, wrap } from './help-text.js';
import { pretty } from './pretty.js';
import type { Repl } from './repl.js';
import { drawSyntax } from './syntax-tree.js';

export interface ReplCommand {
  /** With its colon. */
  readonly name: string;
  /** One in square brackets may be left out. */
  readonly argument?: 'EXPR' | 'FILE' | '[name]' | '[word]';
  readonly summary: string;
  /** Gives the text to show. */
  run(repl: Repl, argument: string): string | undefined;
}

export const ENTRY_SOURCE = { filename: '<repl>' };

const KEYS =
  'Tab completes, Up recalls and Ctrl-R searches earlier entries. Ctrl-C drops or stops an entry, and Ctrl-D leaves. $_ is the last value.';

export const COMMANDS: readonly ReplCommand[] = [
  { name: ':help', argument: '[name]', summary: 'explain a function or type, or list these commands', run: help },
  { name: ':functions', argument: '[word]', summary: 'list the functions, or those about a word', run: functions },
  { name: ':vars', summary: 'list the variables and their values', run: variables },
  {
    name: ':resources',
    argument: '[word]',
    summary: 'list the declared resources, or those with a word',
    run: resources,
  },
  { name: ':type', argument: 'EXPR', summary: "show a value's type, and keep nothing", run: type },
  {
    name: ':ast',
    argument: 'EXPR',
    summary: 'show the syntax tree, without running the code',
    run: ({ options }, code) => drawSyntax(options.engine.parse(code, ENTRY_SOURCE), options.screen.paint),
  },
  { name: ':time', argument: 'EXPR', summary: 'run an entry, and show how long it took', run: time },
  { name: ':load', argument: 'FILE', summary: 'run a script, or what :save wrote', run: load },
  { name: ':save', argument: 'FILE', summary: 'write the entries to a script', run: save },
  { name: ':undo', summary: 'take back the last entry', run: undo },
  {
    name: ':reset',
    summary: 'take back every entry',
    run({ session }) {
      const count = session.entries.length;
      session.reset();
      return `Took back ${counted(count, 'entry', 'entries')}.`;
    },
  },
  { name: ':quit', summary: 'leave', run: (repl) => repl.quit() },
];

export function withHome(path: string): string {
  return path.startsWith('~/') ? homedir() + path.slice(1) : path;
}

function pathIn(argument: string): string {
  return withHome(argument.replace(/^(['"])(.*)\1$/, '$2'));
}

function help({ session, commands, options: { screen } }: Repl, argument: string): string {
  const rows = (shown: readonly ReplCommand[]): [string, string][] =>
    shown.map(({ name, argument, summary }) => [argument ? `${name} ${argument}` : name, summary]);
  if (argument === '') return `${table(rows(commands), screen)}\n\n${wrap(KEYS, screen.width, '')}`;
  const name = argument.replace(/^\.|\(\)$/g, '');
  const found = session.help(name);
  if (found) return helpText(found, screen);
  const named = commands.filter((command) => command.name === name || command.name === `:${name}`);
  if (named.length > 0) return table(rows(named), screen);
  const known = session.complete('').options.map(({ label }) => label);
  return raise('input', `there is no function or type '${name}'`, {
    hint: didYouMean(name, known) ?? `':functions ${name}' searches the descriptions`,
  });
}

function functions({ session, options: { screen } }: Repl, word: string): string {
  const names = session.functionNames();
  if (word === '') return columns(names, screen);
  const mentions = (text: string): boolean => text.toLowerCase().includes(word.toLowerCase());
  const rows = names.map((name) => [name, escapeControls(session.help(name)?.doc ?? '').replace(/\s+/g, ' ')] as const);
  const found = [
    ...rows.filter(([name]) => mentions(name)),
    ...rows.filter(([name, doc]) => !mentions(name) && mentions(doc)),
  ];
  return found.length > 0 ? table(found, screen) : `No function mentions '${escapeControls(word)}'.`;
}

function variables({ session, options: { screen, isTerminal } }: Repl): string {
  const lines = Array.from(session.variables)
    .filter(([name]) => name !== '_')
    .map(([name, value]) => {
      const start = `$${escapeControls(name)} = `;
      return start + (isTerminal ? pretty(value, screen, displayWidth(start)) : inspect(value));
    });
  return lines.length > 0 ? lines.join('\n') : 'There are no variables.';
}

function resources({ session, options: { screen, isTerminal } }: Repl, word: string): string {
  const lines = (session.catalog()?.resources ?? [])
    .filter(
      (resource) => resource.file !== undefined && referenceText(resource).toLowerCase().includes(word.toLowerCase()),
    )
    .map((resource) => {
      const start = escapeControls(`${resource.exported ? '@@' : ''}${referenceText(resource)} `);
      const attributes = Hash.from(resource.parameters);
      return start + (isTerminal ? pretty(attributes, screen, displayWidth(start)) : inspect(attributes));
    });
  return lines.length > 0 ? lines.join('\n') : 'There are no resources.';
}

function type({ session, options: { screen, isTerminal } }: Repl, code: string): string {
  const { value } = session.preview(code, ENTRY_SOURCE);
  const [general, exact] = [inferType(value, 'generalized'), inferType(value, 'detailed')];
  const show = (shown: Type, column: number): string => (isTerminal ? pretty(shown, screen, column) : inspect(shown));
  if (general.equals(exact)) return show(exact, 0);
  const label = 'exactly ';
  return `${show(general, 0)}\n${screen.paint('dim', label)}${show(exact, label.length)}`;
}

function time({ session, options: { screen, write } }: Repl, code: string): string {
  const start = performance.now();
  const { value } = session.evaluate(code, ENTRY_SOURCE);
  const elapsed = performance.now() - start;
  return `${write(value).trimEnd()}\n${screen.paint('dim', `took ${elapsed.toFixed(elapsed < 100 ? 2 : 0)} ms`)}`;
}

function load({ session, options }: Repl, argument: string): string {
  const path = pathIn(argument);
  const { value } = session.load(decodeText(localFiles.read(path), path).text, { filename: path });
  return value === null ? `Loaded ${escapeControls(path)}.` : options.write(value);
}

function save({ session }: Repl, argument: string): string {
  const path = pathIn(argument);
  const script = session.save();
  try {
    writeFileSync(path, script);
  } catch (cause) {
    raise('input', `cannot write ${path}: ${messageOf(cause).replace(/^\w+: |, \w+ '.*$/g, '')}`, { cause });
  }
  return `Saved ${counted(session.entries.length, 'entry', 'entries')} to ${escapeControls(path)}.`;
}

function undo({ session }: Repl): string {
  const entry = session.undo();
  if (!entry) return 'There is nothing to undo.';
  const [first, ...others] = entry.text.slice(entry.syntax.body.statements[0].start).trim().split(/\r?\n/);
  return `Took back: ${escapeControls(first)}${others.length > 0 ? ' …' : ''}`;
}
