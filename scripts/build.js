// Bundles the package into dist/. With --no-types it skips the declarations, which take most of the time.
import { execFileSync } from 'node:child_process';
import { readFileSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { build } from 'esbuild';

const { version } = JSON.parse(readFileSync('package.json', 'utf8'));
const common = {
  bundle: true,
  target: 'es2022',
  mainFields: ['module', 'main'],
  // immer reads NODE_ENV, and a browser has no `process`.
  define: { POPPET_VERSION: JSON.stringify(version), 'process.env.NODE_ENV': '"production"' },
  logLevel: 'warning',
};

/** Only the REPL needs these, so the command loads each when one of the names is first read. */
const LOADED_ON_USE = {
  immer: ['Immer', 'enableMapSet', 'enablePatches'],
  'node:os': ['homedir'],
  'node:readline': ['createInterface'],
  'node:vm': ['runInNewContext'],
};
const loadOnUse = {
  name: 'load-on-use',
  setup(bundler) {
    const filter = new RegExp(`^(${Object.keys(LOADED_ON_USE).join('|')})$`);
    bundler.onResolve({ filter }, ({ path, importer }) =>
      /[\\/]src[\\/](repl[\\/]|engine[\\/]session)/.test(importer) ? { path, namespace: 'on-use' } : undefined,
    );
    bundler.onLoad({ filter, namespace: 'on-use' }, ({ path }) => {
      const getters = LOADED_ON_USE[path].map((name) => `get ${name}() { return require('${path}').${name}; }`);
      return { contents: `module.exports = { ${getters.join(', ')} };`, resolveDir: '.' };
    });
  },
};

const withTypes = !process.argv.includes('--no-types');
rmSync(withTypes ? 'dist' : 'dist/chunks', { recursive: true, force: true });
await Promise.all([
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
  // One CommonJS file starts fastest.
  build({
    ...common,
    entryPoints: ['src/cli/main.ts'],
    outfile: 'dist/cli.cjs',
    format: 'cjs',
    platform: 'node',
    // better-sqlite3 is looked for from where the bundle is installed.
    define: { ...common.define, 'import.meta.url': '__filename' },
    plugins: [loadOnUse],
  }),
]);

if (withTypes) {
  const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
  execFileSync(process.execPath, [tsc, '--emitDeclarationOnly', '--noCheck'], { stdio: 'inherit' });
}
