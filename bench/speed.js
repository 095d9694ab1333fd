import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createEngine } from 'poppet';
import { nodeHost } from 'poppet/node';
import { RULES, order, siteData } from './inputs.js';
import { geometricMean, median, milliseconds, warm } from './timing.js';

const SCRIPTS = ['munge', 'validate', 'calls', 'text', 'accumulate'];
const REFERENCE = '../shared/reference';

const pathOf = (name) => `bench/scripts/${name}.pp`;
export const compiled = (name, options) => createEngine(options).compile(readFileSync(pathOf(name), 'utf8'));

const scriptTime = (script, records, count) =>
  warm(
    count,
    () => ({ variables: { input: siteData(records) } }),
    (input) => script.run(input),
  );

/** Warm Puppet's milliseconds, where the reference Puppet is installed. */
function puppetTime(args, env) {
  const { status, stdout } = spawnSync(`${REFERENCE}/ask`, args, { env: { ...process.env, ...env } });
  return status === 0 ? JSON.parse(stdout).ms : undefined;
}

const againstPuppet = (own, puppet) =>
  `${own.toFixed(2)} ms${puppet ? `, ${(puppet / own).toFixed(0)} times Puppet` : ''}`;

export function scripts() {
  const folder = mkdtempSync(join(tmpdir(), 'poppet-bench-'));
  writeFileSync(join(folder, 'input.json'), JSON.stringify(siteData(1000)));
  const ratios = SCRIPTS.map((name) => {
    const puppet = puppetTime(['--time', '3', pathOf(name), join(folder, 'input.json')]);
    const own = scriptTime(compiled(name), 1000, 25);
    console.log(`  ${name}: ${againstPuppet(own, puppet)}`);
    return puppet / own;
  });
  rmSync(folder, { recursive: true });
  if (ratios.some(Number.isNaN)) return { skipped: 'Puppet is not installed, so there is no ratio' };
  const [mean, worst] = [geometricMean(ratios), Math.min(...ratios)];
  return {
    figure: `${mean.toFixed(0)} times Puppet, worst ${worst.toFixed(0)}`,
    target: '100, worst 20',
    met: mean >= 100 && worst >= 20,
  };
}

export async function embedded() {
  const [cel, jexl] = await Promise.all(
    ['@marcbachmann/cel-js', 'jexl'].map((name) => import(name).catch(() => undefined)),
  );
  const BATCH = 5000;
  const batch = () => Array.from({ length: BATCH }, (_, n) => order(n));
  const ratios = Object.entries(RULES).map(([name, rule]) => {
    const script = createEngine().compile(rule.poppet);
    const expression = rule.jexl && jexl?.default.compile(rule.jexl);
    const engines = Object.entries({
      poppet: (input) => script.evaluate(input),
      'cel-js': cel?.parse(rule.cel),
      jexl: expression && ((input) => expression.evalSync(input)),
    }).filter(([, evaluate]) => evaluate);
    const runAll = (evaluate, inputs) => inputs.map((input) => evaluate(input));
    const times = engines.map(([, evaluate]) => {
      assert.deepEqual(runAll(evaluate, batch()), runAll(engines[0][1], batch()));
      return (warm(15, batch, (inputs) => runAll(evaluate, inputs)) * 1e6) / BATCH;
    });
    console.log(`  ${name}: ${engines.map(([engine], index) => `${engine} ${times[index].toFixed(0)} ns`).join(', ')}`);
    return Math.min(...times.slice(1)) / times[0];
  });
  const mean = geometricMean(ratios.filter(Number.isFinite));
  if (!cel && !jexl) return { skipped: 'neither cel-js nor Jexl is installed' };
  return { figure: `${mean.toFixed(2)} times the faster peer`, target: '1.2', met: mean >= 1.2 };
}

export function catalog() {
  const modules = process.env.MODULEPATH;
  if (!modules || !existsSync(`${REFERENCE}/facts.json`))
    return { skipped: 'it needs the reference facts, and the real modules in MODULEPATH' };
  const input = { facts: JSON.parse(readFileSync(`${REFERENCE}/facts.json`, 'utf8')), node: 'web01.example.com' };
  const puppet = puppetTime(['--time-catalog', '3', pathOf('site')]);
  const script = compiled('site', { host: nodeHost({ modulepath: [modules] }) });
  const own = warm(
    15,
    () => input,
    () => script.run(input),
  );
  return puppet
    ? { figure: againstPuppet(own, puppet), target: '30', met: puppet / own >= 30 }
    : { skipped: `${own.toFixed(1)} ms, but Puppet is not installed` };
}

export function growth() {
  const worst = Math.max(
    ...SCRIPTS.map((name) => {
      const script = compiled(name);
      const [small, large] = [3000, 30_000].map((records) => scriptTime(script, records, 5));
      console.log(`  ${name}: ${small.toFixed(1)} ms, then ${large.toFixed(1)} ms`);
      return large / small;
    }),
  );
  return { figure: `ten times the input takes ${worst.toFixed(1)} times as long`, target: '20', met: worst <= 20 };
}

export function start() {
  const wall = (...args) => milliseconds(() => execFileSync(process.execPath, args, { stdio: 'pipe' }));
  const ratio = median(
    Array.from({ length: 11 }, () => wall('dist/cli.cjs', 'run', 'examples/menu.pp') / wall('-e', '0')),
  );
  return { figure: `${ratio.toFixed(2)} times a bare Node start`, target: '2.5', met: ratio <= 2.5 };
}
