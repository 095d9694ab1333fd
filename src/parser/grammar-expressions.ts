import { EOF, tokenMatcher, type IOrAlt, type IToken } from 'chevrotain';
import { syntaxError } from '../lexer/errors.js';
import { endOf, spanOf, Token, variableName } from '../lexer/tokens.js';
import type { Block, Call, Expression, HashEntry, HashLiteral, Lambda, Parameter, SelectorBranch } from './ast.js';
import { GrammarBase, type Rule } from './grammar-base.js';
import { atom, quotedText } from './literals.js';
import { Level, levelOf } from './precedence.js';
import { gatherPairs, infixed, prefixed } from './reshape.js';

export const ANY: { ARGS: [number] } = { ARGS: [Level.Assignment] };
export const VALUE: { ARGS: [number] } = { ARGS: [Level.Value] };

/**
 * Operators, literals and calls, by precedence climbing. Chevrotain runs each rule once with dummy tokens to record
 * the grammar, so whatever looks inside a result, or can throw, is wrapped in ACTION.
 */
export abstract class ExpressionGrammar extends GrammarBase {
  protected abstract readonly block: Rule<Block>;
  /** Whatever starts with a keyword. */
  protected abstract readonly construct: Rule<Expression>;
  protected abstract readonly resource: Rule<Expression, [Expression]>;
  protected abstract readonly collector: Rule<Expression, [Expression]>;

  // The busiest parts of the grammar are built once, so the suffixes are given their operand in a field.
  private left: Expression = { kind: 'Undef', start: 0, end: 0 };

  private readonly operands: IOrAlt<Expression>[] = [
    { ALT: () => this.atom(this.CONSUME(Token.Atom)) },
    { ALT: () => this.SUBRULE(this.text) },
    { ALT: () => this.SUBRULE(this.array) },
    { ALT: () => this.SUBRULE(this.hash) },
    { ALT: () => this.SUBRULE(this.group) },
    { ALT: () => this.SUBRULE(this.prefix) },
    { ALT: () => this.SUBRULE(this.render) },
    { ALT: () => this.SUBRULE(this.construct) },
  ];

  private readonly suffixes: IOrAlt<Expression>[] = [
    { ALT: () => this.SUBRULE(this.infix, { ARGS: [this.left] }) },
    { ALT: () => this.SUBRULE(this.access, { ARGS: [this.left] }) },
    { ALT: () => this.SUBRULE(this.call, { ARGS: [this.left] }) },
    { ALT: () => this.SUBRULE(this.methodCall, { ARGS: [this.left] }) },
    { ALT: () => this.SUBRULE(this.selector, { ARGS: [this.left] }) },
    { ALT: () => this.SUBRULE(this.resource, { ARGS: [this.left] }) },
    { ALT: () => this.SUBRULE(this.collector, { ARGS: [this.left] }) },
  ];

  /** An expression whose operators all bind at least as tightly as `lowest`. */
  protected readonly expression: Rule<Expression, [number]> = this.rule('expression', (lowest: number) => {
    this.descend();
    const first = this.LA(1).tokenType;
    const startsResource = first === Token.At || (first === Token.Class && this.sees(Token.LeftBrace, 2));
    if (startsResource && lowest > Level.Resource) this.fail('a value');
    let result = this.OR(this.operands);
    // Most operands stand alone, and are spared setting up the loop.
    if (this.RECORDING_PHASE || levelOf(this.LA(1)) >= lowest) {
      result = this.withSuffixes(result, lowest, startsResource ? Level.Resource : Level.Postfix);
    }
    this.depth--;
    return result;
  });

  private withSuffixes(operand: Expression, lowest: number, highest: number): Expression {
    let left = operand;
    let level: number = Level.None;
    this.MANY({
      GATE: () => (level = levelOf(this.LA(1))) >= lowest && level <= highest,
      DEF: () => {
        if (level <= Level.Resource) highest = level;
        this.left = left;
        left = this.OR2(this.suffixes);
      },
    });
    return left;
  }

  protected atom(token: IToken): Expression {
    return atom(this.source, token);
  }

  private readonly prefix: Rule<Expression> = this.rule('prefix', () => {
    const operator = this.CONSUME(Token.Prefix);
    const operand = this.SUBRULE(this.expression, {
      ARGS: [operator.tokenType === Token.At ? Level.Resource : Level.Postfix],
    });
    return this.ACTION(() => prefixed(this.source, operator, operand));
  });

  private readonly infix: Rule<Expression, [Expression]> = this.rule('infix', (left: Expression) => {
    const operator = this.CONSUME(Token.Infix);
    const level = levelOf(operator);
    // Only assignment groups to the right. The operands of any other chain are all at one depth.
    const step = level === Level.Assignment ? 0 : 1;
    this.depth -= step;
    const right = this.SUBRULE(this.expression, { ARGS: [level + step] });
    this.depth += step;
    return this.ACTION(() => infixed(this.source, operator, level, left, right));
  });

  private readonly group: Rule<Expression> = this.rule('group', () => {
    const start = this.CONSUME(Token.GroupStart).startOffset;
    const expression = this.SUBRULE(this.expression, ANY);
    return { kind: 'Parenthesized', start, end: endOf(this.CONSUME(Token.RightParenthesis)), expression };
  });

