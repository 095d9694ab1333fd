import {
  EmbeddedActionsParser,
  EOF,
  type IParserErrorMessageProvider,
  type IToken,
  type ParserMethod,
  type TokenType,
} from 'chevrotain';
import { PoppetError } from '../diagnostics/error.js';
import { Source, type Location } from '../diagnostics/source.js';
import { ensureStack } from '../diagnostics/stack.js';
import { nestingError } from '../lexer/errors.js';
import { endOf, spanOf, Token } from '../lexer/tokens.js';
import { NextTokenLookahead } from './lookahead.js';
import { unexpectedToken } from './unexpected.js';

export type Rule<T, Arguments extends unknown[] = []> = ParserMethod<Arguments, T>;

const NO_SOURCE = new Source('', '');

/** The state of one parse, its nesting limit, and its errors. The rules are in the subclasses. */
export abstract class GrammarBase extends EmbeddedActionsParser {
  protected source = NO_SOURCE;
  /** What goes before the name of a class or defined type here: `outer::` inside class `outer`. */
  protected namespace = '';
  protected depth = 0;
  private maxNesting = 0;

  constructor(skipValidations: boolean) {
    // The first error ends the parse, so each of these throws in place of returning a message.
    const errorMessageProvider: IParserErrorMessageProvider = {
      buildMismatchTokenMessage: ({ expected }) => this.fail(expected.LABEL ?? expected.name),
      // This one is also called while another error is on its way out, so `parse` looks for leftovers itself.
      buildNotAllInputParsedMessage: () => '',
      buildNoViableAltMessage: ({ customUserDescription }) => this.fail(customUserDescription ?? 'a value'),
      buildEarlyExitMessage: ({ customUserDescription }) => this.fail(customUserDescription ?? 'a value'),
    };
    super(Object.values(Token), { lookaheadStrategy: new NextTokenLookahead(), skipValidations, errorMessageProvider });
  }

  /** Reads all the tokens by one rule. `rest` says what could have stood where the rule stops short. */
  parse<T>(source: Source, tokens: IToken[], maxNesting: number, rule: () => T, rest: string): T {
    this.input = tokens;
    this.source = source;
    this.namespace = '';
    this.depth = 0;
    this.maxNesting = maxNesting;
    try {
      const result = rule.call(this);
      if (!this.sees(EOF)) this.fail(rest);
      return result;
    } catch (error) {
      throw error instanceof PoppetError && !error.range ? error.locate(this.here()) : error;
    } finally {
      this.input = [];
      this.source = NO_SOURCE;
    }
  }

  /** RULE, typed so that the declared result checks the body. */
  protected rule<T, Arguments extends unknown[]>(
    name: string,
    body: (...values: Arguments) => NoInfer<T>,
  ): Rule<T, Arguments> {
    return this.RULE(name, body);
  }

  protected descend(): void {
    if (this.depth++ > this.maxNesting && !this.RECORDING_PHASE) throw nestingError(this.here(), this.maxNesting);
    if (this.depth % 16 === 0 && !this.RECORDING_PHASE) ensureStack();
  }

  private here(): Location {
    return this.source.at(spanOf(this.LA(this.sees(EOF) ? 0 : 1)));
  }

  protected fail(expected: string): never {
    throw unexpectedToken(
      this.source,
      this.input.filter(({ tokenType }) => tokenType !== EOF),
      this.LA(1),
      expected,
    );
  }

  /** Fails with better words than the name of the one token that must come next. */
  protected expect(kind: TokenType, expected: string): void {
    if (!this.RECORDING_PHASE && !this.sees(kind)) this.fail(expected);
  }

  protected sees(kind: TokenType, ahead = 1): boolean {
    return this.LA(ahead).tokenType === kind;
  }

  /** Where the last token that was read ends. */
  protected end(): number {
    return endOf(this.LA(0));
  }

  /** `item, item, …` with an optional trailing comma, up to but not including `closer`. A rule can use it once. */
  protected commaList<T>(closer: TokenType, item: () => T, noun = 'a value'): T[] {
    const items: T[] = [];
    let isOpen = true;
    this.MANY9({
      GATE: () => isOpen,
      DEF: () => {
        items.push(item());
        isOpen = this.OPTION9(() => this.CONSUME9(Token.Comma)) !== undefined;
      },
    });
    if (!this.RECORDING_PHASE && !this.sees(closer)) this.fail(`${isOpen ? noun : "','"} or ${closer.LABEL}`);
    return items;
  }
}
