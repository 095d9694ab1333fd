import type { ResourceTypeDescription, TitlePattern } from './description.js';
import { RubyProgram, RubyRegexp, type Constant } from './ruby-constants.js';

// A module's Ruby type is read as text, never run. Whatever is computed cannot be read, and then any attribute passes.

const DECLARES = /\bnew(?:param|property|check)\b/;
const COMPUTED_ELSEWHERE =
  /^[ \t]*(?:extend|instance_eval|class_eval)\b|\bnewtype\b[^\n,]{0,200},[^\n]{0,200}\bparent\b/m;
const REQUIRE = /^[ \t]*require(_relative)?\b[ (]*(?:['"]([\w./-]+)['"])?/gm;

/** A declaration, or whatever may give a new meaning to the variable that one names. */
const LANDMARK = new RegExp(
  [
    String.raw`(?<declares>${DECLARES.source})\(?\s*(?:[:'"]{1,2}(?<literal>\w+)(?![\w#])(?!['"]\s*\+)|(?<variable>\w+)(?:\.to_sym|\.intern)?(?=[,)]| do\b| \{))?`,
    String.raw`(?:%[wi][[({](?<words>[\w\s]*)[\])}]|(?<![\w\])])\[(?<symbols>[\w\s,:'"]*)\])\.each\s*(?:do|\{)\s*\|(?<each>\w+)\|`,
    String.raw`\|(?<bound>[\w, ()*]+)\||\b(?<assigned>\w+) ?\+?=(?![=>~])|\bdef [\w.?!=]+(?<parameters>[^\n]*)`,
  ].join('|'),
  'g',
);

/** `readLibrary` gives the text of a file in the module's `lib` folder, by the parts of its path. */
export function readRubyType(
  name: string,
  text: string,
  readLibrary: (parts: readonly string[]) => string | undefined,
): ResourceTypeDescription {
  const code = withoutProse(text);
  const { libraries, isMissingSome } = requiredBy(code, readLibrary);
  const program = new RubyProgram([code, ...libraries]);
  const registration = /\bResourceApi\.register_type\b/.exec(code);
  if (registration) return registeredType(name, program.namedArguments(registration.index + registration[0].length));
  const declarations = declarationsIn(code);
  const namevars = declarations.flatMap(({ names = [], start }, position) => {
    const body = code.slice(start, declarations[position + 1]?.start);
    return /\bisnamevar\b|\bnamevar(?::|\s*=>)\s*true/.test(body) ? names : names.filter((each) => each === 'name');
  });
  const isComplete =
    declarations.length > 0 &&
    declarations.every(({ names }) => names) &&
    !COMPUTED_ELSEWHERE.test(code) &&
    !isMissingSome &&
    !libraries.some((library) => DECLARES.test(library) || /\bensurable\b/.test(library));
  const implicit = /\bensurable\b/.test(code) ? ['ensure', 'provider'] : ['provider'];
  return {
    name,
    attributes: isComplete ? [...declarations.flatMap(({ names = [] }) => names), ...implicit] : undefined,
    namevars: namevars.length > 0 ? [...new Set(namevars)] : undefined,
    titlePatterns: allOrNone(program.call('title_patterns', []), listedPattern),
    isomorphic: !/@isomorphic\s*=\s*false/.test(code),
  };
}

/** Comments and heredocs hold documentation, which may quote code. A heredoc becomes an empty string. */
function withoutProse(text: string): string {
  let terminator: string | undefined;
  const lines = text.split('\n').flatMap((line) => {
    if (terminator !== undefined) {
      if (line.trim() === terminator) terminator = undefined;
      return [];
    }
    if (line.trimStart().startsWith('#')) return [];
    return line.replace(/<<[-~]?(['"]?)([A-Z_]+)\1/, (_, _quote, word: string) => ((terminator = word), "''"));
  });
  // What looked like a heredoc and never ends was something else, so nothing may be dropped.
  return terminator === undefined ? lines.join('\n') : text;
}

/** The module's own files that a type requires. A helper that cannot be found may declare attributes too. */
function requiredBy(
  code: string,
  readLibrary: (parts: readonly string[]) => string | undefined,
): { libraries: string[]; isMissingSome: boolean } {
  const files = new Map<string, string>([['puppet/type/', code]]);
  let isMissingSome = false;
  for (const [from, text] of files) {
    for (const [, isRelative, path] of text.matchAll(REQUIRE)) {
      const parts = isRelative ? from.split('/').slice(0, -1) : [];
      for (const part of `${path?.replace(/\.rb$/, '')}.rb`.split('/')) {
        if (part === '..') parts.pop();
        else if (part !== '.') parts.push(part);
      }
      if (files.has(parts.join('/'))) continue;
      const library = path === undefined ? undefined : readLibrary(parts);
      if (library !== undefined) files.set(parts.join('/'), withoutProse(library));
      else if (path === undefined || isRelative || path.startsWith('puppet_x')) isMissingSome = true;
    }
  }
  return { libraries: [...files.values()].slice(1), isMissingSome };
}

/** Each `newparam` or `newproperty`, with the attributes that it declares if they are known. */
function declarationsIn(code: string): { names: string[] | undefined; start: number }[] {
  const loops = new Map<string, string[]>();
  const wordsIn = (text: string = ''): string[] => text.match(/\w+/g) ?? [];
  return Array.from(code.matchAll(LANDMARK)).flatMap(({ groups = {}, index: start }) => {
    const { declares, literal, variable, words, symbols, each, bound, assigned, parameters } = groups;
    if (declares) return { names: literal ? [literal] : loops.get(variable), start };
    for (const name of wordsIn(each ?? bound ?? assigned ?? parameters)) loops.delete(name);
    // A bare word in the list is a variable.
    if (each && !/(?:^|[\s,])\w/.test(symbols ?? '')) loops.set(each, wordsIn(words ?? symbols));
    return [];
  });
}

/** A type of the Resource API, which is described by one hash. */
function registeredType(name: string, definition: Constant): ResourceTypeDescription {
  const attributes = entry(definition, 'attributes');
  if (!(attributes instanceof Map)) return { name };
  const namevars = [...attributes].flatMap(([attribute, details]) =>
    (entry(details, 'behaviour') ?? entry(details, 'behavior')) === 'namevar' ? attribute : [],
  );
  const titlePatterns = allOrNone(entry(definition, 'title_patterns'), (item) => {
    const pattern = entry(item, 'pattern');
    if (!(pattern instanceof RubyRegexp)) return undefined;
    return {
      pattern: pattern.source,
      attributes: Array.from(pattern.source.matchAll(/\(\?<(\w+)>/g), ([, group]) => group),
    };
  });
  return {
    name,
    attributes: [...attributes.keys(), 'provider'],
    namevars: namevars.length > 0 ? namevars : undefined,
    titlePatterns:
      titlePatterns ?? (namevars.length > 1 ? [{ pattern: '(?m)(.*)', attributes: namevars.slice(0, 1) }] : undefined),
  };
}

function entry(hash: Constant, key: string): Constant {
  return hash instanceof Map ? hash.get(key) : undefined;
}

/** An entry of `title_patterns` is a regular expression and then a list with a symbol for each group. */
function listedPattern(item: Constant): TitlePattern | undefined {
  const [pattern, groups] = Array.isArray(item) ? item : [];
  const attributes = allOrNone(groups, (group) =>
    Array.isArray(group) && typeof group[0] === 'string' ? group[0] : undefined,
  );
  return pattern instanceof RubyRegexp && attributes ? { pattern: pattern.source, attributes } : undefined;
}

function allOrNone<T>(list: Constant, read: (item: Constant) => T | undefined): T[] | undefined {
  const items = Array.isArray(list) ? list.map(read) : [];
  return items.length > 0 && items.every((item) => item !== undefined) ? items : undefined;
}
