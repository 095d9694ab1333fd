/** Only the REPL and commander's external subcommands need these, so the command loads each when one of the names is first read. */
const LOADED_ON_USE = {
  immer: ['Immer', 'enableMapSet', 'enablePatches'],
  'node:child_process': ['spawn'],
  'node:os': ['homedir'],
  'node:readline': ['createInterface'],
};
const IMPORTERS = /[\\/]src[\\/](repl[\\/]|engine[\\/]session)|[\\/]node_modules[\\/]commander[\\/]/;

export const loadOnUse = {
  name: 'load-on-use',
  setup(bundler) {
    const filter = new RegExp(`^(${Object.keys(LOADED_ON_USE).join('|')})$`);
    bundler.onResolve({ filter }, ({ path, importer }) =>
      IMPORTERS.test(importer) ? { path, namespace: 'on-use' } : undefined,
    );
    bundler.onLoad({ filter, namespace: 'on-use' }, ({ path }) => {
      const getters = LOADED_ON_USE[path].map((name) => `get ${name}() { return require('${path}').${name}; }`);
      return { contents: `module.exports = { ${getters.join(', ')} };`, resolveDir: '.' };
    });
  },
};
