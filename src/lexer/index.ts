import { tokenMatcher, type IToken, type TokenType } from 'chevrotain';
import type { Source, Span } from '../diagnostics/source.js';
import { nestingError, strayCharacterError, syntaxError, UnfinishedError } from './errors.js';
import type { HeredocBody } from './heredoc.js';
import { rawKinds, runLexer, type Mode } from './modes.js';
import { unescapeText, isBlank, PLAIN, type TextStyle } from './text.js';
import { KEYWORDS, SIGNS, spanOf, Token } from './tokens.js';

/** Cuts a program or a template into the tokens that the grammar reads. A heredoc's text follows its tag directly. */
export function tokenize(source: Source, mode: 'code' | 'template', maxNesting: number): IToken[] {
  const stream = new TokenStream(source, maxNesting);
  stream.read({ start: 0, end: source.text.length }, mode, PLAIN);
  return stream.tokens;
}

/** Gives each of the lexer's tokens the kind that its spelling and its neighbours call for. */
class TokenStream {
  readonly tokens: IToken[] = [];
  /** The indexes of the strings, heredocs and interpolations that are open. */
  private readonly open: number[] = [];
  private openTag: IToken | undefined;

  constructor(
    private readonly source: Source,
    private readonly maxNesting: number,
  ) {}

  read({ start, end }: Span, mode: Mode, style: TextStyle): void {
    const { source, open } = this;
    const depth = open.length;
    const { tokens, strayAt } = runLexer(source.text.slice(start, end), {
      source,
      base: start,
      mode,
      style,
      braces: [],
      resumeAt: undefined,
    });
    tokens.forEach((token) => {
      token.startOffset += start;
      this.accept(token, rawKinds.get(token.tokenType) ?? token.tokenType);
    });
    const unclosed = open.length > depth ? this.tokens[open[open.length - 1]] : undefined;
    if (strayAt !== undefined) {
      const at = source.at({ start: start + strayAt, end: start + strayAt + 1 });
      throw source.text[at.span.start] === '$'
        ? syntaxError(at, "expected a variable's name after '$'")
        : strayCharacterError(at);
    }
    if (unclosed) throw this.unclosedError(depth, mode);
    if (mode === 'template' && this.openTag) {
      throw new UnfinishedError(source.at(spanOf(this.openTag)), "this tag has no closing '%>'");
    }
  }

  /** In `"${a"` the last quote opens a second string, but the `${` is what lacks its end. */
  private unclosedError(depth: number, mode: Mode): Error {
    const unclosed = this.open.slice(depth).map((index) => this.tokens[index]);
    const token = unclosed.findLast(({ tokenType }) => tokenType === Token.InterpolationStart) ?? unclosed[0];
    const at = this.source.at(spanOf(token));
    const message = token.image === '"' ? 'this string is never closed' : "this '${' is never closed";
    return mode === 'heredoc' ? syntaxError(at, message) : new UnfinishedError(at, message);
  }

  private accept(token: IToken, kind: TokenType): void {
    const { image } = token;
    switch (kind) {
      case Token.Operator:
        return this.add(token, this.signKind(token));
      case Token.Name:
        return this.add(token, KEYWORDS.get(image) ?? (/^_|:_|-/.test(image) ? Token.Word : Token.Name));
      case Token.Variable:
      case Token.Comma:
      case Token.FatArrow:
      case Token.String:
        return this.add(token, kind);
      case Token.TextStart:
      case Token.InterpolationStart:
        this.open.push(this.tokens.length);
        if (this.open.length > 2 * this.maxNesting + 1)
          throw nestingError(this.source.at(spanOf(token)), this.maxNesting);
        this.add(token, kind);
        return token.payload ? this.addHeredoc(token) : undefined;
      case Token.TextEnd:
        this.open.pop();
        return this.add(token, kind);
      case Token.InterpolationEnd:
        this.add(token, kind);
        return this.promoteToVariable((this.open.pop() ?? 0) + 1);
      case Token.TemplateText:
        return token.payload === '' ? undefined : this.add(token, kind);
      case Token.RenderStart:
        this.openTag = token;
        return image === '<%=' ? this.add(token, kind) : undefined;
      case Token.RenderEnd:
        if (this.openTag?.image === '<%=') this.add(token, kind);
        this.openTag = undefined;
        return;
      default:
        return this.add(token, kind);
    }
  }

  private add(token: IToken, kind: TokenType): void {
    this.tokens.push(retype(token, kind));
  }

  private signKind(token: IToken): TokenType {
    const { text } = this.source;
    const kind = SIGNS.get(token.image) ?? Token.Operator;
    let before = token.startOffset - 1;
    if (kind === Token.LeftBracket && (before < 0 || /\s/.test(text[before]))) return Token.SpacedBracket;
    if (kind === Token.LeftParenthesis) {
      while (before >= 0 && (text[before] === '\r' || isBlank(text.charCodeAt(before)))) before--;
      if (before < 0 || text[before] === '\n') return Token.LeadingParenthesis;
    }
    if (kind === Token.Colon && text[before + 2] === ':') {
      throw syntaxError(this.source.at({ start: before + 1, end: before + 3 }), "expected a name after '::'");
    }
    return kind;
  }

  private addHeredoc(tag: IToken): void {
    const body = tag.payload as HeredocBody;
    if (body.interpolates) {
      this.read(body, 'heredoc', body);
    } else {
      const image = this.source.text.slice(body.start, body.end);
      this.tokens.push(newToken(Token.Text, image, body.start, unescapeText(this.source.at(body), body)));
    }
    this.accept(newToken(Token.TextEnd, tag.image, tag.startOffset, body), Token.TextEnd);
  }

  /** The word or number that starts an interpolation is a variable if it stands alone, or before `[` or `.`. */
  private promoteToVariable(index: number): void {
    const first = this.tokens[index];
    const next = this.tokens.at(index + 1)?.tokenType;
    if (next !== Token.InterpolationEnd && next !== Token.LeftBracket && next !== Token.Dot) return;
    if (first.tokenType === Token.Boolean) {
      throw syntaxError(this.source.at(spanOf(first)), `'${first.image}' cannot stand for a variable here`, {
        hint: `write $${first.image} for the variable, or (${first.image}) for the value`,
      });
    }
    const isWord = tokenMatcher(first, Token.HostPart) || first.tokenType === Token.Word || KEYWORDS.has(first.image);
    if (isWord) retype(first, Token.Variable);
  }
}

/** In the shape of the lexer's own tokens, since a second shape would slow all the code that reads them. */
function newToken(tokenType: TokenType, image: string, startOffset: number, payload: unknown): IToken {
  return { image, startOffset, tokenTypeIdx: tokenType.tokenTypeIdx ?? 0, tokenType, payload };
}

function retype(token: IToken, kind: TokenType): IToken {
  token.tokenType = kind;
  token.tokenTypeIdx = kind.tokenTypeIdx ?? 0;
  return token;
}
