import type { IToken } from 'chevrotain';
import { Token } from '../lexer/tokens.js';

/** How tightly an operator binds. Resources, arrows and assignments are allowed only where a level below Value is. */
export const Level = {
  None: 0,
  Assignment: 1,
  Relationship: 2,
  Resource: 3,
  Value: 4,
  Postfix: 14,
} as const;

const VALUE_OPERATORS = ['or', 'and', '?', '< <= > >=', '== !=', '<< >>', '+ -', '* / %', '=~ !~', 'in'];

const LEVELS = new Map<string, number>(
  ['= += -=', '-> ~> <- <~', '{', ...VALUE_OPERATORS].flatMap((operators, index) =>
    operators.split(' ').map((operator) => [operator, Level.Assignment + index] as const),
  ),
);

/** The level at which a token carries on the expression before it. */
export function levelOf({ tokenType, image }: IToken): number {
  switch (tokenType) {
    case Token.Comma:
      return Level.None;
    case Token.Dot:
    case Token.LeftBracket:
    case Token.LeftParenthesis:
    case Token.QueryStart:
      return Level.Postfix;
    case Token.Operator:
    case Token.WordOperator:
    case Token.Assign:
    case Token.Minus:
    case Token.Star:
    case Token.ShiftRight:
    case Token.Question:
    case Token.LeftBrace:
      return LEVELS.get(image) ?? Level.None;
    default:
      return Level.None;
  }
}
