import { raise } from '../../diagnostics/error.js';
import type { Hash } from '../../values/hash.js';
import { preview } from '../../values/print.js';
import { SemVerRange } from '../../values/semver-range.js';
import { SemVer } from '../../values/semver.js';
import { HIGHEST, LOWEST, closed } from '../../values/semver/intervals.js';
import type { Integer, Value } from '../../values/value.js';
import type { Constructors } from './constructor.js';

type VersionParts = [major: Integer, minor: Integer, patch: Integer, prerelease?: string, build?: string];

function versionFromParts([major, minor, patch, prerelease, build]: VersionParts): SemVer {
  return new SemVer(major, minor, patch, prerelease, build);
}

function rangeBetween([min, max, excludeMax]: readonly (Value | undefined)[]): SemVerRange {
  const high = { version: max instanceof SemVer ? max : HIGHEST, isOpen: excludeMax === true };
  return SemVerRange.of({ low: closed(min instanceof SemVer ? min : LOWEST), high });
}

const END = 'Variant[Default, SemVer]';

export const versionConstructors: Constructors = {
  SemVer: {
    'VersionText $text': ([text]: [string]) =>
      SemVer.parse(text) ??
      raise('type-mismatch', `${preview(text)} is not a semantic version`, {
        hint: 'a number in it may not start with a zero, or have over 100 digits',
      }),
    'Integer[0] $major, Integer[0] $minor, Integer[0] $patch, VersionQualifier $prerelease?, VersionQualifier $build?':
      versionFromParts,
    'Struct[{major => Integer[0], minor => Integer[0], patch => Integer[0], Optional[prerelease] => VersionQualifier, Optional[build] => VersionQualifier}] $parts':
      ([hash]: [Hash]) =>
        versionFromParts(
          ['major', 'minor', 'patch', 'prerelease', 'build'].map((key) => hash.get(key)) as VersionParts,
        ),
  },
  SemVerRange: {
    'String[1] $text': ([text]: [string]) => SemVerRange.parse(text),
    [`${END} $min, ${END} $max, Optional[Boolean] $exclude_max?`]: rangeBetween,
    [`Struct[{min => ${END}, Optional[max] => ${END}, Optional[exclude_max] => Boolean}] $ends`]: ([hash]: [Hash]) =>
      rangeBetween(['min', 'max', 'exclude_max'].map((key) => hash.get(key))),
  },
};
