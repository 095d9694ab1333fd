import { findResourceKind } from '../catalog/kinds.js';
import { raise } from '../diagnostics/error.js';
import type { CatalogLayer } from '../evaluator/catalog-layer.js';
import { DeclaredFunction } from '../evaluator/declared-function.js';
import { canonicalName, type Library, type PuppetFunction } from '../evaluator/namespace.js';
import type { Settings } from '../evaluator/run.js';
import { LIBRARIES, type LibraryName } from '../functions/index.js';
import { findStdlibType, standardTypes, stdlibTypeNames } from '../functions/stdlib/aliases/index.js';
import { findLookupType } from '../lookup/types.js';
import { modulesOf } from '../modules/modules.js';
import { ResourceType, builtinType, defineAlias, type Type, type TypeResolver } from '../types/index.js';
import { declareHostFunction, type HostFunction } from './host-functions.js';

type FunctionTable = ReadonlyMap<string, DeclaredFunction>;

const builtInTables = new Map<LibraryName, FunctionTable>();

/** Built on first use, and shared by all engines. */
function builtInTable(library: LibraryName): FunctionTable {
  let table = builtInTables.get(library);
  if (!table) {
    const entries = Object.values(LIBRARIES[library])
      .flat()
      .flatMap((declaration) => {
        const declared = new DeclaredFunction(declaration, standardTypes);
        return [declaration.name, ...(declaration.aliases ?? [])].map((name) => [name, declared] as const);
      });
    builtInTables.set(library, (table = new Map(entries)));
  }
  return table;
}

/** The host's functions and types, and behind them those of the chosen libraries. */
export class EngineLibrary implements Library, TypeResolver {
  private readonly hostFunctions = new Map<string, DeclaredFunction>();
  private readonly hostTypes = new Map<string, Type>();

  readonly catalogLayer: CatalogLayer;

  constructor(
    private readonly settings: Settings,
    private readonly libraries: readonly LibraryName[],
    functions: readonly HostFunction[],
    types: Readonly<Record<string, string>>,
  ) {
    this.catalogLayer = settings.catalogLayer;
    for (const [name, definition] of Object.entries(types)) {
      if (builtinType(name)) raise('input', `'${name}' is a built-in type`);
      this.hostTypes.set(canonicalName(name), defineAlias(name, definition, undefined, this));
    }
    // The host's mistakes show when the engine is made, not when some script happens to meet them.
    for (const type of this.hostTypes.values()) void type.resolved;
    for (const host of functions) this.hostFunctions.set(canonicalName(host.name), declareHostFunction(host, this));
  }

  findFunction(name: string): PuppetFunction | undefined {
    let found = this.hostFunctions.get(name);
    for (const library of this.libraries) found ??= builtInTable(library).get(name);
    return found ?? modulesOf(this.settings).findFunction(name);
  }

  functionNames(): string[] {
    return [this.hostFunctions, ...this.libraries.map(builtInTable)].flatMap((table) => [...table.keys()]);
  }

  isHostFunction(name: string): boolean {
    return this.hostFunctions.has(name);
  }

  isHostType(name: string): boolean {
    return this.hostTypes.has(name);
  }

  findType(name: string): Type | undefined {
    return (
      this.hostTypes.get(name) ??
      findLookupType(name) ??
      (this.libraries.includes('stdlib') ? findStdlibType(name) : undefined) ??
      modulesOf(this.settings).findAlias(name, this) ??
      (findResourceKind(name, this.settings) && new ResourceType(name))
    );
  }

  resolveType(name: string): Type | undefined {
    return builtinType(name) ?? this.findType(canonicalName(name));
  }

  typeNames(): string[] {
    const own = Array.from(this.hostTypes.values(), ({ name }) => name);
    return this.libraries.includes('stdlib') ? [...own, ...stdlibTypeNames()] : own;
  }
}
