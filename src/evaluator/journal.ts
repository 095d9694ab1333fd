import { raise } from '../diagnostics/error.js';
import type { Budget } from '../values/budget.js';

/** Thrown to give up a run that has met a pending promise. The run is made again once `settled` resolves. */
export class Suspension {
  constructor(readonly settled: Promise<void>) {}
}

interface Topic {
  readonly answers: unknown[];
  next: number;
}

/**
 * What the host has answered so far in an asynchronous run. The evaluator is synchronous, so such a run stops at each
 * pending promise and starts again. Given the same answers it takes the same path, and the host is asked nothing twice.
 */
export class Journal {
  private readonly topics = new Map<string, Topic>();

  /** The script's own milliseconds, over all attempts. */
  elapsed = 0;

  suspend(budget: Budget, settled: Promise<void>): never {
    budget.pause();
    this.elapsed = budget.elapsed();
    throw new Suspension(settled);
  }

  /** Starts a new attempt. */
  rewind(): void {
    for (const topic of this.topics.values()) topic.next = 0;
  }

  /** The next answer on a topic: the recorded one, or else what `ask` gives. */
  answer<T>(name: string, ask: () => T): T {
    let topic = this.topics.get(name);
    if (!topic) this.topics.set(name, (topic = { answers: [], next: 0 }));
    const index = topic.next++;
    if (index === topic.answers.length) topic.answers.push(ask());
    return topic.answers[index] as T;
  }

  /** A stand-in for an object of the host's, whose functions are each called once for a question. */
  wrap<T extends object>(capabilities: T): T {
    const wrapMember = (target: T, key: string | symbol): unknown => {
      const member: unknown = Reflect.get(target, key);
      if (typeof member === 'object' && member !== null && !Array.isArray(member)) return this.wrap(member);
      if (typeof member !== 'function') return member;
      return (...args: unknown[]): unknown => {
        const topic = `${String(key)} ${typeof args[0] === 'string' ? args[0] : ''}`;
        return this.answer(topic, () => recorded(() => Reflect.apply(member, target, args)))();
      };
    };
    // The proxy is on a blank object, since one on a frozen host could not replace its members.
    return new Proxy({} as T, { get: (_, key) => wrapMember(capabilities, key) });
  }
}

/** Runs a task once, and gives a function that returns or throws what it did. */
export function recorded<T>(task: () => T): () => T {
  try {
    const result = task();
    return () => result;
  } catch (thrown) {
    return () => {
      throw thrown;
    };
  }
}

export function diverged(): never {
  return raise('host', 'the script took another path after waiting for the host', {
    hint: 'do not change its variables or facts while an asynchronous run is under way',
  });
}
