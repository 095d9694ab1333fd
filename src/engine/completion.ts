import { PoppetError } from '../diagnostics/error.js';
import { Source } from '../diagnostics/source.js';
import type { Variables } from '../evaluator/frame.js';
import type { Namespace } from '../evaluator/namespace.js';
import { KEYWORDS } from '../lexer/tokens.js';
import type { Expression } from '../parser/ast.js';
import { parseExpression } from '../parser/index.js';
import { Hash } from '../values/hash.js';
import { doubleQuote, inspect } from '../values/print.js';
import { isInteger, isList, type Value } from '../values/value.js';
import { contextAtEnd, type CursorContext } from './completion-context.js';

export interface Completions {
  /** The offset from which an option replaces the text. */
  readonly from: number;
  /** Sorted, except that a hash's keys keep their order. Each starts with the text that it replaces, or is a key. */
  readonly options: readonly Completion[];
}

export interface Completion {
  /** The text to put in: `$port`, `upcase`, `Integer`, or for a key `'name']`. */
  readonly label: string;
  readonly kind: 'variable' | 'function' | 'type' | 'keyword' | 'key';
}

const RESERVED_WORDS = new Set(['attr', 'private']);
/** Only so much of the last line is searched, which keeps the patterns below quick. */
const LOOK_BACK = 400;
const KEY = String.raw`'[^']*'|"[^"$]*"|-?\w+|\$\w+`;
/** `$h['a'][0]['b`, or in a string `${h['b` */
const OPEN_ACCESS = new RegExp(String.raw`\$\{?(?:::)?(\w+)((?:\[\s*(?:${KEY})\s*\])*)\[\s*('[^']*'?|"[^"$]*"?|\w*)$`);

export function complete(text: string, globals: Variables, namespace: Namespace): Completions {
  const context = contextAtEnd(text);
  const tail = text.slice(-LOOK_BACK);
  const none = { from: text.length, options: [] };
  if (context.place === 'comment') return none;
  const keys = completeKey(text, context, globals);
  if (keys) return keys;
  if (context.place === 'literal') return none;

  const [word] = /\$?[\w:]*$/.exec(tail) ?? [''];
  const before = tail.slice(0, tail.length - word.length);
  const root = /^\$?::/.test(word) ? '::' : '';
  const offer = (kind: Completion['kind'], names: readonly string[], sigil = ''): Completion[] =>
    [...new Set(names)]
      .map((name) => ({ label: sigil + root + name, kind }))
      .filter(({ label }) => label.startsWith(word));
  const variables = (sigil: string): Completion[] =>
    offer('variable', [...context.variables.keys(), ...globals.names()], sigil);
  const functions = (): Completion[] => offer('function', [...context.functions, ...namespace.functionNames()]);

  let options: Completion[];
  if (word.startsWith('$')) options = variables('$');
  else if (context.place === 'string') return none;
  else if (before.endsWith('${')) options = variables('');
  else if (/\.\s*$/.test(before)) options = functions();
  else {
    const keywords = [...KEYWORDS.keys()].filter((keyword) => !RESERVED_WORDS.has(keyword) && root === '');
    const types = offer('type', [...context.types, ...namespace.typeNames()]);
    options = [...functions(), ...types, ...offer('keyword', keywords)];
  }
  options.sort((a, b) => (a.label < b.label ? -1 : Number(a.label > b.label)));
  return {
    from: text.length - word.length,
    options: options.filter(({ label }, index) => label !== options[index - 1]?.label),
  };
}

function completeKey(text: string, context: CursorContext, globals: Variables): Completions | undefined {
  const match = OPEN_ACCESS.exec(text.slice(-LOOK_BACK));
  if (!match) return undefined;
  const [, name, path, typed] = match;
  const read = (variable: string): Value | undefined =>
    context.variables.has(variable) ? writtenValue(text, variable, context) : globals.lookup(variable);

  let value = read(name);
  for (const [written] of path.matchAll(new RegExp(KEY, 'g'))) {
    const key = written.startsWith('$') ? read(written.slice(1)) : outlineOf(written);
    if (isList(value) && typeof key === 'number') value = value.at(key);
    else value = value instanceof Hash && key !== undefined ? value.get(key) : undefined;
  }
  if (!(value instanceof Hash)) return undefined;

  const options = value.keys
    .filter((key) => typeof key === 'string' || typeof key === 'boolean' || isInteger(key))
    .map((key) => `${typed.startsWith('"') && typeof key === 'string' ? doubleQuote(key) : inspect(key)}]`)
    .filter((label) => label.startsWith(typed) || label.startsWith(`'${typed}`))
    .map((label): Completion => ({ label, kind: 'key' }));
  return options.length > 0 ? { from: text.length - typed.length, options } : undefined;
}

/** What is known of a variable to which the text itself assigns a literal. */
function writtenValue(text: string, name: string, { variables, closings }: CursorContext): Value | undefined {
  const offset = variables.get(name);
  if (offset === undefined) return undefined;
  const start = offset + text.slice(offset).search(/\S/);
  const end = closings.get(start);
  return end === undefined ? undefined : outlineOf(text.slice(start, end));
}

function outlineOf(code: string): Value | undefined {
  try {
    return outline(parseExpression(new Source(code, ''), { strict: false }));
  } catch (error) {
    if (error instanceof PoppetError) return undefined;
    throw error;
  }
}

/** A literal's value, with undef for each part that would have to be run. */
function outline(node: Expression): Value {
  switch (node.kind) {
    case 'String':
    case 'BareWord':
    case 'Integer':
    case 'Boolean':
      return node.value;
    case 'Unary':
      return node.operator === '-' && node.operand.kind === 'Integer' ? 0 - Number(node.operand.value) : null;
    case 'Array':
      return node.elements.map(outline);
    case 'Hash':
      return Hash.from(node.entries.map(({ key, value }) => [outline(key), outline(value)]));
    default:
      return null;
  }
}
