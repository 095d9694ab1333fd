// Bundles the package into dist/. With --no-types it skips the declarations, which take most of the time.
import { execFileSync } from 'node:child_process';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { build } from 'esbuild';
import { saveBytecode } from './build/bytecode.js';
import { writeLicences } from './build/licences.js';
import { loadOnUse } from './build/load-on-use.js';
import { slimChevrotain } from './build/slim-chevrotain.js';

const { version } = JSON.parse(readFileSync('package.json', 'utf8'));
const common = {
  bundle: true,
  target: 'es2022',
  mainFields: ['module', 'main'],
  // immer reads NODE_ENV, and a browser has no `process`.
  define: { POPPET_VERSION: JSON.stringify(version), 'process.env.NODE_ENV': '"production"' },
  minify: true,
  metafile: true,
  logLevel: 'warning',
  plugins: [slimChevrotain],
};

const withTypes = !process.argv.includes('--no-types');
rmSync(withTypes ? 'dist' : 'dist/chunks', { recursive: true, force: true });
const bundles = await Promise.all([
  // The entries share chunks, so that there is one PoppetError class among them.
  build({
    ...common,
    entryPoints: { index: 'src/index.ts', node: 'src/node/index.ts', apply: 'src/apply/index.ts' },
    outdir: 'dist',
    format: 'esm',
    platform: 'neutral',
    external: ['node:*'],
    splitting: true,
    chunkNames: 'chunks/[hash]',
  }),
  build({ ...common, entryPoints: ['src/cli/launcher.ts'], outfile: 'dist/cli.cjs', platform: 'node', minify: false }),
  build({
    ...common,
    entryPoints: ['src/cli/main.ts'],
    outfile: 'dist/command.cjs',
    banner: { js: '(function (require, __filename, importModule) {' },
    footer: { js: '})' },
    format: 'cjs',
    platform: 'node',
    // better-sqlite3 is looked for from where the bundle is installed.
    define: { ...common.define, 'import.meta.url': '__filename' },
    plugins: [...common.plugins, loadOnUse],
  }),
]);

// The launcher reads the bundle as ASCII, which is quickest, but esbuild leaves regular expressions as they are written.
const escape = (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
writeFileSync('dist/command.cjs', readFileSync('dist/command.cjs', 'utf8').replace(/[^\0-\x7f]/g, escape));

saveBytecode();
writeLicences(bundles);

if (withTypes) {
  const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
  execFileSync(process.execPath, [tsc, '--emitDeclarationOnly', '--noCheck'], { stdio: 'inherit' });
}
