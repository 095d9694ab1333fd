import type { IToken } from 'chevrotain';
import { syntaxError } from '../lexer/errors.js';
import { endOf, spanOf, Token } from '../lexer/tokens.js';
import type { Block, CaseBranch, Expression, If, NodeDefinition, Parameter, Program, Template } from './ast.js';
import { ANY, VALUE } from './grammar-expressions.js';
import type { Rule } from './grammar-base.js';
import { ResourceGrammar } from './grammar-resources.js';
import { addStatement, objectType } from './reshape.js';
import { checkTypeMapping } from './type-mapping.js';

type Host = NodeDefinition['hosts'][number];

/** The whole grammar. This last part has the entry rules, statements, conditionals and definitions. */
export class Grammar extends ResourceGrammar {
  constructor(skipValidations: boolean) {
    super(skipValidations);
    this.performSelfAnalysis();
  }

  readonly program: Rule<Program> = this.rule('program', () => {
    const body = this.whole(this.statements());
    return { kind: 'Program', start: 0, end: body.end, body };
  });

  readonly template: Rule<Template> = this.rule('template', () => {
    const parameters = this.OPTION2(() => this.SUBRULE(this.pipedParameters)) ?? null;
    const body = this.whole(this.statements());
    return { kind: 'Template', start: 0, end: body.end, parameters, body };
  });

  readonly single: Rule<Expression> = this.rule('single', () => this.SUBRULE(this.expression, VALUE));

  private whole(statements: Expression[]): Block {
    return { kind: 'Block', start: 0, end: this.source.text.length, statements };
  }

  /** Not a rule of its own, because each rule costs stack at every level of nesting. */
  private statements(): Expression[] {
    const statements: Expression[] = [];
    const first = this.LA(1);
    this.MANY({
      GATE: () => !this.sees(Token.Semicolon) || this.LA(1) !== first,
      DEF: () => {
        this.OPTION(() => this.CONSUME(Token.Semicolon));
        this.OR([
          { GATE: () => this.seesTypeMapping(), ALT: () => this.SUBRULE(this.typeMapping) },
          { ALT: () => this.statement(statements) },
        ]);
      },
    });
    return statements;
  }

  private statement(statements: Expression[]): void {
    const list = [this.SUBRULE(this.expression, ANY)];
    this.MANY2(() => {
      this.CONSUME(Token.Comma);
      list.push(this.SUBRULE2(this.expression, ANY));
    });
    this.ACTION(() => addStatement(this.source, statements, list));
  }

  private seesTypeMapping(): boolean {
    return this.depth === 0 && this.sees(Token.LeftBracket, 3) && this.sees(Token.TypeName, 2);
  }

  private readonly typeMapping: Rule<void> = this.rule('typeMapping', () => {
    this.CONSUME(Token.Type);
    const runtime = this.SUBRULE(this.typeReference);
    this.CONSUME(Token.Assign);
    const mapped = this.SUBRULE(this.expression, VALUE);
    this.ACTION(() => checkTypeMapping(this.source, runtime, mapped));
  });

  protected readonly block: Rule<Block> = this.rule('block', () => {
    const start = this.CONSUME(Token.LeftBrace).startOffset;
    const statements = this.statements();
    this.expect(Token.RightBrace, "a statement or '}'");
    return { kind: 'Block', start, end: endOf(this.CONSUME(Token.RightBrace)), statements };
  });

  protected readonly construct: Rule<Expression> = this.rule('construct', () =>
    this.OR<Expression>([
      { ALT: () => this.SUBRULE(this.conditional) },
      { ALT: () => this.SUBRULE(this.caseExpression) },
      { ALT: () => this.SUBRULE(this.classConstruct) },
      { ALT: () => this.SUBRULE(this.defineDefinition) },
      { ALT: () => this.SUBRULE(this.nodeDefinition) },
      { ALT: () => this.SUBRULE(this.functionDefinition) },
      { ALT: () => this.SUBRULE(this.typeConstruct) },
    ]),
  );

