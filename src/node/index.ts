export { nodeHost, type NodeHostOptions } from './host.js';
export { localFacts } from './facts/local-facts.js';
export { sqliteStore, type SqliteStore, type SqliteStoreOptions } from './sqlite-store.js';
