import { raise } from '../../diagnostics/error.js';
import { reserveText, spend } from '../budget.js';
import type { Match } from './matcher.js';
import type { Pattern } from './tree.js';

type Piece = string | ((match: Match) => string);

/** Reads the replacement text of `sub` and `gsub`, and gives what builds it for each match in `text`. */
export function compileReplacement(template: string, text: string, { names }: Pattern): (match: Match) => string {
  if (!template.includes('\\')) return () => template;
  spend(template.length);
  // Splitting on a group leaves the escapes at the odd places.
  const pieces = template
    .split(/\\(k<[^>]*>|[\d&`'+\\])/)
    .map((part, index) => (index % 2 === 0 ? part : escapedPiece(part, text, names)))
    .filter((piece) => piece !== '');
  return (match) => {
    spend(pieces.length);
    // A joined string is a node that points at its halves, until it is read.
    reserveText(pieces.length * 8);
    let result = '';
    for (const piece of pieces) result += typeof piece === 'string' ? piece : piece(match);
    return result;
  };
}

function escapedPiece(escape: string, text: string, names: Pattern['names']): Piece {
  switch (escape[0]) {
    case '\\':
      return escape;
    case '0':
    case '&':
      return ({ groups }) => groups[0] ?? '';
    case '`':
      return ({ index }) => text.slice(0, index);
    case "'":
      return ({ index, groups }) => text.slice(index + (groups[0] ?? '').length);
    case '+':
      return ({ groups }) => groups.findLast((group, number) => number > 0 && group !== undefined) ?? '';
    case 'k':
      return ({ groups }) => {
        const name = escape.slice(2, -1);
        const numbers = names.get(name) ?? raise('evaluation', `the regular expression has no group named '${name}'`);
        return numbers.map((number) => groups[number]).findLast((group) => group !== undefined) ?? '';
      };
    default:
      // Where groups have names, Ruby leaves their numbers empty.
      return names.size > 0 ? '' : ({ groups }) => groups[Number(escape)] ?? '';
  }
}
