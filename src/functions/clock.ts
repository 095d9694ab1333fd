import type { Call } from '../evaluator/function.js';
import { Timestamp } from '../values/time.js';

/** The present moment by the host's clock. */
export function currentTime({ run }: Call): Timestamp {
  const { host, journal } = run.settings;
  // An asynchronous run is replayed, and must read the same times again.
  return Timestamp.fromMilliseconds(host.now?.() ?? journal?.answer('clock', Date.now) ?? Date.now());
}
