import { compareText } from '../../values/text.js';

/** A version is read as separators, runs of digits, and runs of anything else. */
const PART = /\d+|[^\d.-]+|[^]/g;
const PLAIN_NUMBER = /^[1-9]/;

/** -1, 0 or 1. The first parts that differ decide, and if one version runs out first, the whole texts do. */
export function compareVersions(a: string, b: string, ignoreTrailingZeros: boolean = false): number {
  if (ignoreTrailingZeros) return compareVersions(withoutTrailingZeros(a), withoutTrailingZeros(b));
  const left = a.match(PART) ?? [];
  const right = b.match(PART) ?? [];
  for (let index = 0; index < left.length && index < right.length; index++) {
    if (left[index] !== right[index]) return compareParts(left[index], right[index]);
  }
  return compareText(a, b);
}

function compareParts(a: string, b: string): number {
  for (const separator of '-.') if (a === separator || b === separator) return a === separator ? -1 : 1;
  if (PLAIN_NUMBER.test(a) && PLAIN_NUMBER.test(b) && a.length !== b.length) return Math.sign(a.length - b.length);
  return compareText(a.toUpperCase(), b.toUpperCase());
}

/** Drops every dot and zero that comes just before the first dash. As in Puppet, that turns `10` into `1`. */
function withoutTrailingZeros(version: string): string {
  const [main, ...suffixes] = version.split('-');
  while (suffixes.at(-1) === '') suffixes.pop();
  let end = main.length;
  while (main[end - 1] === '0' || main[end - 1] === '.') end--;
  return [main.slice(0, end)].concat(suffixes).join('-');
}
