import { PoppetError } from '../diagnostics/error.js';
import type { FileSystem } from '../evaluator/host.js';
import { reserveList, reserveText, spend, spendOnText } from '../values/budget.js';
import { characters, compareText } from '../values/text.js';

/** `*`, or a test of one character. */
type Piece = '*' | ((character: string) => boolean);

/** The part of a pattern between two slashes. */
interface Segment {
  /** The name, when the segment has no wildcards. */
  readonly literal: string | undefined;
  /** `**` before a slash, which stands for any number of folders. */
  readonly isRecursive: boolean;
  matches(name: string): boolean;
}

/** The paths that fit a pattern, as Ruby's `Dir.glob` finds and orders them. */
export function glob(files: Required<FileSystem>, pattern: string): string[] {
  const found: string[] = [];
  const pending = [pattern];
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    const alternatives = expandFirstBraces(next);
    if (alternatives) for (const alternative of alternatives.reverse()) pending.push(alternative);
    else if (next !== '') search(files, next, found);
  }
  return found;
}

/** Undefined when the pattern has no braces. One that is never closed matches nothing. */
function expandFirstBraces(pattern: string): string[] | undefined {
  spend(pattern.length);
  const cuts: number[] = [];
  for (let index = 0, depth = 0; index < pattern.length; index++) {
    const character = pattern[index];
    if (character === '\\') index++;
    else if (character === '{' ? depth++ === 0 : character === ',' && depth === 1) cuts.push(index);
    else if (character === '}' && depth > 0 && --depth === 0) {
      reserveText(pattern.length * cuts.length);
      const [before, after] = [pattern.slice(0, cuts[0]), pattern.slice(index + 1)];
      return cuts.map((cut, position) => before + pattern.slice(cut + 1, cuts[position + 1] ?? index) + after);
    }
  }
  return cuts.length > 0 ? [] : undefined;
}

function unescaped(text: string): string {
  return text.replace(/\\([^]?)/g, '$1');
}

function pieceOf(token: string): Piece {
  if (token === '*') return token;
  if (token === '?') return () => true;
  if (!token.startsWith('[')) {
    const expected = unescaped(token);
    return (character) => character === expected;
  }
  const [, negation, members, closer] = /^\[([!^]?)((?:\\[^]?|[^\]\\])*)(\]?)/u.exec(token) ?? [];
  const ranges = Array.from(members.matchAll(/\\?([^])(?:-\\?([^]))?/gu), ([, low, high = low]) => [low, high]);
  return (character) => {
    spend(ranges.length);
    const isMember = ranges.some(
      ([low, high]) =>
        character === low ||
        character === high ||
        (compareText(low, character) < 0 && compareText(character, high) < 0),
    );
    return closer !== '' && isMember === (negation === '');
  };
}

/** On a mismatch only the latest `*` takes another character, so the work is never exponential. */
function fits(pieces: readonly Piece[], name: readonly string[]): boolean {
  let [position, afterStar, starEnd] = [0, -1, 0];
  for (let index = 0; index < name.length;) {
    spend(1);
    const piece = pieces.at(position++);
    if (piece === '*') [afterStar, starEnd] = [position, index];
    else if (piece?.(name[index])) index++;
    else if (afterStar < 0) return false;
    else [position, index] = [afterStar, ++starEnd];
  }
  spend(pieces.length);
  return pieces.slice(position).every((piece) => piece === '*');
}

function segmentOf(text: string, isLast: boolean): Segment {
  const tokens = text.match(/\[(?:\\[^]?|[^\]\\])*\]?|\\?[^]/gu) ?? [];
  const pieces = tokens.map(pieceOf);
  const showsHidden = /^\\?\./.test(text);
  return {
    literal: tokens.some((token) => '*?['.includes(token[0])) ? undefined : unescaped(text),
    isRecursive: text === '**' && !isLast,
    matches: (name) => (showsHidden || !name.startsWith('.')) && fits(pieces, characters(name)),
  };
}

/** A folder that cannot be read has no matches. A refusal by the host is still an error. */
function namesIn(files: FileSystem, folder: string): readonly string[] {
  try {
    return files.list(folder);
  } catch (thrown) {
    if (thrown instanceof PoppetError && thrown.code === 'input') return [];
    throw thrown;
  }
}

function search(files: Required<FileSystem>, pattern: string, found: string[]): void {
  const segments = pattern.split('/').map((text, index, all) => segmentOf(text, index === all.length - 1));
  const last = segments.length - 1;
  const add = (path: string): void => {
    reserveList(1);
    reserveText(path.length);
    found.push(path);
  };

  /** `prefix` is empty or ends in a slash. `starts` holds the segments that may match a name in that folder. */
  const visit = (prefix: string, starts: readonly number[], afterWildcard: boolean): void => {
    spendOnText(prefix.length);
    const positions = new Set(starts);
    for (const position of positions) if (segments[position].isRecursive) positions.add(position + 1);
    const needsListing = [...positions].some((position) => segments[position].literal === undefined);
    const listed = new Set(needsListing ? namesIn(files, prefix || '.') : []);
    const names = new Set(listed);
    if (needsListing && !afterWildcard && positions.size === 1 && files.kind(prefix || '.') === 'folder')
      names.add('.');
    for (const position of positions) {
      const { literal } = segments[position];
      if (literal !== undefined) names.add(literal);
    }
    for (const name of [...names].sort(compareText)) {
      const path = prefix + name;
      const deeper: number[] = [];
      for (const position of positions) {
        const { literal, isRecursive, matches } = segments[position];
        if (literal === undefined ? name === '' || !matches(name) : name !== literal) continue;
        if (isRecursive) {
          if (!files.isLink(path) && files.kind(path) === 'folder') deeper.push(position);
        } else if (position < last) deeper.push(position + 1);
        else if (listed.has(name) || files.kind(path) || files.isLink(path)) add(path);
      }
      if (deeper.length > 0) visit(`${path}/`, deeper, afterWildcard || needsListing);
    }
  };
  visit('', [0], false);
}
