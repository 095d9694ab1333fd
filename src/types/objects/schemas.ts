import type { Hash } from '../../values/hash.js';
import type { Value } from '../../values/value.js';
import { assertInstance } from '../mismatch.js';
import { builtinType, builtinTypeNames, type TypeResolver } from '../registry.js';
import { parseType } from '../specification.js';
import type { Type } from '../type.js';

export const builtinsOnly: TypeResolver = {
  resolveType: (name) => builtinType(name),
  typeNames: () => builtinTypeNames(),
};

const MEMBER_NAME = 'Pattern[/\\A[_a-z]\\w*\\z/]';
const SIMPLE_NAME = 'Pattern[/\\A[A-Z]\\w*\\z/]';
const TYPE_NAME = 'Pattern[/\\A(?:[A-Z]\\w*::)*[A-Z]\\w*\\z/]';
const MEMBERS = `Hash[${MEMBER_NAME}, NotUndef]`;
const ANNOTATIONS = `Optional[annotations] => Hash[Type[Annotation], Hash[${MEMBER_NAME}, Any]]`;
const MODIFIERS = `Optional[final] => Boolean, Optional[override] => Boolean, ${ANNOTATIONS}`;

/** The entries that each part of a definition may have. */
const ENTRIES = {
  object: `Optional[name] => ${TYPE_NAME}, Optional[parent] => Type, Optional[type_parameters] => ${MEMBERS},
    Optional[attributes] => ${MEMBERS}, Optional[constants] => Hash[${MEMBER_NAME}, Any],
    Optional[functions] => ${MEMBERS}, Optional[equality] => Variant[${MEMBER_NAME}, Array[${MEMBER_NAME}]],
    Optional[equality_include_type] => Boolean, Optional[checks] => Any, ${ANNOTATIONS}`,
  attribute: `'type' => Type, Optional[kind] => Enum[constant, derived, given_or_derived, reference],
    Optional[value] => Any, ${MODIFIERS}`,
  function: `'type' => Type[Callable], ${MODIFIERS}`,
  'type parameter': `'type' => Type, ${ANNOTATIONS}`,
  'type set': `pcore_version => NotUndef, Optional[pcore_uri] => NotUndef, Optional[name_authority] => NotUndef,
    Optional[name] => ${TYPE_NAME}, Optional[version] => NotUndef, Optional[types] => Hash[${SIMPLE_NAME}, Type, 1],
    Optional[references] => Hash[${SIMPLE_NAME}, Hash, 1], ${ANNOTATIONS}`,
  reference: `name => ${TYPE_NAME}, version_range => NotUndef, Optional[name_authority] => NotUndef, ${ANNOTATIONS}`,
};

export type Part = keyof typeof ENTRIES;

const schemas = new Map<Part, Type>();

/** Raises unless the value is a valid hash for that part of a definition. `subject` starts the message. */
export function checkPart(part: Part, value: Value, subject: string): Hash {
  const schema = schemas.get(part) ?? parseType(`Struct[{${ENTRIES[part]}}]`, builtinsOnly);
  schemas.set(part, schema);
  assertInstance(schema, value, subject);
  return value as Hash;
}
