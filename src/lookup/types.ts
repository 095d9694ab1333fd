import { AliasType, NUMERIC, RICH_DATA, STRING, Type, VariantType } from '../types/index.js';
import type { Value } from '../values/value.js';
import { LookupContext } from './context.js';

/** Like `Data`, it prints as its name alone. */
class OpaqueAlias extends AliasType {
  override print(): string {
    return this.name;
  }
}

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
      new OpaqueAlias('Puppet::LookupKey', () => new VariantType([STRING, NUMERIC])),
      new OpaqueAlias('Puppet::LookupValue', () => RICH_DATA),
    ].map((type) => [type.name.toLowerCase(), type]),
  );
  return lookupTypes.get(name);
}
