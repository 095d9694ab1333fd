import { PoppetError, raise } from '../../diagnostics/error.js';
import type { Location } from '../../diagnostics/source.js';
import { spend } from '../../values/budget.js';
import { Hash } from '../../values/hash.js';
import type { List, Value } from '../../values/value.js';
import { badArgument, takeArguments } from '../arguments.js';
import { TypeReference } from '../basic.js';
import { Type, type TypePrinter } from '../type.js';
import { ObjectValue } from './instance.js';
import { layOut, type Layout } from './layout.js';
import { ParameterizedObjectType, parameterize, typeOfInstance } from './parameterized.js';
import { printDefinition } from './print.js';
import { checkPart } from './schemas.js';

/** The bare `Object`. As in Puppet, types are its instances too. */
export class AnyObjectType extends Type {
  get name(): string {
    return 'Object';
  }

  isInstance(value: Value): boolean {
    return value instanceof ObjectValue || value instanceof Type;
  }

  accepts(other: Type): boolean {
    return other instanceof AnyObjectType || objectTypeOf(other) !== undefined;
  }

  override typeOf(value: ObjectValue): Type {
    return typeOfInstance(value);
  }

  override access(keys: List): Type {
    const [definition] = takeArguments(this.name, keys, 1, 1);
    if (!(definition instanceof Hash)) return badArgument(this.name, 'a Hash', definition);
    return definition.size === 0 ? this : new ObjectType(undefined, () => definition).resolved;
  }

  override print(printer: TypePrinter): string {
    return printer.style === 'definitions' ? this.toString() : this.name;
  }

  override toString(): string {
    return 'Object[{}]';
  }
}

/** The Object type itself, without any type parameters. */
export function objectTypeOf(type: Type): ObjectType | undefined {
  if (type instanceof ParameterizedObjectType) return type.base;
  return type instanceof ObjectType ? type : undefined;
}

/** While a definition is being read, the types that it mentions are not checked, since they may lead back to it. */
let openDefinitions = 0;

/** The body of a function that an Object type declares. Only built-in types have them. */
export type Method = (instance: ObjectValue) => Value;

/** `Object[{…}]`. Its definition is read in steps, each on first use, so that it may refer to itself. */
export class ObjectType extends Type {
  private written: Hash | undefined;
  private ancestor: ObjectType | null | undefined;
  private checked: Layout | undefined;
  private readonly openSteps = new Set<string>();

  /** `declaredName` is the name in `type Name = …`, which wins over a `name` entry. */
  constructor(
    private readonly declaredName: string | undefined,
    private readonly read: () => Value,
    private readonly location?: Location,
    readonly methods?: ReadonlyMap<string, Method>,
  ) {
    super();
  }

  /** Undefined for an anonymous type. */
  get ownName(): string | undefined {
    return this.declaredName ?? (this.definition.get('name') as string | undefined);
  }

  get name(): string {
    return this.ownName ?? 'Object';
  }

  /** The hash between the brackets. */
  get definition(): Hash {
    return (this.written ??= this.step('is needed for its own definition', () => this.readDefinition()));
  }

  /** Null when there is none, or when it is not an Object type. */
  get parent(): ObjectType | null {
    if (this.ancestor === undefined) this.ancestor = this.step('inherits from itself', () => this.findParent());
    return this.ancestor;
  }

  get layout(): Layout {
    return (this.checked ??= this.step('is needed to check its own members', () =>
      layOut(this.name, this.definition, this.parent?.layout),
    ));
  }

  override get resolved(): this {
    if (openDefinitions === 0) void this.layout;
    return this;
  }

  private step<T>(circularity: string, task: () => T): T {
    const name = this.declaredName ?? 'Object';
    if (this.openSteps.has(circularity)) raise('evaluation', `the type ${name} ${circularity}`);
    this.openSteps.add(circularity);
    openDefinitions++;
    try {
      return task();
    } catch (thrown) {
      throw thrown instanceof PoppetError && this.location ? thrown.locate(this.location) : thrown;
    } finally {
      openDefinitions--;
      this.openSteps.delete(circularity);
    }
  }

  private readDefinition(): Hash {
    return checkPart('object', this.read(), `the definition of ${this.declaredName ?? 'an Object type'}`);
  }

  private findParent(): ObjectType | null {
    const declared = (this.definition.get('parent') as Type | undefined)?.resolved;
    if (declared instanceof TypeReference) {
      declared.complain?.();
      raise('unknown-type', `unknown type ${declared.text}, the parent of ${this.name}`);
    }
    const parent = (declared && objectTypeOf(declared)) ?? null;
    // Following the line to its end finds a circle.
    void parent?.parent;
    return parent;
  }

  isInstance(value: Value): boolean {
    return value instanceof ObjectValue && this.accepts(value.type);
  }

  accepts(other: Type): boolean {
    for (let type = objectTypeOf(other) ?? null; type; type = type.parent) {
      if (type === this || type.fingerprint() === this.fingerprint()) return true;
      spend(1);
    }
    return false;
  }

  override access(keys: List): Type {
    return parameterize(this, keys);
  }

  override print(printer: TypePrinter): string {
    if (printer.style === 'definitions') return this.toString();
    if (printer.style === 'identity' && this.declaredName === undefined) return printDefinition(this, printer);
    return this.name;
  }

  override toString(): string {
    return printDefinition(this);
  }
}
