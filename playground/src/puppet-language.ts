// A tokenizer for colouring only. Unlike the engine's lexer, it must carry on through text that is half written.
import { StreamLanguage, type StringStream } from '@codemirror/language';
import { tags } from '@lezer/highlight';

interface Heredoc {
  readonly kind: 'heredoc';
  readonly tag: string;
  readonly interpolates: boolean;
}

/** Something that has been opened and not yet closed. */
type Context = Heredoc | { readonly kind: 'bracket' | 'interpolation' | 'comment' | 'single' | 'double' };

interface State {
  open: Context[];
  /** Heredocs whose text starts on the next line. */
  waiting: Heredoc[];
  /** After an operand, a slash divides. After a dot, a name is a function. */
  after: 'operand' | 'dot' | 'interpolation' | 'other';
}

const KEYWORDS = new Set(
  'and case class default define else elsif function if in inherits node or type unless'.split(' '),
);
const CONSTANTS = new Set(['true', 'false', 'undef']);
const VARIABLE = /^\$(?:::)?\w+(?:::\w+)*/;

function take(stream: StringStream, pattern: RegExp): RegExpMatchArray | undefined {
  const match = stream.match(pattern);
  return Array.isArray(match) ? (match as RegExpMatchArray) : undefined;
}

function close(state: State, token: string): string {
  state.open.pop();
  state.after = 'operand';
  return token;
}

function readInterpolated(stream: StringStream, state: State, plain: RegExp): string {
  if (stream.match('${')) {
    state.open.push({ kind: 'interpolation' });
    state.after = 'interpolation';
    return 'interpolation';
  }
  if (stream.match(VARIABLE)) return 'variableName';
  if (stream.match(/^\\(?:u\{[\da-f]+\}|u[\da-f]{4}|.)/i)) return 'escape';
  stream.next();
  stream.eatWhile(plain);
  return 'string';
}

function readHeredoc(stream: StringStream, state: State, { tag, interpolates }: Heredoc): string {
  const isEnd = stream.sol() && stream.string.trim().replace(/^\|?\s*-?\s*/, '') === tag;
  if (interpolates && !isEnd) return readInterpolated(stream, state, /[^$\\]/);
  stream.skipToEnd();
  if (!isEnd) return 'string';
  state.open.pop();
  return 'heredocTag';
}

function readWord(stream: StringStream, state: State, word: string, after: State['after']): string | null {
  if (/^(?:::)?[A-Z]/.test(word)) return 'typeName';
  if (after === 'dot') return 'functionName';
  if (CONSTANTS.has(word)) return 'bool';
  const isCall = stream.peek() === '(';
  if (word !== 'default' && stream.match(/^\s*[=+]>/, false)) return 'propertyName';
  if (KEYWORDS.has(word) && !(isCall && word === 'type')) {
    state.after = 'other';
    return 'keyword';
  }
  if (isCall) return 'functionName';
  return after === 'interpolation' ? 'variableName' : null;
}

function readCode(stream: StringStream, state: State): string | null {
  if (stream.eatSpace()) return null;
  if (stream.match(/^#.*/)) return 'comment';
  if (stream.match('/*')) {
    state.open.push({ kind: 'comment' });
    return 'comment';
  }

  const { after } = state;
  state.after = 'operand';
  if (stream.match(VARIABLE)) return 'variableName';
  if (stream.match(/^(?:0x[\da-f]+|\d+(?:\.\d+)?(?:e[-+]?\d+)?)/i)) return 'number';
  if (after !== 'operand' && stream.match(/^\/(?:[^/\\]|\\.)*\//)) return 'regexp';
  const word = take(stream, /^(?:::)?[a-z_]\w*(?:(?:::|-)\w+)*/i);
  if (word) return readWord(stream, state, word[0], after);
  const heredoc = take(stream, /^@\(([^:/)]+)(?:[:/][^)]*)?\)/);
  if (heredoc) {
    const tag = heredoc[1].trim();
    state.waiting.push({ kind: 'heredoc', tag: tag.replace(/^"\s*|\s*"$/g, ''), interpolates: tag.startsWith('"') });
    return 'heredocTag';
  }

  const character = stream.next() ?? '';
  if (character === "'" || character === '"') {
    state.open.push({ kind: character === "'" ? 'single' : 'double' });
    return 'string';
  }
  const inside = state.open.at(-1)?.kind;
  if (character === '}' && inside === 'interpolation') return close(state, 'interpolation');
  if ('([{'.includes(character)) state.open.push({ kind: 'bracket' });
  else if (')]}'.includes(character) && inside === 'bracket') state.open.pop();
  // A slash after `}` starts the next option of a case.
  if (!')]'.includes(character)) state.after = character === '.' ? 'dot' : 'other';
  return null;
}

function token(stream: StringStream, state: State): string | null {
  if (stream.sol()) state.open = state.open.concat(state.waiting.splice(0).reverse());
  const context = state.open.at(-1);
  switch (context?.kind) {
    case 'heredoc':
      return readHeredoc(stream, state, context);
    case 'double':
      return stream.eat('"') ? close(state, 'string') : readInterpolated(stream, state, /[^"$\\]/);
    case 'single':
      if (stream.match(/^(?:[^'\\]|\\.)*'/)) return close(state, 'string');
      stream.skipToEnd();
      return 'string';
    case 'comment':
      if (stream.match(/^.*?\*\//)) state.open.pop();
      else stream.skipToEnd();
      return 'comment';
    default:
      return readCode(stream, state);
  }
}

export const puppetLanguage = StreamLanguage.define<State>({
  name: 'puppet',
  startState: () => ({ open: [], waiting: [], after: 'other' }),
  copyState: ({ open, waiting, after }) => ({ open: [...open], waiting: [...waiting], after }),
  token,
  indent({ open, waiting }, textAfter, { unit }) {
    if (waiting.length > 0 || open.some(({ kind }) => kind !== 'bracket')) return null;
    return Math.max(0, open.length - Number(/^\s*[)\]}]/.test(textAfter))) * unit;
  },
  tokenTable: {
    functionName: tags.function(tags.variableName),
    heredocTag: tags.keyword,
    interpolation: tags.special(tags.brace),
  },
  languageData: { commentTokens: { line: '#' }, indentOnInput: /^\s*[)\]}]$/, wordChars: '$' },
});
