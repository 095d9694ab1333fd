export { PoppetError, type CallFrame, type ErrorCode } from './diagnostics/error.js';
export type { Position, SourceRange } from './diagnostics/source.js';
export { createEngine, type CompileOptions, type Engine, type EngineOptions } from './engine/engine.js';
export type { RunResult, Script } from './engine/script.js';
export { inspect } from './engine/values.js';
export type { FileSystem, Host } from './evaluator/host.js';
export type { LogEntry, LogLevel, RunInput } from './evaluator/run.js';
export type { Limits } from './values/budget.js';
export type { Value } from './values/value.js';
