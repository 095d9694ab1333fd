import { raise } from '../../diagnostics/error.js';
import type { Hash } from '../../values/hash.js';
import { preview } from '../../values/print.js';
import { SemVerRange } from '../../values/semver-range.js';
import { SemVer, isQualifier } from '../../values/semver.js';
import { HIGHEST, LOWEST, closed } from '../../values/semver/intervals.js';
import type { Integer, Value } from '../../values/value.js';
import type { Constructors } from './constructor.js';

type VersionParts = [major: Integer, minor: Integer, patch: Integer, prerelease?: string, build?: string];

function versionFromParts([major, minor, patch, prerelease, build]: VersionParts): SemVer {
  for (const qualifier of [prerelease, build]) {
    if (qualifier === undefined || isQualifier(qualifier)) continue;
    const hint = 'use letters, digits and hyphens, in groups joined by dots';
    raise('type-mismatch', `${preview(qualifier)} cannot be a part of a version`, { hint });
  }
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
        hint: "write it like '1.2.3' or '1.2.3-rc.1'",
      }),
    'Integer[0] $major, Integer[0] $minor, Integer[0] $patch, String $prerelease?, String $build?': versionFromParts,
    'Struct[{major => Integer[0], minor => Integer[0], patch => Integer[0], Optional[prerelease] => String, Optional[build] => String}] $parts':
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
