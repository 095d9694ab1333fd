import { PoppetError, createEngine } from 'poppet';
import { RUNAWAYS } from '../test/runaways.js';
import { siteData } from './inputs.js';
import { compiled } from './speed.js';
import { milliseconds } from './timing.js';

const MEGABYTE = 1e6;

export function peak() {
  compiled('munge').run({ variables: { input: siteData(30_000) } });
  const megabytes = (process.resourceUsage().maxRSS * 1024) / MEGABYTE;
  return { figure: `${megabytes.toFixed(0)} MB for munge.pp on 30,000 records`, target: '300', met: megabytes < 300 };
}

export function leak() {
  const script = createEngine().compile('"id-${n}" =~ "^id-(${n}|x)$"');
  const heapAfter = (from, to) => {
    for (let n = from; n < to; n++) if (script.evaluate({ n }) !== true) throw new Error(`pattern ${n} did not match`);
    globalThis.gc();
    return process.memoryUsage().heapUsed / MEGABYTE;
  };
  const [early, late] = [heapAfter(0, 100_000), heapAfter(100_000, 1_000_000)];
  // The caches are emptied when full, so the heap moves within their size.
  return {
    figure: `${early.toFixed(0)} MB after 100,000 patterns, ${late.toFixed(0)} MB after a million`,
    target: 'no growth',
    met: late < early + 10,
  };
}

/** The process has a 1 GiB heap, so a script that took more would end it. */
export function runaways() {
  const times = Object.entries(RUNAWAYS).map(([name, code]) => {
    let outcome = 'a value';
    const time = milliseconds(() => {
      try {
        createEngine().evaluate(code);
      } catch (error) {
        if (!(error instanceof PoppetError) || error.code !== 'limit') throw error;
        outcome = error.message;
      }
    });
    console.log(`  ${name}: ${time.toFixed(0)} ms, ${outcome}`);
    return time;
  });
  const slowest = Math.max(...times) / 1000;
  return { figure: `the slowest ends after ${slowest.toFixed(1)} s`, target: '6', met: slowest < 6 };
}