  private readonly conditional: Rule<If> = this.rule('conditional', () => {
    const keyword = this.CONSUME(Token.Conditional);
    const unless = keyword.tokenType === Token.Unless;
    const arms = [{ keyword, test: this.SUBRULE(this.expression, VALUE), body: this.SUBRULE(this.block) }];
    this.MANY({
      GATE: () => !unless,
      DEF: () =>
        arms.push({
          keyword: this.CONSUME(Token.Elsif),
          test: this.SUBRULE2(this.expression, VALUE),
          body: this.SUBRULE2(this.block),
        }),
    });
    let otherwise: Block | If | null =
      this.OPTION(() => {
        this.CONSUME(Token.Else);
        return this.SUBRULE3(this.block);
      }) ?? null;
    const end = this.end();
    for (const { keyword, test, body } of arms.reverse()) {
      otherwise = { kind: 'If', start: keyword.startOffset, end, unless, test, body, otherwise };
    }
    return otherwise as If;
  });

  private readonly caseExpression: Rule<Expression> = this.rule('caseExpression', () => {
    const start = this.CONSUME(Token.Case).startOffset;
    const subject = this.SUBRULE(this.expression, VALUE);
    const branches: CaseBranch[] = [];
    this.CONSUME(Token.LeftBrace);
    this.AT_LEAST_ONE({
      ERR_MSG: 'a value to match',
      DEF: () => {
        const patterns = [this.SUBRULE2(this.expression, VALUE)];
        this.MANY(() => {
          this.CONSUME(Token.Comma);
          patterns.push(this.SUBRULE3(this.expression, VALUE));
        });
        this.CONSUME(Token.Colon);
        const body = this.SUBRULE(this.block);
        branches.push({ kind: 'CaseBranch', start: patterns[0].start, end: body.end, patterns, body });
      },
    });
    return { kind: 'Case', start, end: endOf(this.CONSUME(Token.RightBrace)), subject, branches };
  });

  private readonly classConstruct: Rule<Expression> = this.rule('classConstruct', () => {
    const keyword = this.CONSUME(Token.Class);
    return this.OR({
      ERR_MSG: "the class's name",
      DEF: [
        { ALT: () => this.SUBRULE(this.titledResource, { ARGS: [this.atom(keyword)] }) },
        { ALT: () => this.SUBRULE(this.classDefinition, { ARGS: [keyword.startOffset] }) },
      ],
    });
  });

  private readonly classDefinition: Rule<Expression, [number]> = this.rule('classDefinition', (start: number) => {
    const name = this.fullName(this.CONSUME(Token.DefinitionName));
    const parameters = this.SUBRULE(this.parameterList);
    const parent = this.OPTION(() => {
      this.CONSUME(Token.Inherits);
      return this.OR({
        ERR_MSG: "the parent class's name",
        DEF: [{ ALT: () => this.CONSUME2(Token.DefinitionName) }, { ALT: () => this.CONSUME(Token.Default) }],
      });
    });
    const outer = this.namespace;
    this.namespace = `${name}::`;
    const body = this.SUBRULE(this.block);
    this.namespace = outer;
    return { kind: 'ClassDefinition', start, end: body.end, name, parameters, parent: parent?.image ?? null, body };
  });

  private fullName(name: IToken): string {
    return this.namespace + name.image;
  }

  private readonly defineDefinition: Rule<Expression> = this.rule('defineDefinition', () => {
    const start = this.CONSUME(Token.Define).startOffset;
    const name = this.fullName(this.CONSUME(Token.DefinitionName));
    const parameters = this.SUBRULE(this.parameterList);
    const body = this.SUBRULE(this.block);
    return { kind: 'DefineDefinition', start, end: body.end, name, parameters, body };
  });

  private readonly functionDefinition: Rule<Expression> = this.rule('functionDefinition', () => {
    const start = this.CONSUME(Token.Function).startOffset;
    const name = this.CONSUME(Token.DefinitionName).image;
    const parameters = this.SUBRULE(this.parameterList);
    const returnType = this.OPTION(() => this.SUBRULE(this.returnType)) ?? null;
    const body = this.SUBRULE(this.block);
    return { kind: 'FunctionDefinition', start, end: body.end, name, parameters, returnType, body };
  });

