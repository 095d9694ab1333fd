import type { Source } from '../../diagnostics/source.js';
import type { Expression, HashEntry, HashLiteral, ResourceDefaults } from '../../parser/ast.js';
import { objectType } from '../../parser/reshape.js';
import { Hash, HashBuilder } from '../../values/hash.js';
import { toText } from '../../values/print.js';
import type { Value } from '../../values/value.js';
import type { TypeResolver } from '../registry.js';
import { defineAlias, evaluateLiteral } from '../specification.js';
import type { Type } from '../type.js';
import { ObjectType } from './object-type.js';
import { RUNTIME_AUTHORITY, TypeSetType, findInTypeSet } from './type-set.js';

/** `type Name = Object[{…}]` and `type Name = TypeSet[{…}]` make no alias, but a type of that name. */
export function declareNamedType(
  name: string,
  definition: Expression,
  source: Source | undefined,
  resolver: TypeResolver,
): Type | undefined {
  if (definition.kind !== 'Access' || definition.target.kind !== 'TypeName') return undefined;
  const [body] = definition.keys;
  if (definition.keys.length !== 1 || body.kind !== 'Hash') return undefined;
  if (definition.target.name === 'Object') return declareObject(name, body, source, resolver);
  return definition.target.name === 'TypeSet' ? declareTypeSet(name, body, source, resolver) : undefined;
}

function declareObject(name: string, body: HashLiteral, source: Source | undefined, resolver: TypeResolver): Type {
  return new ObjectType(name, () => evaluateLiteral(body, source, resolver), source?.at(body));
}

/** Within a hash, the parser reads `Parent { … }` as resource defaults. */
function asObjectType({ type, attributes, start, end }: ResourceDefaults): Expression | undefined {
  const entries: HashEntry[] = [];
  for (const attribute of attributes) {
    if (attribute.kind !== 'Attribute') return undefined;
    const key: Expression = { kind: 'BareWord', start: attribute.start, end: attribute.end, value: attribute.name };
    entries.push({ kind: 'HashEntry', start: attribute.start, end: attribute.end, key, value: attribute.value });
  }
  return type.kind === 'TypeName' ? objectType(type, { kind: 'Hash', start, end, entries }) : undefined;
}

function declareTypeSet(name: string, body: HashLiteral, source: Source | undefined, outer: TypeResolver): Type {
  const inner: TypeResolver = {
    resolveType: (wanted) =>
      findInTypeSet(`set::${wanted}`, (start) => (start === 'set' ? set : undefined)) ?? outer.resolveType(wanted),
    typeNames: () => outer.typeNames(),
  };
  const literal = (expression: Expression): Value => evaluateLiteral(expression, source, outer);
  // The names of types and references may be written without quotes.
  const byName = ({ entries }: HashLiteral, read: (key: string, value: Expression) => Value): Hash =>
    Hash.from(
      entries.map((entry) => {
        const key = entry.key.kind === 'TypeName' ? entry.key.name : toText(literal(entry.key));
        return [key, read(key, entry.value)];
      }),
    );
  const member = (key: string, value: Expression): Type => {
    const shortForm = value.kind === 'ResourceDefaults' ? asObjectType(value) : undefined;
    const definition = value.kind === 'Hash' ? objectType(undefined, value) : (shortForm ?? value);
    return defineAlias(`${name}::${key}`, definition, source, inner);
  };
  const section = (key: string, value: Expression): Value => {
    if (value.kind === 'Hash' && key === 'types') return byName(value, member);
    return value.kind === 'Hash' && key === 'references' ? byName(value, (_, it) => literal(it)) : literal(value);
  };
  const read = (): Hash =>
    new HashBuilder().setAll(byName(body, section)).set('name', name).set('name_authority', RUNTIME_AUTHORITY).build();
  const set: Type = new TypeSetType(read, outer);
  return set;
}
