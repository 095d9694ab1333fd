import { PoppetError } from '../diagnostics/error.js';
import { Source } from '../diagnostics/source.js';
import { UnfinishedError } from '../lexer/errors.js';
import { tokenize } from '../lexer/index.js';
import type { Expression, Node, Program, Template } from './ast.js';
import { check } from './check.js';
import { Grammar } from './grammar.js';
import { textProblem } from './heredoc-syntax.js';

export { children, forEachChild, walk } from './walk.js';

export interface ParseOptions {
  /** How deeply expressions may be nested. The default is 128. */
  readonly maxNesting?: number | undefined;
  /** False allows a literal hash to repeat a key. */
  readonly strict?: boolean | undefined;
  /** Says why a regular expression is not valid, if it is not. Without it, every pattern passes. */
  readonly regexpProblem?: ((pattern: string) => string | undefined) | undefined;
}

const DEFAULT_MAX_NESTING = 128;
const MAX_LISTED_ERRORS = 100;
/** How many heredocs with a syntax to check may be inside one another. */
const MAX_EMBEDDING = 8;

let grammar: Grammar | undefined;

/** Parses and checks a program, and throws its first error. */
export function parseProgram(source: Source, options: ParseOptions = {}): Program {
  return checked(source, parse(source, 'program', options), options);
}

/** Parses and checks an EPP template, and throws its first error. */
export function parseTemplate(source: Source, options: ParseOptions = {}): Template {
  return checked(source, parse(source, 'template', options), options);
}

/** Parses and checks a text that is exactly one expression, such as `Array[String]`. */
export function parseExpression(source: Source, options: ParseOptions = {}): Expression {
  return checked(source, parse(source, 'single', options), options);
}

/** The error that stops the parse, or else the first hundred that the static checks find. */
export function checkSyntax(source: Source, kind: 'program' | 'template', options: ParseOptions = {}): PoppetError[] {
  return allErrors(source, kind, options, 0);
}

/** Whether the text is not yet a program, but more lines could make it one. */
export function isIncomplete(text: string): boolean {
  return checkSyntax(new Source(text, ''), 'program').at(0) instanceof UnfinishedError;
}

/**
 * Why a heredoc's text does not have the syntax that its tag names, if it does not. An unknown syntax allows any text.
 * The static checks cover literal text; text with interpolation has to be checked when it is run.
 */
export function heredocProblem(syntax: string, text: string): string | undefined {
  return embeddedProblem(syntax, text, 0);
}

function embeddedProblem(syntax: string, body: string, embedding: number): string | undefined {
  return textProblem(syntax, body, (text, kind) =>
    embedding < MAX_EMBEDDING
      ? allErrors(new Source(text, ''), kind, {}, embedding + 1).at(0)?.message
      : 'it is nested too deeply',
  );
}

function allErrors(source: Source, entry: Entry, options: ParseOptions, embedding: number): PoppetError[] {
  try {
    return staticErrors(source, parse(source, entry, options), options, MAX_LISTED_ERRORS, embedding);
  } catch (error) {
    if (error instanceof PoppetError) return [error];
    throw error;
  }
}

type Entry = 'program' | 'template' | 'single';

function parse<Name extends Entry>(source: Source, entry: Name, options: ParseOptions): ReturnType<Grammar[Name]> {
  const { maxNesting = DEFAULT_MAX_NESTING } = options;
  const tokens = tokenize(source, entry === 'template' ? 'template' : 'code', maxNesting);
  grammar ??= new Grammar(true);
  return grammar.parse<Node>(
    source,
    tokens,
    maxNesting,
    grammar[entry],
    entry === 'single' ? 'nothing more' : 'a statement',
  ) as ReturnType<Grammar[Name]>;
}

function staticErrors(
  source: Source,
  root: Node,
  { strict = true, regexpProblem }: ParseOptions,
  maxErrors: number,
  embedding = 0,
): PoppetError[] {
  return check(source, root, {
    strict,
    regexpProblem,
    maxErrors,
    textProblem: (syntax, text) => embeddedProblem(syntax, text, embedding),
  });
}

function checked<Root extends Node>(source: Source, root: Root, options: ParseOptions): Root {
  const error = staticErrors(source, root, options, 1).at(0);
  if (error) throw error;
  return root;
}