  private readonly parameterList: Rule<Parameter[]> = this.rule('parameterList', () => {
    const parameters = this.OPTION(() => {
      this.CONSUME(Token.GroupStart);
      const list = this.commaList(Token.RightParenthesis, () => this.SUBRULE(this.parameter), 'a parameter');
      this.CONSUME(Token.RightParenthesis);
      return list;
    });
    return parameters ?? [];
  });

  private readonly nodeDefinition: Rule<Expression> = this.rule('nodeDefinition', () => {
    const start = this.CONSUME(Token.Node).startOffset;
    const hosts = [this.SUBRULE(this.host)];
    this.MANY({
      GATE: () => !this.sees(Token.LeftBrace, 2),
      DEF: () => {
        this.CONSUME(Token.Comma);
        hosts.push(this.SUBRULE2(this.host));
      },
    });
    this.OPTION(() => this.CONSUME2(Token.Comma));
    if (this.sees(Token.Inherits)) {
      throw syntaxError(this.source.at(spanOf(this.LA(1))), 'a node cannot inherit from another', {
        hint: 'put what they share in a class, and include it in both',
      });
    }
    const body = this.SUBRULE(this.block);
    return { kind: 'NodeDefinition', start, end: body.end, hosts, body };
  });

  private readonly host: Rule<Host> = this.rule('host', () => {
    const host = this.OR<Expression>({
      ERR_MSG: 'a host name',
      DEF: [
        { ALT: () => this.SUBRULE(this.dottedName) },
        { ALT: () => this.SUBRULE(this.text) },
        { ALT: () => this.atom(this.CONSUME(Token.HostLiteral)) },
      ],
    });
    return this.ACTION(() => {
      if (host.kind === 'String' || host.kind === 'Regexp' || host.kind === 'Default') return host;
      throw syntaxError(this.source.at(host), "a node's name must be plain text, with no interpolation");
    });
  });

  private readonly dottedName: Rule<Expression> = this.rule('dottedName', () => {
    const first = this.hostPart(this.CONSUME(Token.HostPart));
    let value = first.image;
    this.MANY(() => {
      value += this.CONSUME(Token.Dot).image + this.hostPart(this.CONSUME2(Token.HostPart)).image;
    });
    return { kind: 'String', start: first.startOffset, end: this.end(), value };
  });

  /** A part that starts with a digit must be a valid number. */
  private hostPart(token: IToken): IToken {
    this.atom(token);
    return token;
  }

  private readonly typeConstruct: Rule<Expression> = this.rule('typeConstruct', () => {
    const keyword = this.CONSUME(Token.Type);
    return this.OR<Expression>({
      ERR_MSG: "a capitalised name for the type, or '('",
      DEF: [
        { ALT: () => this.SUBRULE(this.call, { ARGS: [this.atom(keyword)] }) },
        { ALT: () => this.SUBRULE(this.typeAlias, { ARGS: [keyword.startOffset] }) },
      ],
    });
  });

  private readonly typeAlias: Rule<Expression, [number]> = this.rule('typeAlias', (start: number) => {
    const name = this.CONSUME(Token.TypeName).image;
    this.CONSUME(Token.Assign);
    const value = this.OR<Expression>({
      ERR_MSG: 'a type',
      DEF: [
        {
          GATE: () => this.sees(Token.LeftBrace) || this.sees(Token.LeftBrace, 2),
          ALT: () => this.SUBRULE(this.objectType),
        },
        { ALT: () => this.SUBRULE(this.typeReference) },
      ],
    });
    return { kind: 'TypeAlias', start, end: value.end, name, value };
  });

  private readonly objectType: Rule<Expression> = this.rule('objectType', () => {
    const parent = this.OPTION(() => this.CONSUME(Token.TypeName));
    const hash = this.SUBRULE(this.hash);
    return this.ACTION(() => objectType(parent && { kind: 'TypeName', ...spanOf(parent), name: parent.image }, hash));
  });
}
