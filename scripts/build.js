// Bundles the package into dist/. With --no-types it skips the declarations, which take most of the time.
import { execFileSync } from 'node:child_process';
import { readFileSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { build } from 'esbuild';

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
};

/** Only the REPL needs these, so the command loads each when one of the names is first read. */
const LOADED_ON_USE = {
  immer: ['Immer', 'enableMapSet', 'enablePatches'],
  'node:os': ['homedir'],
  'node:readline': ['createInterface'],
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
    plugins: [loadOnUse],
  }),
]);

// The launcher reads the bundle as ASCII, which is quickest, but esbuild leaves regular expressions as they are written.
const escape = (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
writeFileSync('dist/command.cjs', readFileSync('dist/command.cjs', 'utf8').replace(/[^\0-\x7f]/g, escape));

// One everyday run, so that the saved bytecode has the functions that most runs need.
const WARM_UP = `type Port = Integer[1] function url(Port $port) { "http://localhost:\${port}" }
  $urls = deep_merge({ a => [80] }, {}).map |$name, $ports| { url($ports[0]) }
  if $urls[0] =~ /^http/ and $urls =~ Array[String] { notice($urls.join(' ')) }`;
rmSync('dist/command.bytecode', { force: true });
execFileSync(process.execPath, ['dist/cli.cjs', 'run', '-'], {
  input: WARM_UP,
  stdio: 'pipe',
  env: { ...process.env, POPPET_SAVE_BYTECODE: '1' },
});

// The bundled libraries' licences ask for their texts to go along.
const inputs = bundles.flatMap(({ metafile }) => Object.keys(metafile.inputs));
const libraries = new Set(inputs.flatMap((path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []));
const notices = [...libraries].sort().map((folder) => {
  const licence = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
  return `${folder.split('node_modules/').at(-1)}\n\n${readFileSync(`${folder}/${licence}`, 'utf8').trim()}\n`;
});
writeFileSync('dist/THIRD-PARTY-LICENCES.txt', notices.join(`\n${'='.repeat(80)}\n`));

if (withTypes) {
  const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
  execFileSync(process.execPath, [tsc, '--emitDeclarationOnly', '--noCheck'], { stdio: 'inherit' });
}
