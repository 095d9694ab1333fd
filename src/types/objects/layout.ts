import { raise } from '../../diagnostics/error.js';
import { reserveEntries } from '../../values/budget.js';
import { Hash } from '../../values/hash.js';
import type { Value } from '../../values/value.js';
import { checkOverride, isStored, readConstant, readMember, type Member } from './members.js';

/** The members of an Object type, checked against those of its parents. */
export interface Layout {
  /** What the type itself declares. */
  readonly own: readonly Member[];
  /** Attributes and functions by name, the inherited ones first. */
  readonly members: ReadonlyMap<string, Member>;
  readonly typeParameters: readonly Member[];
  /** The attributes that an instance holds. */
  readonly stored: readonly Member[];
  /** The `equality` entry, as a list. */
  readonly declaredEquality: readonly string[] | undefined;
  /** The attributes that decide whether two instances are equal. */
  readonly equality: ReadonlySet<string>;
  readonly equalityIncludesType: boolean;
}

/** `definition` has passed its schema. */
export function layOut(owner: string, definition: Hash, parent: Layout | undefined): Layout {
  const section = (key: string, read: (name: string, written: Value) => Member): Member[] =>
    ((definition.get(key) ?? Hash.EMPTY) as Hash).map((name, written) => read(name as string, written));
  const ownParameters = section('type_parameters', (name, it) => readMember('type parameter', owner, name, it));
  const ownMembers = [
    ...section('attributes', (name, it) => readMember('attribute', owner, name, it)),
    ...section('constants', (name, it) => readConstant(owner, name, it, parent?.members.has(name) ?? false)),
    ...section('functions', (name, it) => readMember('function', owner, name, it)),
  ];
  const members = inherit(ownMembers, parent?.members.values());
  const equalityIncludesType = definition.get('equality_include_type') !== false;
  const written = definition.get('equality') as string | string[] | undefined;
  const declaredEquality = typeof written === 'string' ? [written] : written;
  if (declaredEquality?.length && !equalityIncludesType) {
    raise('evaluation', `${owner} cannot have both equality and equality_include_type => false`);
  }
  for (const name of declaredEquality ?? []) checkEquality(owner, name, members.get(name), parent);
  const compared = declaredEquality ?? ownMembers.filter(isComparable).map(({ name }) => name);
  return {
    own: [...ownParameters, ...ownMembers],
    members,
    typeParameters: [...inherit(ownParameters, parent?.typeParameters).values()],
    stored: [...members.values()].filter(isStored),
    declaredEquality,
    equality: new Set([...(parent?.equality ?? []), ...compared]),
    equalityIncludesType,
  };
}

function inherit(own: readonly Member[], inherited: Iterable<Member> = []): Map<string, Member> {
  const members = new Map(Array.from(inherited, (member) => [member.name, member]));
  reserveEntries(members.size + own.length);
  const declared = new Set<string>();
  for (const member of own) {
    if (declared.has(member.name)) raise('evaluation', `${member.label} has the same name as another member`);
    declared.add(member.name);
    checkOverride(member, members.get(member.name));
    members.set(member.name, member);
  }
  return members;
}

function isComparable({ role, kind }: Member): boolean {
  return role === 'attribute' && kind !== 'constant';
}

function checkEquality(owner: string, name: string, member: Member | undefined, parent: Layout | undefined): void {
  const start = `the equality of ${owner} names '${name}'`;
  if (!member) raise('evaluation', `${start}, which is not one of its attributes`);
  if (!isComparable(member)) raise('evaluation', `${start}, which is a ${member.kind ?? member.role}`);
  if (parent?.equality.has(name)) raise('evaluation', `${start}, which a parent compares already`);
}
