import { createRequire } from 'node:module';
import { test } from 'vitest';

function load() {
  try {
    const Driver = createRequire(import.meta.url)('better-sqlite3');
    new Driver(':memory:').close();
    return Driver;
  } catch (error) {
    if (process.env.REQUIRE_SQLITE) throw error;
    return undefined;
  }
}

export const Database = load();

/** A test that is skipped where better-sqlite3 is not built. With REQUIRE_SQLITE set, that is a failure. */
export function sqliteTest(name, body) {
  test(name, ({ skip }) => (Database ? body() : skip('better-sqlite3 is not built: run npm run build:sqlite')));
}
