import { raise } from '../diagnostics/error.js';
import type { Location } from '../diagnostics/source.js';
import { didYouMean } from '../diagnostics/suggest.js';
import { AliasType } from './alias.js';
import { ArrayType, CollectionType, TupleType } from './arrays.js';
import { ANY, BOOLEAN, RuntimeType, TypeReference, UNDEF } from './basic.js';
import { CallableType } from './callable.js';
import { CatalogEntry, ClassType, ResourceType } from './catalog-entries.js';
import { DATA, RICH_DATA, RICH_DATA_KEY, SCALAR, SCALAR_DATA } from './data.js';
import { HashType, StructType } from './hashes.js';
import { InitType } from './init.js';
import { IterableType } from './iterable.js';
import { richKinds } from './kinds.js';
import { FLOAT, INTEGER, NUMERIC } from './numbers.js';
import { builtinObjectTypes } from './objects/built-in.js';
import { EnumType, PatternType, STRING } from './strings.js';
import type { Type } from './type.js';
import { NotUndefType, OptionalType, VariantType } from './unions.js';

/** The types that a script can name besides the built-in ones. */
export interface TypeResolver {
  resolveType(name: string): Type | undefined;
  /** For "did you mean". */
  typeNames(): Iterable<string>;
}

let builtins: Map<string, Type> | undefined;

function builtinTypes(): Map<string, Type> {
  if (builtins) return builtins;
  const types = [
    ...[ANY, UNDEF, BOOLEAN, INTEGER, FLOAT, NUMERIC, STRING, new EnumType([]), new PatternType([])],
    ...[new ArrayType(), new TupleType([]), new HashType(), new StructType([]), new CollectionType(undefined)],
    ...[new OptionalType(), new NotUndefType(), new VariantType([]), SCALAR, SCALAR_DATA, DATA, RICH_DATA],
    ...[new CallableType(), new IterableType(), new RuntimeType(), new TypeReference()],
    ...[new CatalogEntry(), new ResourceType(), new ClassType()],
    ...Object.values(builtinObjectTypes()),
    ...[RICH_DATA_KEY, new InitType()],
    ...richKinds().map((kind) => kind.type),
  ];
  return (builtins = new Map(types.map((type) => [type.name.toLowerCase(), type])));
}

/** Case does not count, and the name may start with `::`. */
export function builtinType(name: string): Type | undefined {
  return builtinTypes().get((name.startsWith('::') ? name.slice(2) : name).toLowerCase());
}

export function builtinTypeNames(): string[] {
  return Array.from(builtinTypes().values(), (type) => type.name);
}

export function findType(name: string, resolver: TypeResolver): Type | undefined {
  return builtinType(name) ?? resolver.resolveType(name);
}

export function unknownType(name: string, resolver: TypeResolver, at?: Location): never {
  const hint = didYouMean(name, [...builtinTypeNames(), ...resolver.typeNames()], (candidate) => candidate);
  return raise('unknown-type', `unknown type ${name}`, { hint, at });
}

/** The type that a script names. A faulty alias fails here, and not later when it is printed. */
export function requireType(name: string, resolver: TypeResolver): Type {
  const type = findType(name, resolver) ?? unknownType(name, resolver);
  if (type instanceof AliasType) type.verify();
  else void type.resolved;
  return type;
}
