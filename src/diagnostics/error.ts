import { renderError } from './render.js';
import type { Location, SourceRange } from './source.js';

export type ErrorCode =
  /** The text is not a valid program. */
  | 'syntax'
  | 'unknown-function'
  | 'unknown-type'
  | 'unknown-variable'
  /** A value is not of the type that an operator, parameter or assertion needs. */
  | 'type-mismatch'
  /** The types were right, but the operation cannot be done: a division by zero, a second assignment, a bad date. */
  | 'evaluation'
  /** The script called `fail`. */
  | 'fail'
  /** A file or a JavaScript value cannot be read as data. */
  | 'input'
  /** A host function threw. `cause` is what it threw. */
  | 'host'
  /** The host's AbortSignal fired. */
  | 'aborted'
  | 'limit'
  /** The host does not allow it. */
  | 'denied'
  | 'unsupported'
  /** A bug in Poppet. */
  | 'internal';

/** One call that was under way: what was called, and from where. */
export interface CallFrame {
  readonly name: string;
  readonly range: SourceRange;
}

export interface ErrorDetails {
  /** What to try, such as "did you mean …?". */
  readonly hint?: string | undefined;
  readonly cause?: unknown;
  /** @internal Where the fault is. Built-ins leave it out, and the evaluator fills it in. */
  readonly at?: Location | undefined;
  /** @internal A second place that explains the first, such as where a bracket was opened. */
  readonly related?: RelatedPlace | undefined;
}

export interface RelatedPlace {
  readonly message: string;
  readonly at: Location;
}

/** Every failure that Poppet reports. */
export class PoppetError extends Error {
  override readonly name = 'PoppetError';
  readonly hint: string | undefined;
  /** Where the fault is. Absent only when no text is at fault, as with a bad option. */
  range: SourceRange | undefined;
  /** The script's calls that led to the fault, innermost first. */
  readonly callStack: CallFrame[] = [];
  #at: Location | undefined;
  readonly #related: RelatedPlace | undefined;

  constructor(
    readonly code: ErrorCode,
    message: string,
    details: ErrorDetails = {},
  ) {
    super(message, 'cause' in details ? { cause: details.cause } : undefined);
    this.hint = details.hint;
    this.#related = details.related;
    if (details.at) this.locate(details.at);
  }

  /** The message with its position, the source line underlined, the hint and the call stack. */
  format(options: { readonly color?: boolean } = {}): string {
    return renderError(this, this.#at, this.#related, options.color ?? false);
  }

  /** @internal Gives the error a position, unless it has one. */
  locate(at: Location): this {
    this.#at ??= at;
    this.range ??= at.source.range(at.span);
    return this;
  }

  /** @internal Records a call that the error passes through. The first one becomes its position, if it has none. */
  calledFrom(name: string, at: Location): this {
    if (this.range) this.callStack.push({ name, range: at.source.range(at.span) });
    return this.locate(at);
  }
}

/** Throws an error without a position, which the evaluator adds. */
export function raise(code: ErrorCode, message: string, details?: ErrorDetails): never {
  throw new PoppetError(code, message, details);
}

/** The message of something caught, which JavaScript does not promise to be an Error. */
export function messageOf(thrown: unknown): string {
  return thrown instanceof Error ? thrown.message : String(thrown);
}
