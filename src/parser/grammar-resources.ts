import { tokenMatcher } from 'chevrotain';
import { endOf, Token } from '../lexer/tokens.js';
import type { AttributeOperation, Expression, ResourceBody } from './ast.js';
import { ExpressionGrammar, VALUE } from './grammar-expressions.js';
import type { Rule } from './grammar-base.js';
import { untitledResource } from './reshape.js';

/** Resources, their defaults and overrides, and collectors. */
export abstract class ResourceGrammar extends ExpressionGrammar {
  protected readonly resource: Rule<Expression, [Expression]> = this.rule('resource', (type: Expression) =>
    this.OR([
      {
        GATE: () => this.seesUntitledBraces(),
        ALT: () => {
          const start = this.LA(1).startOffset;
          const attributes = this.SUBRULE(this.bracedAttributes);
          return this.ACTION(() => untitledResource(this.source, type, attributes, { start, end: this.end() }));
        },
      },
      { ALT: () => this.SUBRULE(this.titledResource, { ARGS: [type] }) },
    ]),
  );

  private seesUntitledBraces(): boolean {
    return (
      this.sees(Token.RightBrace, 2) || this.sees(Token.Comma, 2) || tokenMatcher(this.LA(3), Token.AttributeArrow)
    );
  }

  protected readonly titledResource: Rule<Expression, [Expression]> = this.rule(
    'titledResource',
    (type: Expression) => {
      this.CONSUME(Token.LeftBrace);
      const bodies = [this.SUBRULE(this.resourceBody)];
      this.MANY({
        GATE: () => !this.sees(Token.RightBrace, 2),
        DEF: () => {
          this.CONSUME(Token.Semicolon);
          bodies.push(this.SUBRULE2(this.resourceBody));
        },
      });
      this.OPTION(() => this.CONSUME2(Token.Semicolon));
      const end = endOf(this.CONSUME(Token.RightBrace));
      return this.ACTION(() => ({ kind: 'Resource', start: type.start, end, form: 'regular', type, bodies }));
    },
  );

  private readonly resourceBody: Rule<ResourceBody> = this.rule('resourceBody', () => {
    const title = this.SUBRULE(this.expression, VALUE);
    this.expect(Token.Colon, "':' after the resource's title");
    this.CONSUME(Token.Colon);
    const attributes = this.SUBRULE(this.attributes);
    return { kind: 'ResourceBody', start: title.start, end: this.end(), title, attributes };
  });

  private readonly bracedAttributes: Rule<AttributeOperation[]> = this.rule('bracedAttributes', () => {
    this.CONSUME(Token.LeftBrace);
    const attributes = this.SUBRULE(this.attributes);
    this.CONSUME(Token.RightBrace);
    return attributes;
  });

  /** Puppet allows a comma before the first attribute too. */
  private readonly attributes: Rule<AttributeOperation[]> = this.rule('attributes', () => {
    const attributes: AttributeOperation[] = [];
    this.OPTION(() => attributes.push(this.SUBRULE(this.attribute)));
    this.MANY({
      GATE: () => tokenMatcher(this.LA(2), Token.AttributeName),
      DEF: () => {
        this.CONSUME(Token.Comma);
        attributes.push(this.SUBRULE2(this.attribute));
      },
    });
    const isOpen = this.OPTION2(() => this.CONSUME2(Token.Comma)) !== undefined || attributes.length === 0;
    if (!this.sees(Token.Semicolon)) this.expect(Token.RightBrace, isOpen ? "an attribute name or '}'" : "',' or '}'");
    return attributes;
  });

  private readonly attribute: Rule<AttributeOperation> = this.rule('attribute', () => {
    const { image: name, startOffset: start } = this.CONSUME(Token.AttributeName);
    if (name === '*') this.expect(Token.FatArrow, "'=>'");
    const operator = this.CONSUME(Token.AttributeArrow).image as '=>' | '+>';
    const value = this.SUBRULE(this.expression, VALUE);
    const { end } = value;
    return name === '*'
      ? { kind: 'AttributeSplat', start, end, value }
      : { kind: 'Attribute', start, end, name, operator, value };
  });

  protected readonly collector: Rule<Expression, [Expression]> = this.rule('collector', (type: Expression) => {
    const exported = this.CONSUME(Token.QueryStart).image === '<<|';
    const query = this.OPTION(() => this.SUBRULE(this.expression, VALUE)) ?? null;
    const closer = exported ? '|>>' : '|>';
    if (this.LA(1).image !== closer) this.ACTION(() => this.fail(`'${closer}'`));
    this.CONSUME(Token.QueryEnd);
    const attributes = this.OPTION2(() => this.SUBRULE(this.bracedAttributes)) ?? [];
    return this.ACTION(() => ({
      kind: 'Collector',
      start: type.start,
      end: this.end(),
      type,
      exported,
      query,
      attributes,
    }));
  });
}
