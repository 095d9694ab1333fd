import { raise } from '../../diagnostics/error.js';
import { Hash } from '../../values/hash.js';
import { quote, toText } from '../../values/print.js';
import { SemVerRange } from '../../values/semver-range.js';
import { SemVer } from '../../values/semver.js';
import type { List, Value } from '../../values/value.js';
import { AliasType } from '../alias.js';
import { badArgument, takeArguments } from '../arguments.js';
import type { TypeResolver } from '../registry.js';
import { Type, TypePrinter } from '../type.js';
import { ObjectType } from './object-type.js';
import { printDefinition, printEntries, printIfGiven, printLiteral, type Entry } from './print.js';
import { checkPart } from './schemas.js';

// These identify Puppet's type system. Nothing is fetched from them.
const PCORE_URI = 'http://puppet.com/2016.1/pcore';
export const RUNTIME_AUTHORITY = 'http://puppet.com/2016.1/runtime';

/** A named group of types, which a script reaches as `Set::Member`. It has no instances. */
export class TypeSetType extends Type {
  private checked: Hash | undefined;
  private byName: Map<string, Type> | undefined;

  /** Without `read`, it is the bare `TypeSet`. `resolver` finds the sets that this one refers to. */
  constructor(
    private readonly read?: () => Value,
    private readonly resolver?: TypeResolver,
  ) {
    super();
  }

  get name(): string {
    return 'TypeSet';
  }

  private get definition(): Hash {
    return (this.checked ??= this.read ? checkDefinition(this.read()) : bareDefinition());
  }

  override get resolved(): Type {
    for (const reference of this.section('references').values) if (this.resolver) this.follow(reference as Hash);
    return this;
  }

  private section(key: string): Hash {
    return (this.definition.get(key) ?? Hash.EMPTY) as Hash;
  }

  /** One of its types, or a set that it refers to. Case does not count. */
  find(name: string): Type | undefined {
    const key = name.toLowerCase();
    this.byName ??= new Map(this.section('types').map((own, type) => [toText(own).toLowerCase(), type as Type]));
    return this.byName.get(key) ?? this.findReference(key);
  }

  private findReference(key: string): Type | undefined {
    const references = this.section('references');
    const index = references.keys.findIndex((alias) => toText(alias).toLowerCase() === key);
    return index < 0 ? undefined : this.follow(references.values[index] as Hash);
  }

  private follow(reference: Hash): Type {
    const name = reference.get('name') as string;
    const range = SemVerRange.parse(toText(reference.get('version_range') ?? ''));
    const found = this.resolver?.resolveType(name);
    if (!(found instanceof TypeSetType)) return raise('unknown-type', `unknown TypeSet ${name}`);
    const version = SemVer.from(found.definition.get('version') ?? null);
    if (version && range.contains(version)) return found;
    return raise(
      'evaluation',
      `the TypeSet ${name} has ${version ? `version ${version}` : 'no version'}, but ${range} is wanted`,
    );
  }

  isInstance(): boolean {
    return false;
  }

  accepts(other: Type): boolean {
    return other instanceof TypeSetType && (!this.read || other.fingerprint() === this.fingerprint());
  }

  override access(keys: List): Type {
    const [definition] = takeArguments(this.name, keys, 1, 1);
    if (!(definition instanceof Hash)) return badArgument(this.name, 'a Hash', definition);
    return new TypeSetType(() => definition).resolved;
  }

  override print(printer: TypePrinter): string {
    return this.printWith((name, type) => (printer.style === 'names' ? name : printMember(type)));
  }

  override toString(): string {
    return this.printWith((_, type) => printMember(type));
  }

  private printWith(printType: (name: string, type: Type) => string): string {
    const { definition } = this;
    const printer = new TypePrinter('names');
    const text = (key: string): Entry => [
      key,
      definition.has(key) ? quote(toText(definition.get(key) ?? '')) : undefined,
    ];
    const section = (key: string, print: (name: string, item: Value) => string): Entry => {
      const entries = this.section(key).map((name, item): Entry => [toText(name), print(toText(name), item)]);
      return [key, entries.length > 0 ? printEntries(entries) : undefined];
    };
    const prefixes = new Map([
      ...this.section('references').map((alias, it): Entry => [`${(it as Hash).get('name')}::`, `${alias}::`]),
      [`${toText(definition.get('name') ?? '')}::`, ''],
    ]);
    return `TypeSet[${printEntries([
      ['annotations', printIfGiven(definition.get('annotations'), printer)],
      ...['pcore_uri', 'pcore_version', 'name_authority', 'name', 'version'].map(text),
      section('types', (name, type) => shortenNames(printType(name, type as Type), prefixes)),
      section('references', (_, reference) => printLiteral(reference, printer)),
    ])}]`;
  }
}

function printMember(type: Type): string {
  const printer = new TypePrinter('names');
  if (type instanceof ObjectType) return printDefinition(type, printer, null);
  return printer.print(type instanceof AliasType ? type.definition : type);
}

/** Within a set, types go by the names that it uses for them. Strings are left alone. */
function shortenNames(text: string, prefixes: ReadonlyMap<string, string | undefined>): string {
  return text.replace(/'(?:\\[^]|[^'\\])*'|"(?:\\[^]|[^"\\])*"|(?:\w+::)+|\w+/g, (word) => prefixes.get(word) ?? word);
}

function bareDefinition(): Hash {
  return Hash.ofDistinct(
    ['pcore_uri', 'pcore_version', 'name_authority', 'name', 'version'],
    [PCORE_URI, '1.0.0', RUNTIME_AUTHORITY, 'DefaultTypeSet', '0.0.0'],
  );
}

function checkDefinition(written: Value): Hash {
  const definition = checkPart('type set', written, 'the definition of a TypeSet');
  if (!SemVerRange.parse('1.x').contains(definition.get('pcore_version') ?? null)) {
    raise('evaluation', "the pcore_version of a TypeSet must be a version such as '1.0.0', and below 2.0.0");
  }
  if (!SemVer.from(definition.get('version') ?? '0.0.0')) {
    raise('evaluation', "the version of a TypeSet must be a semantic version such as '1.0.0'");
  }
  const types = (definition.get('types') ?? Hash.EMPTY) as Hash;
  for (const [alias, reference] of ((definition.get('references') ?? Hash.EMPTY) as Hash).entries()) {
    checkPart('reference', reference, `the reference ${toText(alias)}`);
    if (types.has(alias)) raise('evaluation', `a TypeSet has both a type and a reference named ${toText(alias)}`);
  }
  return definition;
}

/** `Set::Member` or `Set::Reference::Member`. `findSet` is asked about each start of the name. */
export function findInTypeSet(name: string, findSet: (name: string) => Type | undefined): Type | undefined {
  const segments = name.split('::');
  let found: Type | undefined;
  for (let index = 1; index < segments.length; index++) {
    const set = found ?? findSet(segments.slice(0, index).join('::'));
    found = set instanceof TypeSetType ? set.find(segments[index]) : undefined;
  }
  return found;
}
