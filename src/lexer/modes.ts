import {
  createToken,
  Lexer,
  type CustomPatternMatcherReturn,
  type IToken,
  type ITokenConfig,
  type TokenType,
} from 'chevrotain';
import { Source } from '../diagnostics/source.js';
import { syntaxError, UnfinishedError } from './errors.js';
import { readHeredoc } from './heredoc.js';
import { readTemplateText } from './template-text.js';
import {
  BLANKS,
  unescapeText,
  DOUBLE_QUOTED,
  findTextEnd,
  findUnescaped,
  PLAIN,
  SINGLE_QUOTED,
  type TextStyle,
} from './text.js';
import { KEYWORDS, Token } from './tokens.js';

export type Mode = 'code' | 'string' | 'heredoc' | 'template';

/** What the patterns share while one text is cut up: a whole source, or a heredoc's body. */
export interface Scan {
  readonly source: Source;
  /** Where the text starts in the source. */
  readonly base: number;
  readonly mode: Mode;
  readonly style: TextStyle;
  /** For each `${` that is open, how many `{` are open inside it. */
  readonly braces: number[];
  /** The source offset past the heredocs that the current line has opened. */
  resumeAt: number | undefined;
}

type Match = CustomPatternMatcherReturn | null;
type Matcher = (text: string, offset: number, scan: Scan, before: IToken[]) => Match;

const LOWER = 'abcdefghijklmnopqrstuvwxyz';
const VARIABLE = /\$(?:::)?\w+(?:::\w+)*/;
const SIGN = /<<\||\|>>|<[-~|<=]|=[=~]|![=~]|>[>=]|[-~+|]>|[-+]=|@@|[-+*/%<>=!?.:;|@()[\]]/;

/** The lexer's own tokens. Each maps to the kind that the grammar sees, or to the commonest of several. */
export const rawKinds = new Map<TokenType, TokenType>();

// Chevrotain gives a pattern no state of its own. Lexing is synchronous, and one run never starts inside another.
let current: Scan = {
  source: new Source('', ''),
  base: 0,
  mode: 'code',
  style: PLAIN,
  braces: [],
  resumeAt: undefined,
};
let lexer: Lexer | undefined;

export function runLexer(text: string, scan: Scan): { tokens: IToken[]; strayAt: number | undefined } {
  current = scan;
  lexer ??= createLexer(true);
  const { tokens, errors } = lexer.tokenize(text, scan.mode);
  return { tokens, strayAt: errors.at(0)?.offset };
}

