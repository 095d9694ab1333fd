import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { EDITS, VERSION } from './chevrotain-edits.js';

const IN_CHEVROTAIN = /[\\/]node_modules[\\/]@?chevrotain[\\/]/;
const LODASH = fileURLToPath(new URL('lodash.js', import.meta.url));

function edited(text, name) {
  try {
    return EDITS[name].reduce((result, edit) => edit(result), text);
  } catch (cause) {
    throw new Error(`chevrotain's ${name} has changed: ${cause.message}`, { cause });
  }
}

/** An esbuild plugin that bundles only the parts of chevrotain that Poppet runs. Any edit that misses fails the build. */
export const slimChevrotain = {
  name: 'slim-chevrotain',
  setup(bundler) {
    const root = dirname(fileURLToPath(import.meta.resolve('chevrotain')));
    const { version } = JSON.parse(readFileSync(join(root, '../../package.json'), 'utf8'));
    if (version !== VERSION) throw new Error(`chevrotain-edits.js is for chevrotain ${VERSION}, not ${version}`);
    const contents = new Map(
      Object.keys(EDITS).map((name) => [join(root, name), edited(readFileSync(join(root, name), 'utf8'), name)]),
    );

    bundler.onLoad({ filter: IN_CHEVROTAIN }, ({ path }) =>
      contents.has(path) ? { contents: contents.get(path) } : undefined,
    );
    bundler.onResolve({ filter: /^lodash-es$/ }, ({ importer }) =>
      IN_CHEVROTAIN.test(importer) ? { path: LODASH } : undefined,
    );
    // Chevrotain does not declare that a file of which nothing is used can be left out.
    bundler.onResolve({ filter: /^\.\.?\/.*\.js$/ }, ({ path, importer, resolveDir }) =>
      IN_CHEVROTAIN.test(importer) ? { path: join(resolveDir, path), sideEffects: false } : undefined,
    );
  },
};
