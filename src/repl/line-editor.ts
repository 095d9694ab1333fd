import { createInterface, type Interface } from 'node:readline';
import { PassThrough } from 'node:stream';
import { displayWidth } from '../diagnostics/render.js';
import type { Keyboard, Keystroke } from './keyboard.js';
import type { Screen } from './pretty.js';

export interface LineRequest {
  readonly prompt: string;
  /** What the line starts with. */
  readonly draft: string;
  /** Oldest first. */
  readonly history: readonly string[];
  /** The texts that could replace the end of the line, and that end. */
  readonly complete: (beforeCursor: string) => [options: string[], replaced: string];
}

export type LineOutcome =
  /** A paste gives more lines after the first. Its last line is the `draft` of the next request. */
  | { readonly kind: 'line'; readonly text: string; readonly pasted: string[]; readonly draft: string }
  | { readonly kind: 'cancel'; readonly text: string }
  | { readonly kind: 'end' };

/** Readline edits one line, so this stands for the line breaks of a recalled entry. */
const LINE_BREAK = '⏎';
const CTRL_C = '\x03';
const CTRL_R = '\x12';
const CTRL_Z = '\x1a';
const BACKSPACE = /^[\x08\x7f]$/;
const RIGHT = /^\x1b[[O]C$/;

/** Lets a person edit one line. Readline does the editing, on keys that are handed to it one by one. */
export class LineEditor {
  private readonly keys = new PassThrough();
  private readonly readline: Interface;
  /** Newest first, and each on one line. */
  private readonly history: string[];
  private readonly folded = new Set<string>();
  private isRecalled = false;
  private outcome: LineOutcome | undefined = undefined;
  /** The completion that is shown, dimmed, after the cursor. */
  private hint = '';
  private search: { query: string; index: number } | undefined = undefined;

  constructor(
    private readonly keyboard: Keyboard,
    private readonly screen: Screen,
    private readonly request: LineRequest,
  ) {
    this.history = request.history.map((entry) => this.fold(entry)).reverse();
    this.readline = createInterface({
      input: this.keys,
      output: process.stdout,
      terminal: true,
      prompt: request.prompt,
      history: [...this.history],
      completer: request.complete,
    });
    this.readline.on(
      'line',
      (text) => (this.outcome = { kind: 'line', text: this.unfold(text), pasted: [], draft: '' }),
    );
    this.readline.on('close', () => (this.outcome ??= { kind: 'end' }));
  }

  read(): LineOutcome {
    const { readline, keyboard } = this;
    readline.prompt();
    readline.write(this.request.draft);
    while (!this.outcome) {
      if (keyboard.isIdle && !this.search) this.showHint();
      const keystroke = keyboard.next();
      if (!keystroke) break;
      if (this.hint !== '') process.stdout.write('\x1b[K');
      // Signals are not heard without the event loop. This has Node look at the window's size again.
      process.emit('SIGWINCH');
      if (!this.searches(keystroke)) this.accept(keystroke);
      this.hint = '';
      this.isRecalled ||= this.folded.has(readline.line);
    }
    readline.close();
    return this.outcome ?? { kind: 'end' };
  }

  private accept(keystroke: Keystroke): void {
    if ('text' in keystroke) return this.insert(keystroke.text);
    const { key } = keystroke;
    const { line, cursor } = this.readline;
    if (key === CTRL_C) this.cancel();
    else if (key === CTRL_Z) this.suspend();
    else if (key === '\t' && line.slice(0, cursor).trim() === '') this.insert('  ');
    else if (RIGHT.test(key) && this.hint !== '') this.insert(this.hint);
    else if (key !== '\x1b') this.keys.emit('data', key);
  }

  private insert(text: string): void {
    const { readline } = this;
    const [first, ...others] = text.split('\n');
    readline.write(first);
    const last = others.pop();
    if (last === undefined) return;
    const after = readline.line.slice(readline.cursor);
    if (after !== '') this.press('k');
    const line = this.unfold(readline.line);
    this.keys.emit('data', '\r');
    this.outcome = { kind: 'line', text: line, pasted: others, draft: last + after };
  }

  private cancel(): void {
    const text = this.readline.line;
    this.press('e');
    process.stdout.write('^C\n');
    this.outcome = { kind: 'cancel', text };
  }

  private suspend(): void {
    this.keyboard.capture(false);
    process.kill(0, 'SIGTSTP');
    this.keyboard.capture(true);
    this.readline.prompt(true);
  }

  private press(letter: string): void {
    this.readline.write(null, { ctrl: true, name: letter });
  }

  private showHint(): void {
    const { line, cursor } = this.readline;
    const { paint, width } = this.screen;
    // Without colour, a hint would look like something typed.
    if (cursor < line.length || !/\w$/.test(line) || paint('dim', '') === '') return;
    const [options, typed] = this.request.complete(line);
    if (options.length !== 1 || !options[0].startsWith(typed) || options[0] === typed) return;
    const hint = options[0].slice(typed.length);
    if (this.readline.getCursorPos().cols + displayWidth(hint) >= width) return;
    this.hint = hint;
    process.stdout.write(`${paint('dim', hint)}\x1b[${displayWidth(hint)}D`);
  }

  /** Takes the keystrokes of a search through the history. Any other key ends the search and does its usual work. */
  private searches(keystroke: Keystroke): boolean {
    const { search, readline } = this;
    const key = 'key' in keystroke ? keystroke.key : '';
    if (key === CTRL_R) this.find(search?.query ?? '', search?.query ? search.index + 1 : 0);
    else if (!search) return false;
    else if ('text' in keystroke) this.find(search.query + keystroke.text.replace(/\s/g, ' '), search.index);
    else if (BACKSPACE.test(key)) this.find(Array.from(search.query).slice(0, -1).join(''), 0);
    else {
      this.search = undefined;
      readline.setPrompt(this.request.prompt);
      readline.prompt(true);
      return false;
    }
    return true;
  }

  private find(query: string, from: number): void {
    const { readline, history } = this;
    const index = history.findIndex((entry, at) => at >= from && entry.includes(query));
    this.search = { query, index: index < 0 ? (this.search?.index ?? 0) : index };
    if (index >= 0 && query !== '') {
      this.press('e');
      this.press('u');
      readline.write(history[index]);
    }
    readline.setPrompt(`(${index < 0 ? 'not found' : 'search'} '${query}') `);
    readline.prompt(true);
  }

  private fold(entry: string): string {
    const line = entry.replaceAll('\n', LINE_BREAK);
    if (line !== entry) this.folded.add(line);
    return line;
  }

  private unfold(line: string): string {
    return this.isRecalled ? line.replaceAll(LINE_BREAK, '\n') : line;
  }
}
