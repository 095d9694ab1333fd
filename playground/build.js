// Bundles the page into playground/dist. The package must be built first, since `poppet` resolves to its dist/.
import { rmSync } from 'node:fs';
import { build } from 'esbuild';
import { readExamples } from './examples.js';

rmSync('playground/dist', { recursive: true, force: true });
await build({
  entryPoints: ['index.html', 'icon.svg', 'style.css', 'main.ts', 'worker.ts'].map((name) => `playground/src/${name}`),
  outdir: 'playground/dist',
  loader: { '.html': 'copy', '.svg': 'copy' },
  bundle: true,
  minify: true,
  target: 'es2022',
  define: { EXAMPLES: JSON.stringify(readExamples()) },
  logLevel: 'warning',
});
