// Mutates real programs, and reports any that crash Poppet, fail without a position or are slow to parse.
//   npm run fuzz -- [seconds] [seed] [more folders of .pp and .epp files]
import { readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { PoppetError, createEngine } from 'poppet';

const [seconds = 60, seed = Date.now() % 1e6, ...folders] = process.argv.slice(2);
const SLOW_MILLISECONDS = 1000;
const FRAGMENTS = [
  ...`{ } [ ] ( ) | " ' / \\ $ \${ # /* */ @(E) @("E":json/L) |-E <% %> <%= -%> <| |> <<| => +> -> ? : ; , . * @@ :: 0x 1e 09
    \\u{ if else case type function class node default undef $1 Type[ é 😀`.split(/\s+/),
  ...['\n', '\r\n', '\nE\n', ' ', '\0', '\ud800', '\ufeff'],
];

const corpus = ['examples', 'test/scripts', ...folders]
  .flatMap((folder) => readdirSync(folder, { recursive: true }).map((path) => join(folder, path)))
  .filter((path) => /\.e?pp$/.test(path))
  .flatMap((path) => readFileSync(path, 'utf8').split('\n\n'));

let state = Number(seed) >>> 0;
function below(bound) {
  state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
  return Math.floor((state / 2 ** 32) * bound);
}
const pick = (items) => items[below(items.length)];

function mutate(text) {
  const at = below(text.length + 1);
  const end = at + below(12);
  const middle = pick([
    () => '',
    () => pick(FRAGMENTS),
    () => pick(FRAGMENTS) + text.slice(at, end),
    () => text.slice(at, end).repeat(pick([2, 2, 3, 400])),
    () => pick(corpus).slice(below(40), below(120)),
  ])();
  return text.slice(0, at) + middle + text.slice(end);
}

const engine = createEngine({ limits: { steps: 20_000, memory: 2 ** 22 } });

function faultIn(text, filename) {
  const start = performance.now();
  const errors = engine.check(text, { filename });
  if (performance.now() - start > SLOW_MILLISECONDS) return 'slow to parse';
  try {
    if (filename.endsWith('.pp')) engine.compile(text).run();
  } catch (error) {
    errors.push(error);
  }
  for (const error of errors) {
    if (!(error instanceof PoppetError) || error.code === 'internal') return (error.cause ?? error).stack;
    if (!/^\S+:\d+:\d+: /.test(error.format()) && error.code !== 'limit') return `no position: ${error.message}`;
  }
}

let count = 0;
const faults = new Set();
for (const deadline = Date.now() + seconds * 1000; Date.now() < deadline; count++) {
  let text = pick(corpus);
  for (let edits = 1 + below(3); edits > 0; edits--) text = mutate(text);
  const fault = faultIn(text, below(5) === 0 ? 'fuzz.epp' : 'fuzz.pp');
  if (fault && !faults.has(fault)) console.log(`${JSON.stringify(text)}\n  ${fault}\n`);
  if (fault) faults.add(fault);
}
console.log(`seed ${seed}: ${count} programs, ${faults.size} faults`);
process.exitCode = faults.size > 0 ? 1 : 0;
