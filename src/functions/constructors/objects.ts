import { raise } from '../../diagnostics/error.js';
import { counted } from '../../diagnostics/wording.js';
import {
  ObjectValue,
  StructMember,
  StructType,
  assertInstance,
  objectTypeOf,
  type Member,
  type ObjectType,
  type Type,
} from '../../types/index.js';
import { Hash } from '../../values/hash.js';
import type { List, Value } from '../../values/value.js';
import type { Constructor } from './constructor.js';

/** Makes instances from one hash of attributes, or from their values in order, the required ones first. */
class ObjectConstructor implements Constructor {
  private readonly named: StructType;
  private readonly positional: readonly Member[];
  private readonly required: number;
  /** The first arguments under test. An attribute of type `Init[T]` asks about the same value again. */
  private readonly testing = new Set<Value>();

  constructor(private readonly type: ObjectType) {
    const { stored } = type.layout;
    const required = stored.filter(({ value }) => value === undefined);
    this.required = required.length;
    this.positional = [...required, ...stored.filter(({ value }) => value !== undefined)];
    this.named = new StructType(
      stored.map(({ name, type, value }) => new StructMember(name, type, value === undefined ? undefined : true)),
    );
  }

  takes(args: List): boolean {
    const [first] = args;
    if (this.testing.has(first)) return false;
    this.testing.add(first);
    try {
      return (
        (args.length === 1 && (this.type.isInstance(first) || this.named.isInstance(first))) || this.fitsInOrder(args)
      );
    } finally {
      this.testing.delete(first);
    }
  }

  parameterLists(count: number): Type[][] {
    const lists: Type[][] = count === 1 ? [[this.named]] : [];
    if (count < this.required || count > this.positional.length) return lists;
    return [...lists, this.positional.slice(0, count).map(({ type }) => type)];
  }

  invoke(args: List): Value {
    const { type, positional } = this;
    if (type.ownName === undefined) raise('evaluation', 'an Object type needs a name before it can have instances');
    const [first] = args;
    if (args.length === 1 && type.isInstance(first)) return first;
    if (args.length === 1 && first instanceof Hash && (this.named.isInstance(first) || !this.fitsInOrder(args))) {
      return this.fromHash(first);
    }
    if (!this.fitsInOrder(args)) this.complain(args);
    return this.fill(Hash.from(args.map((value, index) => [positional[index].name, value])));
  }

  fromHash(given: Value): ObjectValue {
    assertInstance(this.named, given, `${this.type.name}()`);
    return this.fill(given as Hash);
  }

  private fitsInOrder(args: List): boolean {
    const { positional } = this;
    if (args.length < this.required || args.length > positional.length) return false;
    return args.every((value, index) => positional[index].type.isInstance(value));
  }

  private complain(args: List): never {
    const { type, positional, required } = this;
    positional.slice(0, args.length).forEach((it, index) => assertInstance(it.type, args[index], it.label));
    const wanted = `${required < positional.length ? `${required} to ` : ''}${counted(positional.length, 'argument')}`;
    const names = positional.map(({ name }) => name).join(', ');
    return raise('type-mismatch', `${type.name}() takes ${wanted}, got ${args.length}`, {
      hint: names === '' ? undefined : `give ${names} in that order, or in one hash`,
    });
  }

  private fill(given: Hash): ObjectValue {
    const { stored } = this.type.layout;
    const names = stored.map(({ name }) => name);
    const values = stored.map(({ name, value }) => (given.has(name) ? given.get(name) : value) ?? null);
    return new ObjectValue(this.type, Hash.ofDistinct(names, values));
  }
}

const constructors = new WeakMap<ObjectType, ObjectConstructor>();

function constructorFor(type: ObjectType): ObjectConstructor {
  const constructor = constructors.get(type) ?? new ObjectConstructor(type);
  constructors.set(type, constructor);
  return constructor;
}

export function objectConstructor(type: Type): Constructor | undefined {
  const base = objectTypeOf(type);
  return base && constructorFor(base);
}

/** Raises unless `attributes` is a hash that fits the type. */
export function instantiate(type: ObjectType, attributes: Value): ObjectValue {
  return constructorFor(type).fromHash(attributes);
}
