import { Binary } from '../values/binary.js';
import { decodeLatin1 } from '../values/bytes.js';
import { Hash } from '../values/hash.js';
import { toInteger } from '../values/numbers.js';
import { SemVer, isVersionNumber } from '../values/semver.js';
import { TimeValue } from '../values/time.js';
import { RichValue, type Value } from '../values/value.js';

/** Bytes that are not ASCII text, which YAML holds in Base64. */
export class RawBytes extends RichValue {
  constructor(private readonly binary: Binary) {
    super();
  }

  get typeName(): string {
    return 'Binary';
  }

  toString(): string {
    return this.binary.toString();
  }
}

function identifiers(qualifier: string | undefined, readsNumbers: boolean): Value {
  const read = (text: string): Value => (readsNumbers && isVersionNumber(text) ? toInteger(BigInt(text)) : text);
  return qualifier?.split('.').map(read) ?? null;
}

/** The Ruby class and the fields with which Puppet writes a time, a version or a Binary as YAML. */
export function asRubyObject(value: Value): [className: string, fields: Hash] | undefined {
  if (!(value instanceof RichValue)) return undefined;
  if (value instanceof TimeValue) {
    return [`Puppet::Pops::Time::${value.typeName}`, Hash.ofDistinct(['nsecs'], [toInteger(value.nanoseconds)])];
  }
  if (value instanceof Binary) {
    const text = decodeLatin1(value.bytes);
    const content = /[^\0-\x7f]/.test(text) ? new RawBytes(value) : text;
    return ['Puppet::Pops::Types::PBinaryType::Binary', Hash.ofDistinct(['binary_buffer'], [content])];
  }
  if (!(value instanceof SemVer)) return undefined;
  const { major, minor, patch, prerelease, build } = value;
  const parts = [...[major, minor, patch].map(toInteger), identifiers(prerelease, true), identifiers(build, false)];
  return ['SemanticPuppet::Version', Hash.ofDistinct(['major', 'minor', 'patch', 'prerelease', 'build'], parts)];
}
