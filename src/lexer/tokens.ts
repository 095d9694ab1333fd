import { createToken, type IToken, type TokenType } from 'chevrotain';
import type { Span } from '../diagnostics/source.js';

/** A kind of token that the grammar sees. `label` names it in messages. */
function kind(name: string, label: string, categories: TokenType[] = []): TokenType {
  return createToken({ name, label, categories });
}

const AttributeName = kind('AttributeName', 'an attribute name');
const MethodName = kind('MethodName', 'a function name');
const DefinitionName = kind('DefinitionName', 'a name');
const HostPart = kind('HostPart', 'a host name');
const HostLiteral = kind('HostLiteral', 'a host name');
const Atom = kind('Atom', 'a value');
const Prefix = kind('Prefix', 'an operator');
const Infix = kind('Infix', 'an operator');
const ArrayStart = kind('ArrayStart', "'['");
const GroupStart = kind('GroupStart', "'('");
const Conditional = kind('Conditional', "'if'");
const AttributeArrow = kind('AttributeArrow', "'=>'");

export const Token = {
  AttributeName,
  MethodName,
  DefinitionName,
  HostPart,
  HostLiteral,
  /** A token that is a whole expression. */
  Atom,
  Prefix,
  Infix,
  ArrayStart,
  GroupStart,
  Conditional,
  AttributeArrow,

  Name: kind('Name', 'a name', [Atom, AttributeName, MethodName, DefinitionName, HostPart]),
  /** A bare word that cannot name anything, such as `a-b` or `_a`. */
  Word: kind('Word', 'a word', [Atom, HostLiteral, DefinitionName]),
  TypeName: kind('TypeName', 'a type', [Atom, DefinitionName]),
  Variable: kind('Variable', 'a variable', [Atom]),
  Number: kind('Number', 'a number', [Atom, HostPart]),
  /** The payload is the value. */
  String: kind('String', 'a string', [Atom, HostLiteral]),
  Regexp: kind('Regexp', 'a regular expression', [Atom, HostLiteral]),
  Boolean: kind('Boolean', 'true or false', [Atom]),
  Undef: kind('Undef', "'undef'", [Atom, AttributeName]),
  Default: kind('Default', "'default'", [Atom, HostLiteral, AttributeName]),
  Reserved: kind('Reserved', 'a reserved word', [Atom, AttributeName]),

  If: kind('If', "'if'", [Conditional, AttributeName]),
  Unless: kind('Unless', "'unless'", [Conditional, AttributeName]),
  Elsif: kind('Elsif', "'elsif'", [AttributeName]),
  Else: kind('Else', "'else'", [AttributeName]),
  Case: kind('Case', "'case'", [AttributeName]),
  Class: kind('Class', "'class'", [AttributeName]),
  Define: kind('Define', "'define'", [AttributeName]),
  Node: kind('Node', "'node'", [AttributeName]),
  Inherits: kind('Inherits', "'inherits'", [AttributeName]),
  Function: kind('Function', "'function'", [AttributeName]),
  Type: kind('Type', "'type'", [AttributeName, MethodName]),
  WordOperator: kind('WordOperator', 'an operator', [Infix, AttributeName]),

  Operator: kind('Operator', 'an operator', [Infix]),
  Assign: kind('Assign', "'='", [Infix]),
  ShiftRight: kind('ShiftRight', "'>>'", [Infix]),
  Minus: kind('Minus', "'-'", [Infix, Prefix]),
  Star: kind('Star', "'*'", [Infix, Prefix, AttributeName]),
  Not: kind('Not', "'!'", [Prefix]),
  At: kind('At', "'@'", [Prefix]),
  Question: kind('Question', "'?'"),
  FatArrow: kind('FatArrow', "'=>'", [AttributeArrow]),
  PlusArrow: kind('PlusArrow', "'+>'", [AttributeArrow]),
  Dot: kind('Dot', "'.'"),
  Comma: kind('Comma', "','"),
  Colon: kind('Colon', "':'"),
  Semicolon: kind('Semicolon', "';'"),
  Pipe: kind('Pipe', "'|'"),

  LeftBracket: kind('LeftBracket', "'['", [ArrayStart]),
  /** A `[` after white space, which never indexes what comes before it. */
  SpacedBracket: kind('SpacedBracket', "'['", [ArrayStart]),
  RightBracket: kind('RightBracket', "']'"),
  LeftParenthesis: kind('LeftParenthesis', "'('", [GroupStart]),
  /** A `(` that is first on its line, which never calls what comes before it. */
  LeadingParenthesis: kind('LeadingParenthesis', "'('", [GroupStart]),
  RightParenthesis: kind('RightParenthesis', "')'"),
  LeftBrace: kind('LeftBrace', "'{'"),
  RightBrace: kind('RightBrace', "'}'"),
  QueryStart: kind('QueryStart', "'<|'"),
  QueryEnd: kind('QueryEnd', 'the end of the query'),

  /** A double quote, or a heredoc's tag, whose payload is then a HeredocBody. */
  TextStart: kind('TextStart', 'a string'),
  /** The payload is the value. */
  Text: kind('Text', 'text'),
  TextEnd: kind('TextEnd', 'the end of the string'),
  InterpolationStart: kind('InterpolationStart', "'${'"),
  InterpolationEnd: kind('InterpolationEnd', "'}'"),
  /** The payload is the value. */
  TemplateText: kind('TemplateText', 'template text', [Atom]),
  RenderStart: kind('RenderStart', "'<%='"),
  RenderEnd: kind('RenderEnd', "'%>'"),
} as const;

export const KEYWORDS: ReadonlyMap<string, TokenType> = new Map([
  ['true', Token.Boolean],
  ['false', Token.Boolean],
  ['undef', Token.Undef],
  ['default', Token.Default],
  ['attr', Token.Reserved],
  ['private', Token.Reserved],
  ['if', Token.If],
  ['unless', Token.Unless],
  ['elsif', Token.Elsif],
  ['else', Token.Else],
  ['case', Token.Case],
  ['class', Token.Class],
  ['define', Token.Define],
  ['node', Token.Node],
  ['inherits', Token.Inherits],
  ['function', Token.Function],
  ['type', Token.Type],
  ['and', Token.WordOperator],
  ['or', Token.WordOperator],
  ['in', Token.WordOperator],
]);

/** The signs that have a kind of their own, but share one pattern in the lexer. Any other is an Operator. */
export const SIGNS: ReadonlyMap<string, TokenType> = new Map([
  ['=', Token.Assign],
  ['>>', Token.ShiftRight],
  ['-', Token.Minus],
  ['*', Token.Star],
  ['!', Token.Not],
  ['@', Token.At],
  ['@@', Token.At],
  ['?', Token.Question],
  ['+>', Token.PlusArrow],
  ['.', Token.Dot],
  [':', Token.Colon],
  [';', Token.Semicolon],
  ['|', Token.Pipe],
  ['[', Token.LeftBracket],
  [']', Token.RightBracket],
  ['(', Token.LeftParenthesis],
  [')', Token.RightParenthesis],
  ['{', Token.LeftBrace],
  ['}', Token.RightBrace],
  ['<|', Token.QueryStart],
  ['<<|', Token.QueryStart],
  ['|>', Token.QueryEnd],
  ['|>>', Token.QueryEnd],
]);

export function endOf(token: IToken): number {
  return token.startOffset + token.image.length;
}

/** A variable at the start of an interpolation may be written without its `$`. */
export function variableName({ image }: IToken): string {
  return image[0] === '$' ? image.slice(1) : image;
}

export function spanOf(token: IToken): Span {
  return { start: token.startOffset, end: endOf(token) };
}