  private readonly render: Rule<Expression> = this.rule('render', () => {
    const start = this.CONSUME(Token.RenderStart).startOffset;
    const value = this.OR<Expression | Block>([
      { GATE: () => this.seesBlock(), ALT: () => this.SUBRULE(this.block) },
      { ALT: () => this.SUBRULE(this.expression, VALUE) },
    ]);
    return { kind: 'Render', start, end: endOf(this.CONSUME(Token.RenderEnd)), value };
  });

  /** `<%= { … } %>` holds statements, unless the braces are empty or have a `=>` directly in them. */
  private seesBlock(): boolean {
    if (!this.sees(Token.LeftBrace) || this.sees(Token.RightBrace, 2)) return false;
    for (let ahead = 2, depth = 1; depth > 0 && !this.sees(EOF, ahead); ahead++) {
      if (depth === 1 && this.sees(Token.FatArrow, ahead)) return false;
      if (this.sees(Token.LeftBrace, ahead)) depth++;
      else if (this.sees(Token.RightBrace, ahead)) depth--;
    }
    return true;
  }

  private readonly textParts: IOrAlt<Expression>[] = [
    { ALT: () => this.atom(this.CONSUME(Token.Text)) },
    { ALT: () => this.atom(this.CONSUME(Token.Variable)) },
    {
      ALT: () => {
        this.CONSUME(Token.InterpolationStart);
        const inner = this.SUBRULE(this.expression, ANY);
        this.CONSUME(Token.InterpolationEnd);
        return inner;
      },
    },
  ];

  protected readonly text: Rule<Expression> = this.rule('text', () => {
    const opening = this.CONSUME(Token.TextStart);
    const parts: Expression[] = [];
    let isPlain = true;
    this.MANY(() => {
      isPlain &&= this.sees(Token.Text);
      parts.push(this.OR(this.textParts));
    });
    return quotedText(opening, parts, isPlain, endOf(this.CONSUME(Token.TextEnd)));
  });

  protected readonly array: Rule<Expression> = this.rule('array', () => {
    const start = this.CONSUME(Token.ArrayStart).startOffset;
    const items = this.commaList(Token.RightBracket, () => this.SUBRULE(this.item, { ARGS: ['element'] }));
    return { kind: 'Array', start, end: endOf(this.CONSUME(Token.RightBracket)), elements: gatherPairs(items) };
  });

  protected readonly hash: Rule<HashLiteral> = this.rule('hash', () => {
    const start = this.CONSUME(Token.LeftBrace).startOffset;
    const entries = this.commaList(Token.RightBrace, () => this.SUBRULE(this.item, { ARGS: ['entry'] }) as HashEntry);
    return { kind: 'Hash', start, end: endOf(this.CONSUME(Token.RightBrace)), entries };
  });

  private readonly itemKeys: IOrAlt<Expression>[] = [
    { GATE: () => this.seesKeywordAsWord(), ALT: () => this.SUBRULE(this.keywordAsWord) },
    { ALT: () => this.SUBRULE(this.expression, ANY) },
  ];

  /** A value or a `key => value` pair in a list. */
  private readonly item: Rule<Expression | HashEntry, [ItemPlace]> = this.rule('item', (place: ItemPlace) => {
    const isKeyword = this.seesKeywordAsWord();
    const key = this.OR(this.itemKeys);
    const needsPair =
      place === 'entry' || (isKeyword && place !== 'element') || (place === 'key' && isStatementOnly(key));
    if (needsPair) this.expect(Token.FatArrow, "'=>'");
    const value = this.OPTION(() => {
      this.CONSUME(Token.FatArrow);
      return this.OR2([
        { GATE: () => this.seesKeywordAsWord(), ALT: () => this.SUBRULE2(this.keywordAsWord) },
        { ALT: () => this.SUBRULE2(this.expression, ANY) },
      ]);
    });
    return value ? { kind: 'HashEntry', start: key.start, end: value.end, key, value } : key;
  });

  /** `type` and `function` are plain words when they are a whole key, value or element. */
  private seesKeywordAsWord(): boolean {
    if (!this.sees(Token.Type) && !this.sees(Token.Function)) return false;
    return !tokenMatcher(this.LA(2), Token.DefinitionName) && !this.sees(Token.LeftParenthesis, 2);
  }

  private readonly keywordAsWord: Rule<Expression> = this.rule('keywordAsWord', () =>
    this.OR([
      { ALT: () => this.atom(this.CONSUME(Token.Type)) },
      { ALT: () => this.atom(this.CONSUME(Token.Function)) },
    ]),
  );

  protected readonly access: Rule<Expression, [Expression]> = this.rule('access', (target: Expression) => {
    this.CONSUME(Token.LeftBracket);
    if (this.sees(Token.RightBracket)) this.fail('an index, a key or a type parameter');
    const items = this.commaList(Token.RightBracket, () => this.SUBRULE(this.item, { ARGS: ['key'] }));
    const end = endOf(this.CONSUME(Token.RightBracket));
    return this.ACTION(() => ({ kind: 'Access', start: target.start, end, target, keys: gatherPairs(items) }));
  });

