import { quote } from '../values/print.js';
import { DEFAULT, type List, type Value } from '../values/value.js';
import { badArgument, takeArguments } from './arguments.js';
import { Type } from './type.js';

class AnyType extends Type {
  get name(): string {
    return 'Any';
  }

  isInstance(): boolean {
    return true;
  }

  accepts(): boolean {
    return true;
  }
}

class UnitType extends AnyType {
  override get name(): string {
    return 'Unit';
  }

  override flowsInto(): boolean {
    return true;
  }
}

/** A type with one instance. */
class SingletonType extends Type {
  constructor(
    readonly name: string,
    private readonly instance: Value,
  ) {
    super();
  }

  isInstance(value: Value): boolean {
    return value === this.instance;
  }

  accepts(other: Type): boolean {
    return other === this;
  }
}

export class BooleanType extends Type {
  constructor(readonly value?: boolean) {
    super();
  }

  get name(): string {
    return 'Boolean';
  }

  isInstance(value: Value): boolean {
    return typeof value === 'boolean' && (this.value === undefined || value === this.value);
  }

  accepts(other: Type): boolean {
    return other instanceof BooleanType && (this.value === undefined || other.value === this.value);
  }

  override parameters(): string[] {
    return this.value === undefined ? [] : [String(this.value)];
  }

  override generalize(): Type {
    return BOOLEAN;
  }

  override access(keys: List): Type {
    const [value] = takeArguments(this.name, keys, 1, 1);
    return typeof value === 'boolean' ? new BooleanType(value) : badArgument(this.name, 'true or false', value);
  }
}

/** A name that is no known type. Nothing is an instance of it. */
export class TypeReference extends Type {
  /** `complain` raises the error that says why the name is unknown. */
  constructor(
    readonly text?: string,
    readonly complain?: () => never,
  ) {
    super();
  }

  get name(): string {
    return 'TypeReference';
  }

  isInstance(): boolean {
    return false;
  }

  accepts(other: Type): boolean {
    return other instanceof TypeReference && other.text === this.text;
  }

  override parameters(): string[] {
    return this.text === undefined ? [] : [quote(this.text)];
  }

  override access(keys: List): Type {
    const [text] = takeArguments(this.name, keys, 1, 1);
    return typeof text === 'string' ? new TypeReference(text) : badArgument(this.name, 'a string', text);
  }
}

/** A class of Puppet's own implementation language. It can be named and compared, but has no instances here. */
export class RuntimeType extends Type {
  constructor(
    readonly runtime?: string,
    readonly className?: string,
  ) {
    super();
  }

  get name(): string {
    return 'Runtime';
  }

  isInstance(): boolean {
    return false;
  }

  accepts(other: Type): boolean {
    if (!(other instanceof RuntimeType)) return false;
    if (this.runtime === undefined) return true;
    return other.runtime === this.runtime && (this.className === undefined || other.className === this.className);
  }

  override parameters(): string[] {
    if (this.runtime === undefined) return [];
    return this.className === undefined ? [this.runtime] : [this.runtime, quote(this.className)];
  }

  override access(keys: List): Type {
    const [runtime, className] = takeArguments(this.name, keys, 2, 2).map((key) =>
      typeof key === 'string' ? key : badArgument(this.name, 'a string', key),
    );
    return new RuntimeType(runtime, className);
  }
}

export const ANY: Type = new AnyType();
/** The element type of an empty collection. It fits every type, and every type fits it. */
export const UNIT: Type = new UnitType();
export const UNDEF: Type = new SingletonType('Undef', null);
export const DEFAULT_TYPE: Type = new SingletonType('Default', DEFAULT);
export const BOOLEAN = new BooleanType();
