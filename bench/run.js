// Measures the built package against its targets. See docs/performance.md.
//   npm run bench -- [scripts] [embedded] [catalog] [growth] [start] [peak] [leak] [runaways]
import { spawnSync } from 'node:child_process';
import { leak, peak, runaways } from './memory.js';
import { catalog, embedded, growth, scripts, start } from './speed.js';

const MEASURES = { scripts, embedded, catalog, growth, start, peak, leak, runaways };
const [first, ...others] = process.argv.slice(2);

if (first === '--alone') {
  const { skipped, figure, target, met } = await MEASURES[others[0]]();
  console.log(skipped ? `  skipped: ${skipped}` : `  ${met ? 'met' : 'MISSED'}: ${figure} (target ${target})`);
  process.exitCode = met === false ? 1 : 0;
} else {
  for (const name of first ? [first, ...others] : Object.keys(MEASURES)) {
    if (!Object.hasOwn(MEASURES, name)) throw new Error(`there is no measure '${name}'`);
    console.log(name);
    // Each has a process of its own, so that one's heap and compiled code do not colour the next.
    const flags = ['--expose-gc', '--max-old-space-size=1024'];
    const { status } = spawnSync(process.execPath, [...flags, process.argv[1], '--alone', name], { stdio: 'inherit' });
    if (status !== 0) process.exitCode = 1;
  }
}
