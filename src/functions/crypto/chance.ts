import { raise } from '../../diagnostics/error.js';
import { askHost } from '../../evaluator/capabilities.js';
import type { Host } from '../../evaluator/host.js';
import type { Run } from '../../evaluator/run.js';

const WORDS_PER_BATCH = 64;

/** A source of unseeded whole numbers from 0 up to a bound: the host's, or else the platform's secure one. */
export function chanceOf(run: Run): (bound: number) => number {
  const { host } = run.settings;
  const fraction = host.random ? () => hostFraction(host) : secureFractions(run);
  return (bound) => Math.floor(fraction() * bound);
}

function hostFraction(host: Host): number {
  const fraction = askHost(1, () => host.random?.());
  if (fraction !== undefined && fraction >= 0 && fraction < 1) return fraction;
  return raise('host', `the host's random() must give a number from 0 up to 1, but gave ${fraction}`);
}

function secureFractions({ settings: { journal } }: Run): () => number {
  const draw = (): Uint32Array => crypto.getRandomValues(new Uint32Array(WORDS_PER_BATCH));
  let words: Uint32Array = new Uint32Array();
  let left = 0;
  return () => {
    if (left === 0) {
      // An asynchronous run starts again after each wait, and must meet the same numbers.
      words = journal ? journal.answer('chance', draw) : draw();
      left = words.length;
    }
    return words[--left] / 2 ** 32;
  };
}
