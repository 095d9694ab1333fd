import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const source = (path) => fileURLToPath(new URL(`src/${path}`, import.meta.url));

export default defineConfig({
  // The docs' examples import the package by name.
  resolve: {
    alias: [
      { find: /^poppet$/, replacement: source('index.ts') },
      { find: /^poppet\/(\w+)$/, replacement: source('$1/index.ts') },
    ],
  },
  test: {
    include: ['test/**/*.test.ts'],
    globalSetup: 'test/build.ts',
    // No test leaves state in a module, and loading the source once per worker halves the time.
    isolate: false,
    testTimeout: 60_000,
  },
});
