import { spend, spendOnText } from './budget.js';
import { compareNumbers } from './numbers.js';
import { compareText } from './text.js';
import { RichValue, type Integer, type Value } from './value.js';

/** A number in a version. The length is bounded because a longer one would be slow to convert. */
const NUMBER = /^(?:0|[1-9]\d{0,99})$/;
const PARTS = /^([^-+]*)(?:-([^+]*))?(?:\+([^]*))?$/;

/** Whether a text can be the pre-release or the build of a version. */
function isQualifier(text: string): boolean {
  return !/[^-.\dA-Za-z]|(?:^|\.)(?:\.|$)/.test(text);
}

/** The numbers before any `-` or `+`, not yet checked, and the qualifiers. Undefined when those are malformed. */
export function splitVersion(text: string): [numbers: string[], prerelease?: string, build?: string] | undefined {
  spendOnText(text.length);
  const [, numbers, prerelease, build] = PARTS.exec(text) ?? [''];
  if (prerelease !== undefined && (!isQualifier(prerelease) || /(?:^|\.)0\d+(?:\.|$)/.test(prerelease)))
    return undefined;
  return build === undefined || isQualifier(build) ? [numbers.split('.', 4), prerelease, build] : undefined;
}

export function isVersionNumber(text: string): boolean {
  return NUMBER.test(text);
}

/** Numbers come first, by size. */
function compareIdentifiers(a: string, b: string): number {
  const [aIsNumber, bIsNumber] = [isVersionNumber(a), isVersionNumber(b)];
  if (aIsNumber !== bIsNumber) return aIsNumber ? -1 : 1;
  return (aIsNumber && Math.sign(a.length - b.length)) || compareText(a, b);
}

function comparePrereleases(a: string | undefined, b: string | undefined): number {
  if (a === undefined || b === undefined) return Number(a === undefined) - Number(b === undefined);
  if (a === '' || b === '') return Math.sign(a.length - b.length);
  spend(a.length + b.length);
  const [left, right] = [a.split('.'), b.split('.')];
  for (let index = 0; index < left.length && index < right.length; index++) {
    const order = compareIdentifiers(left[index], right[index]);
    if (order !== 0) return order;
  }
  return Math.sign(left.length - right.length);
}

/** A semantic version. The build counts for equality, but not for order. */
export class SemVer extends RichValue {
  constructor(
    readonly major: Integer,
    readonly minor: Integer,
    readonly patch: Integer,
    readonly prerelease?: string,
    readonly build?: string,
  ) {
    super();
  }

  static parse(text: string): SemVer | undefined {
    const [numbers = [], prerelease, build] = splitVersion(text.endsWith('\n') ? text.slice(0, -1) : text) ?? [];
    if (numbers.length !== 3 || !numbers.every(isVersionNumber)) return undefined;
    return new SemVer(BigInt(numbers[0]), BigInt(numbers[1]), BigInt(numbers[2]), prerelease, build);
  }

  /** A version, or a String that is one. */
  static from(value: Value): SemVer | undefined {
    if (typeof value === 'string') return SemVer.parse(value);
    return value instanceof SemVer ? value : undefined;
  }

  get typeName(): string {
    return 'SemVer';
  }

  toString(): string {
    const prerelease = this.prerelease === undefined ? '' : `-${this.prerelease}`;
    return `${this.major}.${this.minor}.${this.patch}${prerelease}${this.build === undefined ? '' : `+${this.build}`}`;
  }

  override inspect(): string {
    return `SemVer('${this.toString()}')`;
  }

  /** The order by major, minor and patch alone. */
  compareRelease(other: SemVer): number {
    return (
      compareNumbers(this.major, other.major) ||
      compareNumbers(this.minor, other.minor) ||
      compareNumbers(this.patch, other.patch)
    );
  }

  compareVersion(other: SemVer): number {
    return this.compareRelease(other) || comparePrereleases(this.prerelease, other.prerelease);
  }

  override compareTo(other: Value): number | undefined {
    return other instanceof SemVer ? this.compareVersion(other) : undefined;
  }

  override matches(subject: Value): boolean {
    return this.equals(SemVer.from(subject) ?? null);
  }
}
