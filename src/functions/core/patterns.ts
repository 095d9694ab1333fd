import { raise } from '../../diagnostics/error.js';
import type { FunctionDeclaration } from '../../evaluator/function.js';
import { PatternType, RegexpType, Type, VariantType } from '../../types/index.js';
import { descend, reserveList } from '../../values/budget.js';
import { Hash } from '../../values/hash.js';
import { describe, toText } from '../../values/print.js';
import { Regexp, type Match } from '../../values/regexp.js';
import { Sensitive } from '../../values/sensitive.js';
import { isList, type Value } from '../../values/value.js';

type PatternSource = string | Regexp | Type;

function toRegexp(pattern: PatternSource): Regexp {
  if (typeof pattern === 'string') return Regexp.from(pattern);
  if (pattern instanceof Regexp) return pattern;
  const type = pattern.resolved;
  return (type instanceof RegexpType && type.pattern) || Regexp.from('');
}

function match(text: string, pattern: Value, depth: number): Value {
  if (typeof pattern === 'string' || pattern instanceof Regexp) {
    const groups = toRegexp(pattern).exec(text)?.groups;
    if (!groups) return null;
    reserveList(groups.length);
    return Array.from(groups, (group) => group ?? null);
  }
  const choices = pattern instanceof Type ? choicesIn(pattern.resolved) : isList(pattern) && pattern;
  if (!choices) return raise('type-mismatch', `match() needs a pattern, not ${describe(pattern)}`);
  const inner = descend(depth, choices.length);
  for (const choice of choices) {
    const groups = match(text, choice, inner);
    if (groups) return groups;
  }
  return null;
}

function choicesIn(type: Type): readonly Value[] | undefined {
  if (type instanceof RegexpType) return type.pattern && [type.pattern];
  if (type instanceof PatternType) return type.patterns;
  return type instanceof VariantType ? type.members : undefined;
}

function substitute(target: Value, regexp: Regexp, replacement: string | Hash, all: boolean): Value {
  if (typeof target === 'string') {
    if (typeof replacement === 'string') return regexp.replace(target, replacement, all);
    return regexp.replace(target, ({ groups }: Match) => toText(replacement.get(groups[0] ?? '') ?? ''), all);
  }
  if (isList(target)) return target.map((item) => substitute(item, regexp, replacement, all));
  const result = substitute((target as Sensitive).unwrap(), regexp, replacement, all);
  return isList(result) ? result : new Sensitive(result);
}

const FLAG_LETTERS = [
  ['E', 'x'],
  ['I', 'i'],
  ['M', 'm'],
] as const;

function regsubst([target, pattern, replacement, flags]: [
  Value,
  PatternSource,
  string | Hash,
  (string | null)?,
]): Value {
  if (!flags || flags === 'G') return substitute(target, toRegexp(pattern), replacement, flags === 'G');
  const options = FLAG_LETTERS.map(([letter, option]) => (flags.includes(letter) ? option : '')).join('');
  const regexp = typeof pattern === 'string' ? Regexp.from(pattern, options) : toRegexp(pattern);
  return substitute(target, regexp, replacement, flags.includes('G'));
}

const TEXTS = 'Array[Variant[String, Sensitive[String]]]';
const TARGET = `Variant[String, Sensitive[String], ${TEXTS}, Sensitive[${TEXTS}]] $target`;
const REPLACEMENT = 'Variant[String, Hash[String, String]] $replacement';
const SEPARATOR = 'Variant[String, Regexp, Type[Regexp]] $separator';

export const patternFunctions: FunctionDeclaration[] = [
  {
    name: 'match',
    doc: 'The text that a pattern matches and then each of its groups, or undef if it does not match. Of several patterns, the first that matches is used. An array of strings gives an array of results.',
    example: ["'eth0:1'.match(/([a-z]+)(\\d)/)", "['eth0', 'eth', '0']"],
    signatures: {
      'String $text, Any $pattern': ([text, pattern]: [string, Value]) => match(text, pattern, 0),
      'Array[String] $texts, Any $pattern': ([texts, pattern]: [string[], Value]) =>
        texts.map((text) => match(text, pattern, 0)),
    },
  },
  {
    name: 'regsubst',
    doc: 'Replaces the first match of a pattern in a string, or in each of several. The replacement may use `\\1` for a group, or be a hash from matched text to new text. The flags are `G` for every match and, with a string pattern, `I` (ignore case), `M` (dot matches a newline) and `E` (extended).',
    example: ["'10.0.3.7'.regsubst(/(\\d+)$/, '<\\1>')", "'10.0.3.<7>'"],
    signatures: {
      [`${TARGET}, String $pattern, ${REPLACEMENT}, Optional[Pattern[/^[EGIM]*$/]] $flags?, Enum['N', 'E', 'S', 'U'] $encoding?`]:
        regsubst,
      [`${TARGET}, Variant[Regexp, Type[Regexp]] $pattern, ${REPLACEMENT}, Pattern[/^G?$/] $flags?`]: regsubst,
    },
  },
  {
    name: 'split',
    doc: 'Cuts a string wherever a pattern matches. A string separator is a regular expression too. Empty fields at the end are dropped.',
    example: ["'a.b.c'.split('[.]')", "['a', 'b', 'c']"],
    signatures: {
      [`String $text, ${SEPARATOR}`]: ([text, separator]: [string, PatternSource]) => toRegexp(separator).split(text),
      [`Sensitive[String] $secret, ${SEPARATOR}`]: ([secret, separator]: [Sensitive, PatternSource]) => {
        const parts = toRegexp(separator).split(secret.unwrap() as string);
        return new Sensitive(parts);
      },
    },
  },
];
