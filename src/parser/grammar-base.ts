import {
  EmbeddedActionsParser,
  EOF,
  type IParserErrorMessageProvider,
  type IToken,
  type ParserMethod,
  type TokenType,
} from 'chevrotain';
import { Source } from '../diagnostics/source.js';
import { nestingError } from '../lexer/errors.js';
import { endOf, spanOf, Token } from '../lexer/tokens.js';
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
      buildNotAllInputParsedMessage: ({ ruleName }) =>
        this.fail(ruleName === 'single' ? 'nothing more' : 'a statement'),
      buildNoViableAltMessage: ({ customUserDescription }) => this.fail(customUserDescription ?? 'a value'),
      buildEarlyExitMessage: ({ customUserDescription }) => this.fail(customUserDescription ?? 'a value'),
    };
    super(Object.values(Token), { maxLookahead: 1, skipValidations, errorMessageProvider });
  }

  parse<T>(source: Source, tokens: IToken[], maxNesting: number, rule: () => T): T {
    this.input = tokens;
    this.source = source;
    this.namespace = '';
    this.depth = 0;
    this.maxNesting = maxNesting;
    try {
      const result = rule.call(this);
      if (!this.sees(EOF)) this.fail('a statement');
      return result;
    } catch (error) {
      // The limit can be set higher than the JavaScript stack allows.
      throw error instanceof RangeError ? this.tooDeep(this.depth - 1) : error;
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
    if (this.depth++ > this.maxNesting && !this.RECORDING_PHASE) throw this.tooDeep(this.maxNesting);
  }

  private tooDeep(limit: number): Error {
    return nestingError(this.source.at(spanOf(this.LA(this.sees(EOF) ? 0 : 1))), limit);
  }

  protected fail(expected: string): never {
    throw unexpectedToken(this.source, this.input, this.LA(1), expected);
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
