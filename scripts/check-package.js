// Installs the package outside the checkout, from its tarball and from a git URL, and uses it as a user would.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';

/** A guard against growth. The aim is 200 kB; docs/performance.md says what the rest is. */
const MOST_GZIPPED_BYTES = 217_000;
const subpaths = Object.keys(JSON.parse(readFileSync('package.json', 'utf8')).exports).slice(1);
const CONSUMER = `
  import { PoppetError, createEngine, type Syntax } from 'poppet';
  import { nodeHost } from 'poppet/node';
  ${subpaths.map((subpath) => `import 'poppet/${subpath.slice(2)}';`).join('\n')}
  import { defineProvider, defineType } from 'poppet/apply';
  type Flag = { name: string; percent: number };
  const flag = defineType<Flag>({ name: 'flag', properties: { percent: { munge: Number } } });
  defineProvider(flag, { name: 'memory', set: { percent: (percent) => percent.toFixed() } });
  // @ts-expect-error munge must give the attribute's type
  defineType<Flag>({ name: 'flag', properties: { percent: { munge: String } } });
  const engine = createEngine({ host: nodeHost({ roots: [] }), functions: [{ name: 'half', signatures: { 'Integer $n': (n: number) => n / 2 } }] });
  const tree: Syntax.Program = engine.parse('1');
  // @ts-expect-error the declarations must be real, not any
  engine.parse('1').nonsense;
  try {
    engine.evaluate("file('/etc/passwd')");
  } catch (error) {
    console.log(tree.kind, engine.compile<number>('half(84)').evaluate().toFixed(), error instanceof PoppetError && error.code);
  }`;

const run = (cwd, command, ...args) =>
  execFileSync(command, args, { cwd, encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] });
const scratch = mkdtempSync(join(tmpdir(), 'poppet-package-'));

function useFrom(name, specifier) {
  const project = join(scratch, name);
  mkdirSync(project);
  writeFileSync(join(project, 'package.json'), '{ "type": "module" }');
  writeFileSync(join(project, 'use.ts'), CONSUMER);
  run(project, 'npm', 'install', '--silent', '--no-audit', '--prefer-offline', specifier);
  run(project, resolve('node_modules/.bin/tsc'), 'use.ts', '--strict', '--module', 'nodenext', '--target', 'es2022');
  assert.equal(run(project, process.execPath, 'use.js'), 'Program 42 denied\n');
  assert.equal(run(project, 'node_modules/.bin/poppet', 'eval', '6 * 7'), '42\n');
  console.log(`installs and runs from the ${name}`);
}

try {
  const tarball = join(scratch, run('.', 'npm', 'pack', '--silent', '--pack-destination', scratch).trim());
  console.log(run('.', 'node_modules/.bin/publint', '--strict', tarball).trim());
  useFrom('tarball', tarball);
  useFrom('repository', `git+${pathToFileURL('.')}`);

  const { outputFiles } = buildSync({
    entryPoints: ['dist/index.js'],
    bundle: true,
    minify: true,
    format: 'esm',
    write: false,
  });
  const size = gzipSync(outputFiles[0].contents).length;
  console.log(`the main entry is ${Math.round(size / 1000)} kB, minified and gzipped`);
  assert.ok(size < MOST_GZIPPED_BYTES, 'the main entry is too large');
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
