import { findLookupType } from '../../../lookup/types.js';
import { builtinType, builtinTypeNames, defineAlias, type Type, type TypeResolver } from '../../../types/index.js';
import { addressAliases } from './addresses.js';
import { compatibilityAliases } from './compatibility.js';
import type { AliasDeclaration } from './declaration.js';
import { networkAliases } from './network.js';
import { systemAliases } from './system.js';

export type { AliasDeclaration };

export function stdlibAliases(): AliasDeclaration[] {
  return [...systemAliases(), ...networkAliases(), ...addressAliases(), ...compatibilityAliases()];
}

let aliases: Map<string, Type> | undefined;

function aliasTypes(): Map<string, Type> {
  return (aliases ??= new Map(
    stdlibAliases().map(({ name, definition }) => [
      name.toLowerCase(),
      defineAlias(name, definition, undefined, standardTypes),
    ]),
  ));
}

/** `name` is in lower case, without a leading `::`. */
export function findStdlibType(name: string): Type | undefined {
  return name.startsWith('stdlib::') ? aliasTypes().get(name) : undefined;
}

export function stdlibTypeNames(): string[] {
  return Array.from(aliasTypes().values(), (type) => type.name);
}

/** The built-in types and `Stdlib::*`, whatever a script defines. */
export const standardTypes: TypeResolver = {
  resolveType: (name) => builtinType(name) ?? findStdlibType(name.toLowerCase()) ?? findLookupType(name.toLowerCase()),
  typeNames: () => [...builtinTypeNames(), ...stdlibTypeNames()],
};
