import { runInNewContext } from 'node:vm';
import { raise } from '../diagnostics/error.js';
import { escapeControls } from '../diagnostics/style.js';
import { activate, activeBudget } from '../values/budget.js';
import { splitPaste } from './entries.js';
import { History } from './history.js';
import type { Keyboard } from './keyboard.js';
import { LineEditor } from './line-editor.js';
import type { Repl } from './repl.js';
import { completeEntry } from './tab-completion.js';

/** What people type at other REPLs. In Puppet each is just a string. */
const HABITS = /^\s*(?:exit|quit|help)\s*$/;

/** Reads and runs entries until the person leaves, and then closes the keyboard. */
export function runInteractive(repl: Repl, keyboard: Keyboard, prompt: string): void {
  // A second Ctrl-C may come just after the first has stopped an entry.
  const ignore = (): void => undefined;
  process.on('SIGINT', ignore);
  keyboard.capture(true);
  try {
    new Conversation(repl, keyboard, prompt).hold();
  } finally {
    keyboard.capture(false);
    keyboard.close();
    process.off('SIGINT', ignore);
  }
}

class Conversation {
  private readonly history = new History((message) => this.remark(message));
  private wasInterrupted = false;

  constructor(
    private readonly repl: Repl,
    private readonly keyboard: Keyboard,
    private readonly prompt: string,
  ) {}

  hold(): void {
    const { repl, keyboard, history } = this;
    const { screen, print } = repl.options;
    const firstPrompt = screen.paint('bold', this.prompt);
    const nextPrompt = screen.paint('dim', '... '.padStart(this.prompt.length));
    let lines: string[] = [];
    let draft = '';
    while (!repl.hasQuit) {
      const outcome = new LineEditor(keyboard, screen, {
        prompt: lines.length > 0 ? nextPrompt : firstPrompt,
        draft,
        history: history.entries,
        complete: (line) => completeEntry([...lines, line].join('\n'), repl),
      }).read();
      if (outcome.kind === 'end') return print('');
      if (outcome.kind === 'cancel') {
        if (lines.length === 0 && outcome.text === '') this.remark('To leave, press Ctrl-D or type :quit.');
        [lines, draft] = [[], ''];
        continue;
      }
      if (outcome.pasted.length > 0) print(outcome.pasted.map((line) => nextPrompt + line).join('\n'));
      lines = lines.concat(outcome.text.split('\n'), outcome.pasted);
      draft = outcome.draft;
      if (draft === '') lines = this.runComplete(lines);
    }
  }

  /** Gives back the lines of an entry that is not finished. */
  private runComplete(lines: readonly string[]): string[] {
    const { entries, rest } = splitPaste(lines, this.repl);
    this.wasInterrupted = false;
    for (const text of entries.map((entry) => entry.join('\n'))) {
      this.history.add(text);
      if (HABITS.test(text)) this.remark('Type :help for help, and :quit to leave.');
      else this.repl.enter(text, (task) => this.interruptibly(task));
      if (this.wasInterrupted || this.repl.hasQuit) return [];
    }
    return rest;
  }

  /** V8 ends the task at Ctrl-C without running `catch` or `finally` blocks, so their work is done here. */
  private interruptibly<T>(task: () => T): T {
    const { keyboard } = this;
    const { session, options } = this.repl;
    const budget = activeBudget();
    const kept = session.entries.length;
    const supervised = (): T => {
      keyboard.capture(false);
      try {
        return task();
      } finally {
        keyboard.capture(true);
      }
    };
    try {
      return runInNewContext('task()', { task: supervised }, { breakOnSigint: true, displayErrors: false }) as T;
    } catch (thrown) {
      if ((thrown as NodeJS.ErrnoException).code !== 'ERR_SCRIPT_EXECUTION_INTERRUPTED') throw thrown;
      keyboard.capture(true);
      activate(budget);
      for (let count = session.entries.length; count > kept; count--) session.undo();
      this.wasInterrupted = true;
      options.print('');
      return raise('aborted', 'the entry was interrupted');
    }
  }

  private remark(message: string): void {
    const { print, screen } = this.repl.options;
    print(screen.paint('dim', escapeControls(message)));
  }
}
