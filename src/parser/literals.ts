import type { IToken } from 'chevrotain';
import type { Source, Span } from '../diagnostics/source.js';
import { syntaxError } from '../lexer/errors.js';
import type { HeredocBody } from '../lexer/heredoc.js';
import { endOf, spanOf, Token, variableName } from '../lexer/tokens.js';
import type { Expression, FloatLiteral, IntegerLiteral, Interpolation, StringLiteral } from './ast.js';

/** The expression that one token stands for. */
export function atom(source: Source, token: IToken): Expression {
  const { image, startOffset: start } = token;
  const end = endOf(token);
  switch (token.tokenType) {
    case Token.Variable:
      return { kind: 'Variable', start, end, name: variableName(token) };
    case Token.String:
    case Token.Text:
      return { kind: 'String', start, end, value: token.payload as string };
    case Token.Word:
      return { kind: 'String', start, end, value: image };
    case Token.TypeName:
      return { kind: 'TypeName', start, end, name: image };
    case Token.Number:
      return number(source, token);
    case Token.Boolean:
      return { kind: 'Boolean', start, end, value: image === 'true' };
    case Token.Undef:
      return { kind: 'Undef', start, end };
    case Token.Default:
      return { kind: 'Default', start, end };
    case Token.Regexp:
      return { kind: 'Regexp', start, end, pattern: image.slice(1, -1).replaceAll('\\/', '/') };
    case Token.TemplateText:
      return { kind: 'Render', start, end, value: { kind: 'String', start, end, value: token.payload as string } };
    case Token.Reserved:
      throw syntaxError(source.at({ start, end }), `'${image}' is a reserved word`, {
        hint: 'put it in quotes to use it as a string',
      });
    default:
      return { kind: 'BareWord', start, end, value: image };
  }
}

function number(source: Source, token: IToken): IntegerLiteral | FloatLiteral {
  const { image } = token;
  const { start, end } = spanOf(token);
  const refuse = (problem: string, hint?: string): Error => syntaxError(source.at({ start, end }), problem, { hint });
  if (/^(?:0|[1-9]\d{0,14})$/.test(image)) return { kind: 'Integer', start, end, value: Number(image) };
  if (/^(?:0[xX][\da-fA-F]+|0[0-7]+|[1-9]\d*)$/.test(image)) {
    const isHuge = image.replace(/^0[xX]?0*/, '').length > 22;
    const value = isHuge ? 2n ** 63n : BigInt(image.replace(/^0(?=\d)/, '0o'));
    if (value >= 2n ** 63n)
      throw refuse('this number is too large for an Integer', 'the largest is 9223372036854775807');
    return { kind: 'Integer', start, end, value: value > Number.MAX_SAFE_INTEGER ? value : Number(value) };
  }
  if (/^(?:0(?=\.)|[1-9]\d*)(?:\.\d+)?(?:[eE]-?\d+)?$/.test(image)) {
    if (/^0\.0+[eE]/.test(image)) throw refuse('zero cannot have an exponent', 'write 0.0');
    if (!Number.isFinite(Number(image))) throw refuse('this number is too large for a Float');
    return { kind: 'Float', start, end, value: Number(image) };
  }
  if (/^0\d/.test(image))
    throw refuse(`'${image}' is not a valid octal number`, 'a number that starts with 0 takes only the digits 0 to 7');
  const isExponent = /^[\d.]+[eE]$/.test(image) && source.text[end] === '+';
  throw refuse(
    `'${image}' is not a valid number`,
    isExponent ? "write the exponent without its '+'" : 'put it in quotes if it is text',
  );
}

/** A double-quoted string or a heredoc. `isPlain` says that the parts are all literal text. */
export function quotedText(opening: IToken, parts: Expression[], isPlain: boolean, end: number): Expression {
  const body = opening.payload as HeredocBody | undefined;
  const { start } = spanOf(opening);
  if (!body) return joinParts({ start, end }, parts, isPlain);
  return { kind: 'Heredoc', start, end, syntax: body.syntax, text: joinParts(body, parts, isPlain) };
}

function joinParts({ start, end }: Span, parts: Expression[], isPlain: boolean): StringLiteral | Interpolation {
  if (!isPlain) return { kind: 'Interpolation', start, end, parts };
  const text = parts.at(0);
  return { kind: 'String', start, end, value: text?.kind === 'String' ? text.value : '' };
}
