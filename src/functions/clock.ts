import type { Call } from '../evaluator/function.js';
import { Timestamp } from '../values/time.js';

/** The present moment by the host's clock. */
export function currentTime({ run }: Call): Timestamp {
  return Timestamp.fromMilliseconds(run.settings.host.now?.() ?? Date.now());
}
