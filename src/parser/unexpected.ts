import { EOF, tokenMatcher, type IToken, type TokenType } from 'chevrotain';
import type { PoppetError } from '../diagnostics/error.js';
import type { Source } from '../diagnostics/source.js';
import { syntaxError, UnfinishedError } from '../lexer/errors.js';
import { KEYWORDS, spanOf, Token } from '../lexer/tokens.js';

const CLOSERS = new Map<TokenType, TokenType>([
  [Token.LeftBrace, Token.RightBrace],
  [Token.LeftBracket, Token.RightBracket],
  [Token.SpacedBracket, Token.RightBracket],
  [Token.LeftParenthesis, Token.RightParenthesis],
  [Token.LeadingParenthesis, Token.RightParenthesis],
  [Token.QueryStart, Token.QueryEnd],
  [Token.InterpolationStart, Token.InterpolationEnd],
]);

const LONGEST_QUOTE = 30;
const SEMICOLON_HINT = "';' goes between statements, not after the last one";

/** The error for a token that the grammar has no place for. `expected` says in words what could stand there. */
export function unexpectedToken(
  source: Source,
  tokens: readonly IToken[],
  actual: IToken,
  expected: string,
): PoppetError {
  const index = actual.tokenType === EOF ? tokens.length : tokens.indexOf(actual);
  const opener = innermostOpener(tokens.slice(0, index));
  if (actual.tokenType === EOF) {
    if (opener) return new UnfinishedError(source.at(spanOf(opener)), `this '${opener.image}' is never closed`);
    const last = tokens.at(-1);
    const at = source.at(last ? spanOf(last) : { start: 0, end: 0 });
    if (last?.tokenType === Token.Semicolon)
      return syntaxError(at, "expected a statement after ';'", { hint: SEMICOLON_HINT });
    return new UnfinishedError(at, `expected ${expected}${last ? ` after ${describe(last)}` : ''}, but the code ends`);
  }
  const at = source.at(spanOf(actual));
  if (isCloser(actual) && !opener) return syntaxError(at, `this '${actual.image}' has nothing to close`);
  const isMismatch = opener && isCloser(actual) && CLOSERS.get(opener.tokenType) !== actual.tokenType;
  return syntaxError(at, `expected ${expected}, but found ${describe(actual)}`, {
    related: isMismatch
      ? { message: `this '${opener.image}' is still open`, at: source.at(spanOf(opener)) }
      : undefined,
    hint: hintAt(source, tokens, index, expected),
  });
}

function isCloser(token: IToken): boolean {
  return [
    Token.RightBrace,
    Token.RightBracket,
    Token.RightParenthesis,
    Token.QueryEnd,
    Token.InterpolationEnd,
  ].includes(token.tokenType);
}

function innermostOpener(tokens: readonly IToken[]): IToken | undefined {
  const open: IToken[] = [];
  for (const token of tokens) {
    if (CLOSERS.has(token.tokenType)) open.push(token);
    else if (isCloser(token)) open.pop();
  }
  return open.at(-1);
}

function describe({ tokenType, image }: IToken): string {
  const isQuotable =
    image.length <= LONGEST_QUOTE && !/['"\0-\x1f\x7f-\x9f]/.test(image) && tokenType !== Token.TemplateText;
  if (tokenType === Token.TextEnd) return 'a string';
  return isQuotable ? `'${image}'` : (tokenType.LABEL ?? tokenType.name);
}

/** Advice for the slips that people bring from other languages. */
function hintAt(source: Source, tokens: readonly IToken[], index: number, expected: string): string | undefined {
  const image = (offset: number): string => (index + offset < 0 ? '' : (tokens.at(index + offset)?.image ?? ''));
  const actual = tokens[index];
  const isNamed = tokenMatcher(actual, Token.AttributeName);
  if (image(-1) === 'else' && image(0) === 'if') return "write 'elsif' in place of 'else if'";
  const misspelt = misspeltElsif(tokens, index);
  if (misspelt) return `write 'elsif' in place of '${misspelt}'`;
  if (image(0) === '|' && (image(1) === '|' || image(-1) === '|')) return "write 'or' in place of '||'";
  if (image(0) === '=' && ['==', '!='].includes(image(-1))) return `write '${image(-1)}' in place of '${image(-1)}='`;
  if (image(0) === '=' && expected === "'{'") return "write '==' to compare";
  if (image(0) === ':' && image(-2) === '?') return "there is no 'a ? b : c'; write if a { b } else { c }";
  if (['=', ':'].includes(image(0)) && expected.includes("'=>'")) return `write '=>' in place of '${image(0)}'`;
  if (image(0) === '=' && expected.includes("':'")) return "an attribute takes '=>', not '='";
  if (image(0) === '=>' && KEYWORDS.has(image(-1)))
    return `'${image(-1)}' is a keyword: put it in quotes to use it as a key`;

  if (image(0) === '=>' && expected.includes("':'"))
    return "a '{' after an expression starts a resource; if this is a hash, put ';' before it";
  if (image(0) === 'elsif') return "'elsif' can follow only the block of an 'if' or of another 'elsif'";
  if (image(0) === 'else') return "'else' can follow only the block of an 'if', 'elsif' or 'unless'";
  if (image(-1) === ';') return SEMICOLON_HINT;
  if (image(0) === '/' && source.text[actual.startOffset - 1] === '/') return "a comment starts with '#'";
  if (image(0) === '/' && expected === 'a value')
    return "a regular expression needs a closing '/', and a path needs quotes";
  if (actual.tokenType === Token.SpacedBracket)
    return "to index a value or give a type parameters, leave no space before '['";
  if (expected.startsWith("','") && isNamed && image(1) === '=>') return `add a comma before '${image(0)}'`;
  if (expected.startsWith("','") && (tokenMatcher(actual, Token.Atom) || actual.tokenType === Token.TextStart))
    return 'is a comma missing before it?';
  if (image(0) === '|' && tokens[0].tokenType === Token.TemplateText)
    return "a template's parameter tag must come before any text";
  return undefined;
}

/** `elseif $x { … }` reads as a word and a resource, so the error comes some tokens after the slip. */
function misspeltElsif(tokens: readonly IToken[], index: number): string | undefined {
  return tokens
    .slice(Math.max(0, index - 30), index)
    .findLast(({ image }, at, near) => /^(?:elseif|elif)$/.test(image) && near[at - 1]?.image === '}')?.image;
}