export function createLexer(skipValidations: boolean): Lexer {
  const interpolationStart = rule(Token.InterpolationStart, '$', matchInterpolationStart, { push_mode: 'code' });
  const variable = rule(Token.Variable, '$', VARIABLE);
  const modes: Record<Mode, TokenType[]> = {
    code: [
      // The commonest tokens have patterns of their own, which cost less than the general ones below.
      rule(Token.Text, ' ', / +/, { group: Lexer.SKIPPED }),
      rule(Token.Comma, ',', /,/),
      rule(Token.FatArrow, '=', /=>/),
      rule(Token.Text, `${BLANKS}\r\n#`, matchBlanks, { group: Lexer.SKIPPED }),
      rule(Token.Text, '/', matchBlockComment, { group: Lexer.SKIPPED }),
      rule(Token.Name, `${LOWER}_:`, /(?:::)?[a-z_](?:[\w-]*\w)?(?:::[a-z_](?:[\w-]*\w)?)*/),
      rule(Token.TypeName, `${LOWER.toUpperCase()}:`, /(?:::)?[A-Z]\w*(?:::[A-Z]\w*)*/),
      variable,
      rule(Token.Number, '0123456789', /\d+(?:\.\d+)?[eE]-\d\w*|\d+\.\d\w*|\d\w*/),
      rule(Token.String, "'", matchSingleQuoted),
      rule(Token.TextStart, '"', /"/, { push_mode: 'string' }),
      rule(Token.TextStart, '@', matchHeredoc),
      rule(Token.Regexp, '/', matchRegexp),
      rule(Token.InterpolationEnd, '}', matchInterpolationEnd, { pop_mode: true }),
      rule(Token.Operator, '{}', matchBrace),
      rule(Token.RenderEnd, '-%', matchTagEnd, { pop_mode: true }),
      rule(Token.Operator, '-+*/%<>=!?.:;|@()[]~', SIGN),
    ],
    string: [
      rule(Token.Text, '', matchStringText),
      rule(Token.TextEnd, '"', /"/, { pop_mode: true }),
      interpolationStart,
      variable,
    ],
    heredoc: [rule(Token.Text, '', matchHeredocText), interpolationStart, variable],
    template: [
      rule(Token.TemplateText, '', matchTemplateText),
      rule(Token.RenderStart, '<', /<%[-=]?/, { push_mode: 'code' }),
    ],
  };
  return new Lexer(
    { modes, defaultMode: 'code' },
    { positionTracking: 'onlyOffset', recoveryEnabled: false, skipValidations },
  );
}

/** Naming the first characters spares chevrotain from analysing the pattern at start-up. */
function rule(
  kind: TokenType,
  firstCharacters: string,
  match: RegExp | Matcher,
  config: Partial<ITokenConfig> = {},
): TokenType {
  const raw = createToken({
    name: `${kind.name}${rawKinds.size}`,
    pattern: match instanceof RegExp ? match : (text, offset, before) => match(text, offset, current, before),
    line_breaks: false,
    ...(firstCharacters === '' ? {} : { start_chars_hint: Array.from(firstCharacters) }),
    ...config,
  });
  rawKinds.set(raw, kind);
  return raw;
}

function matched(image: string, payload: unknown): Match {
  const match: CustomPatternMatcherReturn = [image];
  match.payload = payload;
  return match;
}

// The count keeps the pattern's own stack small. The lexer comes back for the rest.
const BLANK_LINES = new RegExp(`(?:[${BLANKS}\r\n]+|#[^\n]*){1,1000}`, 'y');
const BLANKS_IN_LINE = new RegExp(`[${BLANKS}\r]+|#[^\n]*`, 'y');

/** White space and `#` comments, and the bodies of heredocs that were read with their tags. */
function matchBlanks(text: string, offset: number, scan: Scan): Match {
  const { resumeAt } = scan;
  if (resumeAt !== undefined && text[offset] === '\n') {
    scan.resumeAt = undefined;
    return [text.slice(offset, Math.max(offset + 1, resumeAt - scan.base))];
  }
  const pattern = resumeAt === undefined ? BLANK_LINES : BLANKS_IN_LINE;
  pattern.lastIndex = offset;
  return pattern.test(text) ? [text.slice(offset, pattern.lastIndex)] : null;
}

function matchBlockComment(text: string, offset: number, { source, base }: Scan): Match {
  if (!text.startsWith('/*', offset)) return null;
  const end = text.indexOf('*/', offset + 2);
  if (end >= 0) return [text.slice(offset, end + 2)];
  throw new UnfinishedError(
    source.at({ start: base + offset, end: base + offset + 2 }),
    "this comment has no closing '*/'",
  );
}

function matchSingleQuoted(text: string, offset: number, { source, base, style }: Scan): Match {
  if (text[offset] !== "'") return null;
  const end = findUnescaped(text, "'", offset + 1);
  const start = base + offset;
  if (end < 0) throw new UnfinishedError(source.at({ start, end: start + 1 }), 'this string is never closed');
  const image = text.slice(offset, end + 1);
  const { margin } = style;
  if (margin === '' && !image.includes('\\')) return matched(image, text.slice(offset + 1, end));
  return matched(
    image,
    unescapeText(source.at({ start: start + 1, end: base + end }), { escapes: SINGLE_QUOTED, margin }),
  );
}

function matchStringText(text: string, offset: number, scan: Scan): Match {
  return matchText(text, offset, scan, { escapes: DOUBLE_QUOTED, margin: scan.style.margin });
}

function matchHeredocText(text: string, offset: number, scan: Scan): Match {
  return matchText(text, offset, scan, scan.style);
}

function matchText(text: string, start: number, { source, base }: Scan, style: TextStyle): Match {
  const end = findTextEnd(text, start, style.escapes);
  if (end === start) return null;
  return matched(text.slice(start, end), unescapeText(source.at({ start: base + start, end: base + end }), style));
}

function matchHeredoc(text: string, offset: number, scan: Scan): Match {
  if (!text.startsWith('@(', offset)) return null;
  const { source, base } = scan;
  const { tagEnd, body, resumeAt } = readHeredoc(
    source,
    source.text.slice(0, base + text.length),
    base + offset,
    scan.resumeAt,
  );
  scan.resumeAt = resumeAt;
  return matched(text.slice(offset, tagEnd - base), body);
}

function matchRegexp(text: string, offset: number, _scan: Scan, before: IToken[]): Match {
  if (text[offset] !== '/' || endsValue(before.at(-1))) return null;
  const end = findUnescaped(text, '/', offset + 1);
  return end < 0 ? null : [text.slice(offset, end + 1)];
}

/** A slash after a value divides. A `}` does not count, since a case's next pattern may follow it. */
function endsValue(token: IToken | undefined): boolean {
  if (!token) return false;
  const kind = rawKinds.get(token.tokenType);
  if (kind === Token.Operator) return [')', ']', '|>', '|>>'].includes(token.image);
  if (kind === Token.Name) return (KEYWORDS.get(token.image) ?? Token.Boolean) === Token.Boolean;
  return ![Token.Comma, Token.FatArrow, Token.InterpolationStart, Token.RenderStart].some((other) => other === kind);
}

function matchInterpolationStart(text: string, offset: number, { braces }: Scan): Match {
  if (!text.startsWith('${', offset)) return null;
  braces.push(0);
  return ['${'];
}

function matchInterpolationEnd(text: string, offset: number, { braces }: Scan): Match {
  if (text[offset] !== '}' || braces.at(-1) !== 0) return null;
  braces.pop();
  return ['}'];
}

function matchBrace(text: string, offset: number, { braces }: Scan): Match {
  const brace = text[offset];
  if (brace !== '{' && brace !== '}') return null;
  if (braces.length > 0) braces[braces.length - 1] += brace === '{' ? 1 : -1;
  return [brace];
}

function matchTagEnd(text: string, offset: number, { source, mode, braces }: Scan): Match {
  if (mode !== 'template') return null;
  const tag = text[offset] === '-' ? '-%>' : '%>';
  if (!text.startsWith(tag, offset)) return null;
  if (braces.length === 0) return [tag];
  throw syntaxError(source.at({ start: offset, end: offset + tag.length }), "the tag ends inside a '${'");
}

function matchTemplateText(text: string, offset: number, { source }: Scan): Match {
  const { value, end } = readTemplateText(source, offset);
  return end === offset ? null : matched(text.slice(offset, end), value);
}
