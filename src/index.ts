export type { Catalog, CatalogResource } from './catalog/catalog.js';
export type { ResourceTypeDescription } from './catalog/description.js';
export type { CatalogRelationship } from './catalog/graph.js';
export { memoryStore } from './catalog/memory-store.js';
export { PoppetError, type CallFrame, type ErrorCode } from './diagnostics/error.js';
export type { Position, SourceRange } from './diagnostics/source.js';
export type { Completion, Completions } from './engine/completion.js';
export { createEngine, type CompileOptions, type Engine, type Mismatch } from './engine/engine.js';
export type { Help } from './engine/help.js';
export type { HostFunction } from './engine/host-functions.js';
export { memoryHost } from './engine/memory-host.js';
export type { EngineOptions } from './engine/options.js';
export type { AsyncOptions, RunResult, Script } from './engine/script.js';
export type { SessionEntry } from './engine/session-state.js';
export type { EntryResult, Session } from './engine/session.js';
export type { SourceFile, SourceOptions } from './engine/source-options.js';
export { float, inspect, toJavaScript } from './engine/values.js';
export type {
  CommandArgument,
  CommandResult,
  FileSystem,
  Host,
  KeyPairVerdict,
  UrlResponse,
} from './evaluator/host.js';
export type { Breakpoint } from './evaluator/breakpoint.js';
export type { LogEntry, LogLevel, RunInput } from './evaluator/run.js';
export type { ExportStore, ExportedResource, StoredResource } from './evaluator/store.js';
export type { HostLookupContext } from './lookup/context.js';
export type * as Syntax from './parser/ast.js';
export type { Limits } from './values/budget.js';
export type { Value } from './values/value.js';
