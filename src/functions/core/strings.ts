import { raise } from '../../diagnostics/error.js';
import type { FunctionDeclaration } from '../../evaluator/function.js';
import { rubyText } from '../../formats/ruby-text.js';
import { mapped } from '../../values/arrays.js';
import { descend, reserveList, reserveText, spendOnText } from '../../values/budget.js';
import { Hash } from '../../values/hash.js';
import { capitalize, downcase } from '../../values/letter-case.js';
import { flatten } from '../../values/lists.js';
import { describe } from '../../values/print.js';
import { joinText, strip, stripEnd, stripStart } from '../../values/text.js';
import { isList, isNumeric, type List, type Value } from '../../values/value.js';
import { oldArgument } from '../stdlib/old-arguments.js';
import { listOf } from './loops.js';

type Edit = (text: string) => string;
type Signatures = FunctionDeclaration['signatures'];

/** Edits a string that is inside an argument, which the dispatcher has not charged for. */
export function editInner(text: string, edit: Edit): string {
  spendOnText(text.length);
  reserveText(text.length);
  return edit(text);
}

/** Signatures that edit a string, or each of several. Numbers pass through. */
function editing(edit: Edit): Signatures {
  return {
    'String $text': ([text]: [string]) => edit(text),
    'Numeric $number': ([number]: [Value]) => number,
    'Variant[Iterable[String], Iterable[Numeric], Iterator[Variant[String, Numeric]]] $items': ([items]: [Value]) =>
      listOf(items).map((item) => (typeof item === 'string' ? editInner(item, edit) : item)),
  };
}

/** Signatures that edit a string, or every string in nested data, keys included. */
function editingDeeply(name: string, edit: Edit): Signatures {
  const visit = (value: Value, depth: number): Value => {
    if (typeof value === 'string') return editInner(value, edit);
    if (isNumeric(value)) return value;
    if (isList(value)) {
      const inner = descend(depth, value.length);
      reserveList(value.length);
      return value.map((item) => visit(item, inner));
    }
    if (!(value instanceof Hash)) {
      return raise('type-mismatch', `${name}() takes only strings and numbers, but found ${describe(value)}`);
    }
    const inner = descend(depth, value.size);
    return Hash.from(value.map((key, item) => [visit(key, inner), visit(item, inner)] as const));
  };
  return {
    'String $text': ([text]: [string]) => edit(text),
    'Variant[Numeric, Array, Hash] $data': ([data]: [Value]) => visit(data, 0),
  };
}

function chomp(text: string): string {
  if (text.endsWith('\r\n')) return text.slice(0, -2);
  return text.endsWith('\n') || text.endsWith('\r') ? text.slice(0, -1) : text;
}

function chop(text: string): string {
  const isPair = text.endsWith('\r\n') || (text.codePointAt(text.length - 2) ?? 0) > 0xffff;
  return text.slice(0, isPair ? -2 : -1);
}

function join(list: List, separator: string, depth: number): string {
  const inner = descend(depth, list.length);
  const parts = mapped(list, (item) => {
    if (typeof item === 'string') return item;
    return isList(item) ? join(item, separator, inner) : rubyText(item);
  });
  return joinText(parts, separator);
}

function shellWord(argument: Value): string {
  const word = oldArgument(argument);
  if (typeof word !== 'string') return raise('type-mismatch', `shellquote() takes strings, not ${describe(word)}`);
  return editInner(word, () => {
    if (/^[\w%+,./:=@-]+$/.test(word)) return word;
    if (!/[!"$\\`]/.test(word)) return `"${word}"`;
    return word.includes("'") ? `"${word.replace(/[!"$\\`]/g, '\\$&')}"` : `'${word}'`;
  });
}

export const stringFunctions: FunctionDeclaration[] = [
  {
    name: 'upcase',
    doc: 'Puts a string in upper case, or every string in an array or hash, keys included.',
    example: ["upcase({'region' => ['eu', 1]})", "{'REGION' => ['EU', 1]}"],
    signatures: editingDeeply('upcase', (text) => text.toUpperCase()),
  },
  {
    name: 'downcase',
    doc: 'Puts a string in lower case, or every string in an array or hash, keys included.',
    example: ["downcase('Debian')", "'debian'"],
    signatures: editingDeeply('downcase', downcase),
  },
  {
    name: 'capitalize',
    doc: 'Puts the first character in upper case and the rest in lower case, in a string or in each of several.',
    example: ["capitalize('wEB server')", "'Web server'"],
    signatures: editing(capitalize),
  },
  {
    name: 'camelcase',
    doc: 'Capitalizes the parts between underscores and joins them, in a string or in each of several.',
    example: ["camelcase('max_open_files')", "'MaxOpenFiles'"],
    signatures: editing((text) => text.split('_').map(capitalize).join('')),
  },
  {
    name: 'strip',
    doc: 'Removes white space from both ends of a string, or of each of several.',
    example: ["strip([' a ', 'b  '])", "['a', 'b']"],
    signatures: editing(strip),
  },
  {
    name: 'lstrip',
    doc: 'Removes white space from the start of a string, or of each of several.',
    example: ["lstrip('  a ')", "'a '"],
    signatures: editing(stripStart),
  },
  {
    name: 'rstrip',
    doc: 'Removes white space from the end of a string, or of each of several.',
    example: ["rstrip(' a  ')", "' a'"],
    signatures: editing(stripEnd),
  },
  {
    name: 'chomp',
    doc: 'Removes one line ending from the end of a string, or of each of several.',
    example: ['chomp("done\\r\\n")', "'done'"],
    signatures: editing(chomp),
  },
  {
    name: 'chop',
    doc: 'Removes the last character of a string, or of each of several. `\\r\\n` counts as one.',
    example: ["chop('a,b,')", "'a,b'"],
    signatures: editing(chop),
  },
  {
    name: 'join',
    doc: "Joins an array's elements into one string, with the separator between them. Nested arrays are joined too.",
    example: ["['a', [1, 2]].join('-')", "'a-1-2'"],
    signatures: {
      'Array $list, String $separator?': ([list, separator = '']: [List, string?]) => join(list, separator, 0),
    },
  },
  {
    name: 'shellquote',
    doc: 'Quotes each word for a Bourne shell where it needs it, and joins them with spaces. Arrays are flattened.',
    example: ["shellquote('ls', ['-l', 'my files'])", `'ls -l "my files"'`],
    signatures: { 'Any *$words': (words: List) => joinText(flatten(words).map(shellWord), ' ') },
  },
];
