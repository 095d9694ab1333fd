import { raise } from '../../diagnostics/error.js';
import type { FunctionDeclaration } from '../../evaluator/function.js';
import { spend, spendOnText } from '../../values/budget.js';
import { swapCase } from '../../values/letter-case.js';
import { toList } from '../../values/lists.js';
import { characters } from '../../values/text.js';
import { isList, type List, type Value } from '../../values/value.js';
import { editInner } from '../core/strings.js';
import { oldArgument } from './old-arguments.js';

/** Signatures that edit a string, or each string in an array. Other elements pass through. */
export function editingStrings(edit: (text: string) => string): FunctionDeclaration['signatures'] {
  return {
    'Variant[String, Undef, Regexp] $text, Any *$ignored': ([text]: [Value]) => edit(oldArgument(text) as string),
    'Array $list, Any *$ignored': ([list]: [List]) =>
      list.map((item) => (typeof item === 'string' ? editInner(item, edit) : item)),
  };
}

/** Reads a set of characters in the notation of `tr`: `a-z` is a range, `^` negates, and `\` escapes. */
function characterSet(notation: string): (character: string) => boolean {
  const isNegated = notation.length > 1 && notation.startsWith('^');
  const members = notation.slice(Number(isNegated)).matchAll(/(?:\\(?=[\\^-]))?([^])(?:-([^]))?/gu);
  const ranges = Array.from(members, ([written, first, last = first]) => {
    const range = [first.codePointAt(0) ?? 0, last.codePointAt(0) ?? 0];
    return range[0] <= range[1] ? range : raise('evaluation', `the range ${written} runs backwards`);
  });
  return (character) => {
    spend(ranges.length);
    const code = character.codePointAt(0) ?? 0;
    return ranges.some(([first, last]) => code >= first && code <= last) !== isNegated;
  };
}

function squeeze([target, set]: [string | null | string[], (string | null | false)?]): Value {
  const isChosen = set === undefined || set === false ? () => true : characterSet(set ?? '');
  const edit = (text: string): string =>
    characters(text)
      .filter((character, index, all) => character !== all[index - 1] || !isChosen(character))
      .join('');
  return isList(target) ? target.map((text) => editInner(text, edit)) : edit(target ?? '');
}

function affixTest(test: (text: string, affix: string) => boolean): FunctionDeclaration['signatures'] {
  return {
    'String $text, Variant[String[1], Array[String[1], 1]] $choices': ([text, choices]: [string, Value]) =>
      (toList(choices) as string[]).some((affix) => {
        spendOnText(affix.length);
        return test(text, affix);
      }),
  };
}

export const stringFunctions: FunctionDeclaration[] = [
  {
    name: 'swapcase',
    doc: 'Swaps upper and lower case in a string, or in each string of an array.',
    example: ["swapcase('Poppet')", "'pOPPET'"],
    signatures: editingStrings(swapCase),
  },
  {
    name: 'squeeze',
    doc: 'Shortens each run of one character to a single one, in a string or in each of several. A set such as `a-z` or `^0-9` limits it to those characters.',
    example: ["squeeze('/var//www', '/')", "'/var/www'"],
    signatures: {
      'Variant[String, Undef, Array[String]] $text, Variant[String, Undef, Boolean[false]] $characters?': squeeze,
    },
  },
  {
    name: 'dos2unix',
    doc: 'Turns Windows line endings into Unix ones.',
    example: ['dos2unix("one\\r\\ntwo")', '"one\\ntwo"'],
    signatures: { 'Optional[String] $text': ([text]: [string | null]) => (text ?? '').replaceAll('\r\n', '\n') },
  },
  {
    name: 'unix2dos',
    doc: 'Turns Unix line endings into Windows ones.',
    example: ['unix2dos("one\\ntwo")', '"one\\r\\ntwo"'],
    signatures: {
      'Optional[String] $text': ([text]: [string | null]) => (text ?? '').replace(/(?<!\r)\r*\n/g, '\r\n'),
    },
  },
  {
    name: 'stdlib::start_with',
    doc: 'Whether a string starts with a prefix, or with one of several.',
    example: ["'eth0'.stdlib::start_with(['eth', 'en'])", 'true'],
    signatures: affixTest((text, prefix) => text.startsWith(prefix)),
  },
  {
    name: 'stdlib::end_with',
    doc: 'Whether a string ends with a suffix, or with one of several.',
    example: ["'site.pp'.stdlib::end_with('.rb')", 'false'],
    signatures: affixTest((text, suffix) => text.endsWith(suffix)),
  },
];
