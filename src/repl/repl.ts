import { raise } from '../diagnostics/error.js';
import { didYouMean } from '../diagnostics/suggest.js';
import type { Engine } from '../engine/engine.js';
import { hasValue } from '../engine/session-state.js';
import type { Session } from '../engine/session.js';
import type { RunInput } from '../evaluator/run.js';
import { guarded, type Limits } from '../values/budget.js';
import type { Value } from '../values/value.js';
import { COMMANDS, ENTRY_SOURCE, type ReplCommand } from './commands.js';
import type { Screen } from './pretty.js';

export interface ReplOptions {
  readonly engine: Engine;
  readonly limits: Limits;
  readonly screen: Screen;
  /** Whether a person reads the output, and not a program. */
  readonly isTerminal: boolean;
  /** A result in the chosen format. */
  readonly write: (value: Value) => string;
  readonly print: (text: string) => void;
  readonly printError: (thrown: unknown) => void;
}

/** `:name argument`. A leading `::` starts a name in Puppet. */
const COMMAND = /^\s*(:(?!:)\S*)\s*([^]*)$/;

export function isCommand(text: string): boolean {
  return COMMAND.test(text);
}

/** What a REPL does with an entry, wherever the entry comes from. */
export class Repl {
  readonly session: Session;
  hasQuit = false;

  constructor(
    readonly options: ReplOptions,
    input: RunInput,
    readonly commands: readonly ReplCommand[] = COMMANDS,
  ) {
    this.session = options.engine.createSession(input);
  }

  quit(): undefined {
    this.hasQuit = true;
  }

  /** The command that a text names, in full or by a start that only one has, and what follows the name. */
  commandIn(text: string): { name: string; command: ReplCommand | undefined; argument: string } | undefined {
    const match = COMMAND.exec(text);
    if (!match) return undefined;
    const [, name, argument] = match;
    const candidates = this.commands.filter((command) => command.name.startsWith(name));
    return { name, command: candidates.length === 1 ? candidates[0] : undefined, argument };
  }

  isIncomplete(text: string): boolean {
    const given = this.commandIn(text);
    if (!given) return this.session.isIncomplete(text);
    return given.command?.argument === 'EXPR' && this.session.isIncomplete(given.argument);
  }

  /** Runs code or a command, and prints the outcome. `supervise` runs the part that may take long. */
  enter(text: string, supervise: <T>(task: () => T) => T = (task) => task()): void {
    const { limits, print, printError } = this.options;
    try {
      const answer = supervise(() => guarded(limits, () => this.answer(text)));
      if (answer) print(answer);
    } catch (thrown) {
      printError(thrown);
    }
  }

  private answer(text: string): string | undefined {
    const given = this.commandIn(text);
    if (!given) return this.evaluate(text);
    const { name, command } = given;
    const argument = given.argument.trim();
    if (!command) {
      const names = this.commands.map((known) => known.name);
      return raise('input', `there is no command '${name}'`, { hint: didYouMean(name, names) ?? "':help' lists them" });
    }
    if (!command.argument && argument !== '') raise('input', `${command.name} takes no argument`);
    if (argument === '' && command.argument?.startsWith('[') === false) {
      raise('input', `${command.name} needs an argument`, { hint: `write ${command.name} ${command.argument}` });
    }
    return command.run(this, argument);
  }

  private evaluate(text: string): string | undefined {
    const { session } = this;
    const count = session.entries.length;
    session.evaluate(text, ENTRY_SOURCE);
    const entry = session.entries.at(count);
    try {
      return entry && hasValue(entry) ? this.options.write(entry.value) : undefined;
    } catch (thrown) {
      // To the user, an entry whose value cannot be written has failed.
      session.undo();
      throw thrown;
    }
  }
}
