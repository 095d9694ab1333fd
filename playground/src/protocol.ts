// What the page and its workers say to each other. All of it is plain data.
import type { Completion, Help, LogEntry } from 'poppet';

export const FORMATS = ['puppet', 'json', 'yaml'] as const;
export type Format = (typeof FORMATS)[number];

/** Everything that the user chooses. A link, a draft and an example each hold one. */
export interface Sketch {
  readonly script: string;
  readonly data: string;
  readonly format: Format;
}

export type Pane = 'script' | 'data';

export interface Place {
  readonly from: number;
  readonly to: number;
  readonly line: number;
}

export interface Problem {
  /** A warning is a fault that this run did not reach. */
  readonly severity: 'error' | 'warning';
  readonly pane: Pane | 'result';
  readonly place?: Place;
  readonly message: string;
  /** The source line and the call stack. */
  readonly context?: string;
}

/** The start of a text, and how many characters follow it. */
export interface Excerpt {
  readonly text: string;
  readonly omitted: number;
}

export interface Outcome {
  readonly problems: readonly Problem[];
  readonly value?: Excerpt;
  readonly catalog?: Excerpt & { readonly resourceCount: number };
  readonly logs: readonly LogEntry[];
  /** It counts those that were left out of `logs` too. */
  readonly logCount: number;
  readonly milliseconds?: number;
}

export interface CompletionQuery {
  readonly script: string;
  readonly data: string;
  readonly cursor: number;
}

export interface Suggestion extends Completion {
  readonly help?: Help;
}

export interface Suggestions {
  /** Where the text starts that a suggestion replaces. */
  readonly from: number;
  readonly items: readonly Suggestion[];
}

export interface Jobs {
  readonly run: { readonly question: Sketch; readonly answer: Outcome };
  readonly complete: { readonly question: CompletionQuery; readonly answer: Suggestions };
}

export type Request = { [Job in keyof Jobs]: { job: Job; question: Jobs[Job]['question'] } }[keyof Jobs];

/** A worker says `started` first, so that the time it takes to load is not held against the script. */
export type Reply<Answer> = 'started' | { readonly answer: Answer };
