import { PoppetError, type Session } from 'poppet';
import type { CompletionQuery, Suggestions } from '../protocol.js';
import { readData } from './data.js';
import { engine } from './engine.js';

const MAX_SUGGESTIONS = 1000;

/** Half-written text is usual here, and only means fewer suggestions. */
function unlessBroken<T>(task: () => T): T | undefined {
  try {
    return task();
  } catch (thrown) {
    if (thrown instanceof PoppetError) return undefined;
    throw thrown;
  }
}

/** Gives the session the script's functions and types, each with the comment above it. Nothing else is run. */
function define(session: Session, script: string): Session {
  let from = 0;
  for (const { kind, end } of engine.parse(script).body.statements) {
    const text = script.slice(from, end);
    if (kind === 'FunctionDefinition' || kind === 'TypeAlias') unlessBroken(() => session.evaluate(text));
    from = end;
  }
  return session;
}

export function suggest({ script, data, cursor }: CompletionQuery): Suggestions {
  const session = engine.createSession(unlessBroken(() => readData(data)));
  const before = script.slice(0, cursor);
  const otherLines = before.slice(0, before.lastIndexOf('\n') + 1) + script.slice(cursor).replace(/^.*/, '');
  if (!unlessBroken(() => define(session, script))) unlessBroken(() => define(session, otherLines));

  const { from, options } = session.complete(before);
  const items = options.slice(0, MAX_SUGGESTIONS).map(({ label, kind }) => ({
    label,
    kind,
    help: kind === 'function' || kind === 'type' ? session.help(label) : undefined,
  }));
  return { from, items };
}
