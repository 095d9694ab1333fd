import { raise } from '../../diagnostics/error.js';
import type { FunctionDeclaration } from '../../evaluator/function.js';
import { rubyText } from '../../formats/ruby-text.js';
import { reserveText, spend } from '../../values/budget.js';
import { encodeUtf8 } from '../../values/bytes.js';
import { Regexp } from '../../values/regexp.js';
import { joinText } from '../../values/text.js';
import type { List, Value } from '../../values/value.js';
import { oldText } from './old-arguments.js';
import { editingStrings } from './strings.js';

/** `replace`, charged as it goes, since escapes can make a text many times as long. */
function escapeEach(text: string, special: RegExp, escape: (found: string) => string): string {
  return text.replace(special, (found) => {
    const escaped = escape(found);
    spend(1);
    reserveText(escaped.length);
    return escaped;
  });
}

function shellEscape(value: Value): string {
  const escape = (found: string): string => (found === '\n' ? "'\n'" : `\\${found}`);
  return escapeEach(rubyText(value), /[^\w+,./:@-]/gu, escape) || "''";
}

/** Blanks, a single-quoted part, a double-quoted part, an escape, or plain text. */
const SHELL_PART = /([\t-\r ]+)|'([^']*)'|"([^"\\]*(?:\\.[^"\\]*)*)"|\\([^\n])|[^\t-\r "'\\]+|\\\n?/sy;

function shellSplit(line: string): string[] {
  const words: string[] = [];
  let word: string | undefined;
  for (SHELL_PART.lastIndex = 0; SHELL_PART.lastIndex < line.length;) {
    const [plain, blanks, single, double, escaped] =
      SHELL_PART.exec(line) ?? raise('evaluation', 'shell_split() found a quote that is never closed');
    if (blanks) {
      if (word !== undefined) words.push(word);
      word = undefined;
    } else word = (word ?? '') + (single ?? double?.replace(/\\(["$\\`\n])/g, '$1') ?? escaped ?? plain);
  }
  return word === undefined ? words : [...words, word];
}

function percentEncode(character: string): string {
  return Array.from(encodeUtf8(character), (byte) => `%${byte.toString(16).toUpperCase().padStart(2, '0')}`).join('');
}

const ENTITIES = new Map(Object.entries({ '&': 'amp', '<': 'lt', '>': 'gt', '"': 'quot', "'": 'apos' }));

function xmlEncode([text, place = 'text']: [string, string?]): string {
  const entity = (found: string): string => `&${ENTITIES.get(found)};`;
  return place === 'text' ? escapeEach(text, /[&<>]/g, entity) : `"${escapeEach(text, /["&'<>]/g, entity)}"`;
}

export const escapingFunctions: FunctionDeclaration[] = [
  {
    name: 'shell_escape',
    aliases: ['stdlib::shell_escape'],
    doc: 'Escapes a value so that a Bourne shell reads it as one word.',
    example: ["shell_escape('my files')", "'my\\ files'"],
    signatures: { 'Any $word': ([word]: [Value]) => shellEscape(word) },
  },
  {
    name: 'shell_join',
    doc: 'Escapes each word for a Bourne shell, and joins them with spaces.',
    example: ["shell_join(['ls', '*.pp'])", "'ls \\*.pp'"],
    signatures: {
      'Array $words': ([words]: [List]) =>
        joinText(
          words.map((word) => shellEscape(oldText(word))),
          ' ',
        ),
    },
  },
  {
    name: 'shell_split',
    doc: 'Cuts a command line into words, as a Bourne shell does.',
    example: [`shell_split('ls "my files"')`, "['ls', 'my files']"],
    signatures: { 'Any $line': ([line]: [Value]) => shellSplit(oldText(line)) },
  },
  {
    name: 'batch_escape',
    aliases: ['stdlib::batch_escape'],
    doc: 'Quotes a value as one argument for a Windows batch file.',
    example: ["batch_escape('my files')", `'"my files"'`],
    signatures: {
      'Any $word': ([word]: [Value]) =>
        `"${escapeEach(rubyText(word), /["$\\]/g, (found) => (found === '"' ? '""' : `\\${found}`))}"`,
    },
  },
  {
    name: 'powershell_escape',
    aliases: ['stdlib::powershell_escape'],
    doc: 'Escapes a value as one argument for PowerShell.',
    example: ["powershell_escape('my files')", "'my` files'"],
    signatures: {
      'Any $word': ([word]: [Value]) =>
        escapeEach(rubyText(word), /[\n "$'`|]/g, (found) => (found === '"' ? '\\`"' : `\`${found}`)),
    },
  },
  {
    name: 'regexpescape',
    doc: 'Escapes what is special in a regular expression, in a string or in each string of an array.',
    example: ["regexpescape('1.5')", "'1\\.5'"],
    signatures: editingStrings((text) => Regexp.escape(text)),
  },
  {
    name: 'uriescape',
    doc: "Percent-encodes what may not appear in a URI, in a string or in each string of an array. A URI's own punctuation, such as `/`, `?` and `&`, is kept.",
    example: ["uriescape('/my files?x=é')", "'/my%20files?x=%C3%A9'"],
    signatures: editingStrings((text) => escapeEach(text, /[^!$&-;=?-[\]_a-z~]/gu, percentEncode)),
  },
  {
    name: 'stdlib::xml_encode',
    doc: 'Escapes a string as XML text or, with `attr`, as an attribute value in its quotes.',
    example: ["stdlib::xml_encode('a < b', 'attr')", `'"a &lt; b"'`],
    signatures: { "String $text, Enum['text', 'attr'] $place?": xmlEncode },
  },
];
