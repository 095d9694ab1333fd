import { chmodSync, closeSync, openSync, readSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import type Driver from 'better-sqlite3';
import { PoppetError, messageOf, raise } from '../diagnostics/error.js';
import type { ExportStore, ExportedResource, StoredResource } from '../evaluator/store.js';
import { errorCodeOf } from './files.js';

export interface SqliteStoreOptions {
  /** With `false`, a missing file is an error. */
  readonly create?: boolean | undefined;
  /** How many milliseconds to wait for another process's transaction. The default is a minute. */
  readonly timeout?: number | undefined;
}

export interface SqliteStore extends ExportStore {
  close(): void;
}

/** 'Popp', in the field of the header where SQLite lets an application mark its files. */
const APPLICATION_ID = 0x506f7070;
const SCHEMA_VERSION = 1;
const SCHEMA = `
  CREATE TABLE nodes (name TEXT PRIMARY KEY) STRICT;
  CREATE TABLE resources (
    node TEXT NOT NULL REFERENCES nodes (name) ON DELETE CASCADE,
    position INTEGER NOT NULL,
    type TEXT NOT NULL,
    title TEXT NOT NULL,
    tags TEXT NOT NULL,
    parameters TEXT NOT NULL,
    place TEXT NOT NULL,
    PRIMARY KEY (node, position)
  ) STRICT;
  CREATE INDEX resources_by_type ON resources (type, node, position);
  PRAGMA application_id = ${APPLICATION_ID};
  PRAGMA user_version = ${SCHEMA_VERSION};`;

const HEADER = { size: 100, start: 'SQLite format 3\0', versionAt: 60, applicationAt: 68 };
const OWNER_ONLY = 0o600;

type Row = Omit<StoredResource, 'tags'> & { readonly tags: string };

/** A store of exported resources in a file, which processes may share. It needs the package better-sqlite3. */
export function sqliteStore(file: string, { create = true, timeout = 60_000 }: SqliteStoreOptions = {}): SqliteStore {
  const Database = loadDriver();
  const path = resolve(file);
  const database = explained(file, () => {
    if (create) createPrivately(path);
    checkHeader(path, file);
    return new Database(path, { fileMustExist: true, timeout });
  });
  const checkSchema = (): void => {
    const [application, version] = ['application_id', 'user_version'].map((name) =>
      database.pragma(name, { simple: true }),
    );
    checkMarks(application, version, file);
  };
  // The version is checked each time, since a newer Poppet may upgrade the file while it is open here.
  // A writer takes its lock first: one that began as a reader would fail at once instead of waiting its turn.
  const transaction = <T>(mode: 'deferred' | 'immediate', task: () => T): T =>
    explained(file, () => {
      const checked = database.transaction(() => {
        checkSchema();
        return task();
      });
      return checked[mode]();
    });
  const remove = (node: string): boolean => database.prepare('DELETE FROM nodes WHERE name = ?').run(node).changes > 0;

  try {
    explained(file, () => setUp(database, path));
  } catch (thrown) {
    database.close();
    throw thrown;
  }
  return {
    find: (type) => transaction('deferred', () => find(database, type)),
    replace: (node, resources) =>
      transaction('immediate', () => {
        remove(node);
        insert(database, node, resources);
      }),
    remove: (node) => transaction('immediate', () => remove(node)),
    nodes: () =>
      transaction('deferred', () => database.prepare<[], string>('SELECT name FROM nodes').pluck().all().sort()),
    close: () => void database.close(),
  };
}

function loadDriver(): typeof Driver {
  try {
    const Database = createRequire(import.meta.url)('better-sqlite3') as typeof Driver;
    // Its native part loads only when a database is opened.
    new Database(':memory:').close();
    return Database;
  } catch (cause) {
    const isMissing = errorCodeOf(cause) === 'MODULE_NOT_FOUND';
    const problem = isMissing ? 'is not installed' : 'is installed, but not built for this version of Node';
    const remedy = isMissing ? 'npm install better-sqlite3@12' : 'npm rebuild better-sqlite3';
    return raise('unsupported', `a store in a file needs the package better-sqlite3, which ${problem}`, {
      hint: `run '${remedy}' where Poppet is installed, and allow its install script`,
      cause,
    });
  }
}

function explained<T>(file: string, task: () => T): T {
  try {
    return task();
  } catch (cause) {
    if (cause instanceof PoppetError) throw cause;
    const reason = errorCodeOf(cause) === 'ENOENT' ? 'there is no such file or folder' : messageOf(cause);
    return raise('input', `cannot use the store ${file}: ${reason}`, { cause });
  }
}

/** SQLite would make it readable to all. Its journal gets the same permissions as the file. */
function createPrivately(path: string): void {
  try {
    closeSync(openSync(path, 'wx', OWNER_ONLY));
  } catch (thrown) {
    if (errorCodeOf(thrown) !== 'EEXIST') throw thrown;
  }
}

/** Looks without SQLite, which may write to a database that it only opens, to finish another program's work. */
function checkHeader(path: string, file: string): void {
  const stats = statSync(path);
  if (!stats.isFile()) notAStore(file);
  if (stats.size === 0) return;
  const header = Buffer.alloc(HEADER.size);
  const descriptor = openSync(path, 'r');
  try {
    // Another process may have just undone a first transaction that was cut short.
    if (readSync(descriptor, header) === 0) return;
  } finally {
    closeSync(descriptor);
  }
  if (header.toString('latin1', 0, HEADER.start.length) !== HEADER.start) notAStore(file);
  checkMarks(header.readInt32BE(HEADER.applicationAt), header.readInt32BE(HEADER.versionAt), file);
}

function checkMarks(application: unknown, version: unknown, file: string): void {
  if (application !== APPLICATION_ID) notAStore(file);
  if (version === SCHEMA_VERSION) return;
  raise('input', `the store ${file} has version ${version}, and this Poppet knows only version ${SCHEMA_VERSION}`, {
    hint: 'upgrade Poppet; the file has not been changed',
  });
}

function notAStore(file: string): never {
  return raise('input', `${file} is not a store of exported resources`, {
    hint: 'name a new file to start one; this one has not been changed',
  });
}

function setUp(database: Driver.Database, path: string): void {
  database.pragma('foreign_keys = ON');
  // Replaced rows may hold secrets.
  database.pragma('secure_delete = ON');
  const isEmpty = (): boolean => database.pragma('schema_version', { simple: true }) === 0;
  if (!isEmpty()) return;
  chmodSync(path, OWNER_ONLY);
  // Another process may have got there first.
  database.transaction(() => isEmpty() && database.exec(SCHEMA)).immediate();
}

function find(database: Driver.Database, type: string): StoredResource[] {
  return database
    .prepare<[string], Row>(
      'SELECT node, type, title, tags, parameters, place FROM resources WHERE type = ? ORDER BY node, position',
    )
    .all(type)
    .map((row) => ({ ...row, tags: Array.from(JSON.parse(row.tags) as unknown[], String) }));
}

function insert(database: Driver.Database, node: string, resources: readonly ExportedResource[]): void {
  database.prepare('INSERT INTO nodes VALUES (?)').run(node);
  const statement = database.prepare('INSERT INTO resources VALUES (?, ?, ?, ?, ?, ?, ?)');
  resources.forEach(({ type, title, tags, parameters, place }, position) =>
    statement.run(node, position, type, title, JSON.stringify(tags), parameters, place),
  );
}
