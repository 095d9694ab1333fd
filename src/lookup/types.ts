import { RICH_DATA, Type, builtinType, defineAlias, type TypeResolver } from '../types/index.js';
import type { Value } from '../values/value.js';
import { LookupContext } from './context.js';

export const BUILT_IN_TYPES: TypeResolver = {
  resolveType: (name) => builtinType(name) ?? findLookupType(name.toLowerCase()),
  typeNames: () => [],
};

class LookupContextType extends Type {
  get name(): string {
    return 'Puppet::LookupContext';
  }

  isInstance(value: Value): boolean {
    return value instanceof LookupContext;
  }

  accepts(other: Type): boolean {
    return other instanceof LookupContextType;
  }
}

let lookupTypes: Map<string, Type> | undefined;

/** The types in which a backend declares its parameters and result. The name is in lower case. */
export function findLookupType(name: string): Type | undefined {
  if (!name.startsWith('puppet::lookup')) return undefined;
  lookupTypes ??= new Map(
    [
      new LookupContextType(),
      defineAlias('Puppet::LookupKey', 'Variant[String, Numeric]', undefined, BUILT_IN_TYPES),
      defineAlias('Puppet::LookupValue', RICH_DATA.name, undefined, BUILT_IN_TYPES),
    ].map((type) => [type.name.toLowerCase(), type]),
  );
  return lookupTypes.get(name);
}
