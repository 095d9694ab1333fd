import type { Location } from '../diagnostics/source.js';
import type { Block } from '../values/block.js';
import type { List, Value } from '../values/value.js';
import type { Frame, Variables } from './frame.js';
import type { Run } from './run.js';

/** What a function's body can reach besides its arguments. */
export interface Call {
  /** The name that the script used. */
  readonly name: string;
  readonly location: Location;
  readonly run: Run;
  /** The caller's frame. */
  readonly frame: Frame;
  /** The variables that the caller sees. */
  readonly variables: Variables;
  readonly hasBlock: boolean;
  /** The lambda. Read it only where the signature requires one, or after `hasBlock`. */
  readonly block: Block;
  /** A variable as the caller sees it, or undefined. The name has no `$`. */
  variable(name: string): Value | undefined;
  /** The names that `variable` knows. */
  variableNames(): string[];
  /** Calls another function as the caller would. */
  invoke(name: string, args: List, block?: Block): Value;
}

/**
 * A function's body for one signature. The arguments have been checked, so it annotates them as the signature
 * promises: `([text, width = 0]: [string, number?], call) => …`. It fails with `raise`, without a position.
 */
export type Body = (args: never, call: Call) => Value;

/** The one declaration behind a function's dispatch, error messages, help, reference page and example test. */
export interface FunctionDeclaration {
  readonly name: string;
  /** Other names for the same function, such as `stdlib::merge`. */
  readonly aliases?: readonly string[];
  /** One or two sentences of Markdown. */
  readonly doc: string;
  /** Code, and the value that it gives in Puppet notation. */
  readonly example: readonly [code: string, result: string];
  /**
   * Bodies by parameter list. The first list that fits is used. After a type comes `$name`, `$name?` for an optional
   * argument, `*$name` for any number more, or `&$name` for the lambda: `'Array $list, Callable[1, 1] &$test?'`.
   */
  readonly signatures: Readonly<Record<string, Body>>;
}
