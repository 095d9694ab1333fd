import { raise } from '../../diagnostics/error.js';
import { Hash } from '../../values/hash.js';
import { DEFAULT, type Value } from '../../values/value.js';
import { inferType } from '../infer.js';
import { assertInstance, describeType } from '../mismatch.js';
import type { Type } from '../type.js';
import { OptionalType } from '../unions.js';
import { checkPart } from './schemas.js';

export type Role = 'attribute' | 'function' | 'type parameter';
export type AttributeKind = 'constant' | 'derived' | 'given_or_derived' | 'reference';

/** An attribute, function or type parameter of an Object type. */
export interface Member {
  readonly role: Role;
  readonly name: string;
  /** For messages: `attribute 'x' of Point`. */
  readonly label: string;
  readonly type: Type;
  readonly kind: AttributeKind | undefined;
  /** The default, or a constant's value. */
  readonly value: Value | undefined;
  readonly isFinal: boolean;
  readonly overrides: boolean;
  readonly annotations: Value | undefined;
}

/** Serialized objects use these keys. */
const RESERVED_NAMES = ['__ptype', '__pvalue'];

/** A type alone is short for `{type => …}`, and an Optional attribute written so defaults to undef. */
function longForm(role: Role, written: Value): Hash {
  if (written instanceof Hash) return written;
  if (role === 'attribute' && written instanceof OptionalType)
    return Hash.ofDistinct(['type', 'value'], [written, null]);
  return Hash.ofDistinct(['type'], [written]);
}

export function readMember(role: Role, owner: string, name: string, written: Value): Member {
  const label = `${role} '${name}' of ${owner}`;
  const entries = checkPart(role, longForm(role, written), label);
  const type = entries.get('type') as Type;
  const kind = entries.get('kind') as AttributeKind | undefined;
  const value = entries.get('value');
  if (role === 'attribute' && RESERVED_NAMES.includes(name)) raise('evaluation', `${label} has a reserved name`);
  if (kind === 'constant') {
    if (entries.get('final') === false) raise('evaluation', `${label} is a constant, so it is always final`);
    if (value === undefined) raise('evaluation', `${label} is a constant, so it needs a value`);
  }
  if (value !== undefined) {
    if (kind?.endsWith('derived')) raise('evaluation', `${label} is ${kind}, so it cannot have a value`);
    if (value !== DEFAULT) assertInstance(type, value, `the value of ${label}`);
  }
  const isFinal = kind === 'constant' || entries.get('final') === true;
  const overrides = entries.get('override') === true;
  return { role, name, label, type, kind, value, isFinal, overrides, annotations: entries.get('annotations') };
}

/** The type of an entry of `constants`. */
export function constantType(value: Value): Type {
  return inferType(value, 'generalized');
}

/** An entry of `constants`. It overrides what it inherits without saying so. */
export function readConstant(owner: string, name: string, value: Value, overrides: boolean): Member {
  const written = Hash.ofDistinct(
    ['type', 'kind', 'value', 'override'],
    [constantType(value), 'constant', value, overrides],
  );
  return readMember('attribute', owner, name, written);
}

export function checkOverride(member: Member, inherited: Member | undefined): void {
  const { label } = member;
  if (!inherited) {
    if (member.overrides) raise('evaluation', `${label} has override => true, but no parent has that member`);
    return;
  }
  if (member.role !== inherited.role) raise('evaluation', `${label} cannot override ${inherited.label}`);
  if (inherited.isFinal && !(inherited.kind === 'constant' && member.kind === 'constant')) {
    raise('evaluation', `${label} cannot override ${inherited.label}, which is final`);
  }
  if (!member.overrides) raise('evaluation', `${label} needs override => true to replace ${inherited.label}`);
  if (!inherited.type.isAssignableFrom(member.type)) {
    const types = `${describeType(member.type)} does not fit ${describeType(inherited.type)}`;
    raise('type-mismatch', `${label} cannot override ${inherited.label}: ${types}`);
  }
}

/** Whether each instance holds a value for it. */
export function isStored({ role, kind }: Member): boolean {
  return role === 'attribute' && kind !== 'constant' && kind !== 'derived';
}
