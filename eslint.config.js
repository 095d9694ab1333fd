import js from '@eslint/js';
import { builtinModules } from 'node:module';
import globals from 'globals';
import typescript from 'typescript-eslint';

// A folder imports only from its own row and the rows above it (see docs/architecture.md).
const LAYERS = [
  ['diagnostics'],
  ['lexer'],
  ['parser'],
  ['values'],
  ['formats'],
  ['types'],
  ['evaluator'],
  ['modules', 'lookup', 'catalog'],
  ['functions'],
  ['engine'],
  ['node', 'apply'],
  ['repl'],
  ['cli'],
];
const FIRST_NODE_LAYER = LAYERS.findIndex((folders) => folders.includes('node'));

const layering = LAYERS.map((folders, row) => {
  const below = LAYERS.slice(row + 1).flat();
  const upward = { regex: `^(\\.\\./)+(${below.join('|')})/`, message: 'Imports point up the list of layers only.' };
  const portable = { regex: `^(node:.*|${builtinModules.join('|')})$`, message: 'This layer runs in browsers too.' };
  const isPortable = row < FIRST_NODE_LAYER;
  return {
    files: folders.map((folder) => `src/${folder}/**`),
    rules: {
      'no-restricted-imports': ['error', { patterns: isPortable ? [upward, portable] : [upward] }],
      'no-restricted-globals': isPortable ? ['error', 'Buffer', 'process', 'require', 'fetch'] : 'off',
    },
  };
});

export default typescript.config(
  { ignores: ['**/dist'] },
  js.configs.recommended,
  typescript.configs.strict,
  {
    languageOptions: { globals: globals.node },
    rules: {
      eqeqeq: 'error',
      'no-eval': 'error',
      'no-new-func': 'error',
      // Puppet's strings and Ruby's patterns hold control characters on purpose.
      'no-control-regex': 'off',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_' }],
    },
  },
  {
    files: ['src/**/*.ts', 'playground/src/**/*.ts'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  layering,
  {
    files: ['playground/**'],
    rules: {
      'no-restricted-imports': [
        'error',
        { patterns: [{ regex: '^(\\.\\./)+src/|^poppet/', message: "The playground uses only 'poppet'." }] },
      ],
    },
  },
);
