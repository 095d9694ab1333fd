/** Only the REPL needs these, so the command loads each when one of the names is first read. */
const LOADED_ON_USE = {
  immer: ['Immer', 'enableMapSet', 'enablePatches'],
  'node:os': ['homedir'],
  'node:readline': ['createInterface'],
};

export const loadOnUse = {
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
