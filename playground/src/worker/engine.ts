import { createEngine, type Limits, type RunInput, type Value } from 'poppet';

/** Lower than the defaults: someone is waiting, perhaps on a phone. */
export const LIMITS: Partial<Limits> = { time: 3000, memory: 256 * 2 ** 20 };

export const engine = createEngine({ limits: LIMITS });

/** The value of one of the page's own expressions. The user's text goes in as a variable, never as source. */
export function compute(expression: string, variables: RunInput['variables']): Value {
  return engine.compile(expression).run({ variables }).value;
}
