export { PoppetError, type CallFrame, type ErrorCode } from './diagnostics/error.js';
export type { Position, SourceRange } from './diagnostics/source.js';
export { createEngine, type CompileOptions, type Engine, type Mismatch, type SourceOptions } from './engine/engine.js';
export type { HostFunction } from './engine/host-functions.js';
export type { EngineOptions } from './engine/options.js';
export type { AsyncOptions, RunResult, Script } from './engine/script.js';
export { float, inspect, toJavaScript } from './engine/values.js';
export type {
  CommandArgument,
  CommandResult,
  FileSystem,
  Host,
  KeyPairVerdict,
  UrlResponse,
} from './evaluator/host.js';
export type { LogEntry, LogLevel, RunInput } from './evaluator/run.js';
export type * as Syntax from './parser/ast.js';
export type { Limits } from './values/budget.js';
export type { Value } from './values/value.js';