  private readonly argumentList: Rule<Expression[]> = this.rule('argumentList', () => {
    this.CONSUME(Token.LeftParenthesis);
    const items = this.commaList(Token.RightParenthesis, () => this.SUBRULE(this.item, { ARGS: ['argument'] }));
    this.CONSUME(Token.RightParenthesis);
    return gatherPairs(items);
  });

  protected readonly call: Rule<Call, [Expression]> = this.rule('call', (callee: Expression) => {
    const values = this.SUBRULE(this.argumentList);
    const lambda = this.OPTION(() => this.SUBRULE(this.lambda)) ?? null;
    return this.ACTION(() => ({
      kind: 'Call',
      start: callee.start,
      end: this.end(),
      form: 'prefix',
      callee,
      arguments: values,
      lambda,
    }));
  });

  private readonly methodCall: Rule<Call, [Expression]> = this.rule('methodCall', (receiver: Expression) => {
    this.CONSUME(Token.Dot);
    const callee = this.atom(this.CONSUME(Token.MethodName));
    const values = this.OPTION(() => this.SUBRULE(this.argumentList)) ?? [];
    if (values.length > 0 && this.sees(Token.Comma, -1)) {
      throw syntaxError(
        this.source.at(spanOf(this.LA(-1))),
        "a call with '.' cannot have a comma after its last argument",
      );
    }
    const lambda = this.OPTION2(() => this.SUBRULE(this.lambda)) ?? null;
    return this.ACTION(() => ({
      kind: 'Call',
      start: receiver.start,
      end: this.end(),
      form: 'method',
      callee,
      arguments: [receiver, ...values],
      lambda,
    }));
  });

  private readonly lambda: Rule<Lambda> = this.rule('lambda', () => {
    const start = this.LA(1).startOffset;
    const parameters = this.SUBRULE(this.pipedParameters);
    const returnType = this.OPTION(() => this.SUBRULE(this.returnType)) ?? null;
    const body = this.SUBRULE(this.block);
    return { kind: 'Lambda', start, end: body.end, parameters, returnType, body };
  });

  protected readonly pipedParameters: Rule<Parameter[]> = this.rule('pipedParameters', () => {
    this.CONSUME(Token.Pipe);
    const parameters = this.commaList(Token.Pipe, () => this.SUBRULE(this.parameter), 'a parameter');
    this.CONSUME2(Token.Pipe);
    return parameters;
  });

  protected readonly parameter: Rule<Parameter> = this.rule('parameter', () => {
    const start = this.LA(1).startOffset;
    const type = this.OPTION(() => this.SUBRULE(this.typeReference)) ?? null;
    const rest = this.OPTION2(() => this.CONSUME(Token.Star)) !== undefined;
    const name = variableName(this.CONSUME(Token.Variable));
    const defaultValue =
      this.OPTION3(() => {
        this.CONSUME(Token.Assign);
        return this.SUBRULE(this.expression, VALUE);
      }) ?? null;
    return { kind: 'Parameter', start, end: this.end(), name, type, defaultValue, rest };
  });

  protected readonly returnType: Rule<Expression> = this.rule('returnType', () => {
    this.CONSUME(Token.ShiftRight);
    return this.SUBRULE(this.typeReference);
  });

  protected readonly typeReference: Rule<Expression> = this.rule('typeReference', () => {
    const name = this.atom(this.CONSUME(Token.TypeName));
    return this.OPTION(() => this.SUBRULE(this.access, { ARGS: [name] })) ?? name;
  });

  private readonly selector: Rule<Expression, [Expression]> = this.rule('selector', (subject: Expression) => {
    const mark = this.CONSUME(Token.Question);
    const branches = this.OR([
      {
        // A brace here opens the branches, never a hash.
        IGNORE_AMBIGUITIES: true,
        ALT: () => {
          this.CONSUME(Token.LeftBrace);
          const list = this.commaList(Token.RightBrace, () => this.SUBRULE(this.selectorBranch));
          this.CONSUME(Token.RightBrace);
          return list;
        },
      },
      { ALT: () => [this.SUBRULE2(this.selectorBranch)] },
    ]);
    return this.ACTION(() => {
      if (branches.length === 0)
        throw syntaxError(this.source.at(spanOf(mark)), 'a selector needs at least one branch');
      return { kind: 'Selector', start: subject.start, end: this.end(), subject, branches };
    });
  });

  private readonly selectorBranch: Rule<SelectorBranch> = this.rule('selectorBranch', () => {
    const pattern = this.SUBRULE(this.expression, VALUE);
    this.CONSUME(Token.FatArrow);
    const value = this.SUBRULE2(this.expression, VALUE);
    return { kind: 'SelectorBranch', start: pattern.start, end: value.end, pattern, value };
  });
}

type ItemPlace = 'element' | 'entry' | 'key' | 'argument';

function isStatementOnly({ kind }: Expression): boolean {
  return kind === 'Assignment' || kind === 'Relationship' || kind.startsWith('Resource');
}
