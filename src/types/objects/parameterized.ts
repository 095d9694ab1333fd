import { raise } from '../../diagnostics/error.js';
import { equals } from '../../values/equality.js';
import { Hash } from '../../values/hash.js';
import { flatten } from '../../values/lists.js';
import { preview } from '../../values/print.js';
import { DEFAULT, RichValue, type List, type Value } from '../../values/value.js';
import { assertInstance } from '../mismatch.js';
import { Type, type Comparison, type TypePrinter } from '../type.js';
import { ObjectValue } from './instance.js';
import type { ObjectType } from './object-type.js';
import { printLiteral } from './print.js';

/** With more parameters than this, they are printed by name. */
const MOST_POSITIONAL = 2;

function admits(parameter: Value, value: Value): boolean {
  if (parameter === DEFAULT) return true;
  return parameter instanceof RichValue && parameter.matches ? parameter.matches(value) : equals(parameter, value);
}

/** `Error['kind']`: each parameter must match the attribute of the same name, as a `case` option would. */
export class ParameterizedObjectType extends Type {
  /** `given` has a value for each type parameter, by name. `default` leaves one open. */
  constructor(
    readonly base: ObjectType,
    private readonly given: Hash,
  ) {
    super();
  }

  get name(): string {
    return this.base.name;
  }

  isInstance(value: Value): boolean {
    if (!(value instanceof ObjectValue) || !this.base.isInstance(value)) return false;
    const { keys, values } = this.given;
    return keys.every((name, index) => admits(values[index], value.attribute(name as string) ?? null));
  }

  accepts(other: Type, comparison: Comparison): boolean {
    if (!(other instanceof ParameterizedObjectType) || !this.base.accepts(other)) return false;
    return this.given.entries().every(([name, mine]) => {
      const theirs = other.given.get(name) ?? null;
      if (admits(mine, theirs)) return true;
      return mine instanceof Type && theirs instanceof Type && comparison.assignable(mine, theirs);
    });
  }

  override parameters(printer: TypePrinter): string[] {
    const { given } = this;
    const isSet = (value: Value): boolean => value !== DEFAULT;
    const shown =
      given.size > MOST_POSITIONAL
        ? [given.filter((_, value) => isSet(value))]
        : given.values.filter((_, index) => given.values.slice(index).some(isSet));
    return shown.map((value) => printLiteral(value, printer));
  }

  override generalize(): Type {
    return this.base;
  }

  override access(): Value {
    return raise('type-mismatch', `${this} has its parameters already`);
  }
}

/** `base[keys]`, with the parameters in order or in one hash. */
export function parameterize(base: ObjectType, keys: List): Type {
  const { typeParameters } = base.layout;
  if (typeParameters.length === 0) raise('type-mismatch', `${base.name} takes no parameters`);
  const names = typeParameters.map(({ name }) => name);
  const found = flatten(keys);
  const [first] = found;
  const isNamed = found.length === 1 && first instanceof Hash && !typeParameters[0].type.isInstance(first);
  const unknown = isNamed ? first.keys.find((key) => !names.includes(key as string)) : undefined;
  if (unknown !== undefined) raise('type-mismatch', `${base.name} has no type parameter ${preview(unknown)}`);
  const values = typeParameters.map(({ name, type, label }, index) => {
    const value: Value | undefined = isNamed ? first.get(name) : found[index];
    if (value === undefined || value === DEFAULT) return DEFAULT;
    if (value !== null) assertInstance(type, value, label);
    return value;
  });
  if (values.every((value) => value === DEFAULT)) {
    raise('type-mismatch', `${base.name}[] needs a parameter other than default`);
  }
  return new ParameterizedObjectType(base, Hash.ofDistinct(names, values));
}

/** The inferred type, which takes its parameters from the instance's attributes. */
export function typeOfInstance(instance: ObjectValue): Type {
  const names = instance.type.layout.typeParameters.map(({ name }) => name);
  if (names.length === 0) return instance.type;
  const values = names.map((name) => instance.attribute(name) ?? null);
  return new ParameterizedObjectType(instance.type, Hash.ofDistinct(names, values));
}
