import { METAPARAMETERS } from '../catalog/description.js';
import { referenceText, referenceTo } from '../catalog/references.js';
import { messageOf, raise } from '../diagnostics/error.js';
import type { Location } from '../diagnostics/source.js';
import { deferredCall } from '../types/index.js';
import { Hash } from '../values/hash.js';
import { Sensitive } from '../values/sensitive.js';
import { toJavaScript } from '../values/to-javascript.js';
import { isList, type Value } from '../values/value.js';
import { attributeValue, takesAlternatives } from './attribute-values.js';
import { immediate } from './hooks.js';
import type { ManagedResource } from './provider.js';
import type { Attributes, Parameter, Property, ResourceType } from './resource-type.js';
import { Secrets } from './secrets.js';

/** These ask for something that is not done here, so ignoring them would be wrong. */
const UNSUPPORTED_METAPARAMETERS = ['schedule', 'audit'];

const NOOP: Parameter = { kind: 'boolean' };

export function holdsDeferred(value: Value): boolean {
  if (value instanceof Sensitive) return holdsDeferred(value.unwrap());
  if (isList(value) || value instanceof Hash) return (isList(value) ? value : value.values).some(holdsDeferred);
  return deferredCall(value) !== undefined;
}

/** A resource of a known type, with its attributes checked. */
export class Instance {
  readonly resource: ManagedResource;
  readonly secrets = new Secrets();
  /** For a property that was given several values, all of them. The first is among the attributes. */
  readonly alternatives = new Map<string, readonly unknown[]>();
  /** The Deferred attributes, which are checked only when the resource's turn comes. */
  readonly deferred = new Map<string, Value>();
  /** The attributes that were given, and so may need a provider's features. */
  readonly given: readonly string[];
  readonly ref: string;
  providerName: string | undefined;
  noop: boolean | undefined;

  constructor(
    readonly type: ResourceType,
    title: string,
    parameters: ReadonlyMap<string, Value>,
    private readonly metaparameters: ReadonlyMap<string, Parameter>,
    readonly at: Location | undefined,
  ) {
    this.ref = referenceText(referenceTo(type.name, title));
    this.resource = { ref: this.ref, title, attributes: {}, sensitive: this.secrets.attributes, current: undefined };
    this.given = [...parameters.keys()];
    const implied = type.namevars.length === 1 ? type.namevars[0] : 'name';
    if (!parameters.has(implied) && type.namevars.includes(implied)) this.set(implied, title);
    for (const [name, value] of parameters) {
      if (holdsDeferred(value)) this.deferred.set(name, value);
      else this.set(name, value);
    }
    if (this.deferred.size === 0) this.complete();
  }

  get attributes(): Attributes {
    return this.resource.attributes;
  }

  /** What tells it from the others of its type. */
  get identity(): string {
    return identityOf(this.type, this.attributes);
  }

  set(name: string, given: Value): void {
    const property = this.type.properties.get(name);
    const declared = property ?? this.type.parameters.get(name) ?? this.metaparameters.get(name);
    const value = this.secrets.reveal(name, given, property?.sensitive ?? false);
    if (value === null) return;
    if (name === 'provider') this.providerName = String(value);
    else if (name === 'noop') this.noop = this.checked(name, NOOP, value) as boolean;
    else if (declared) this.store(name, declared, toJavaScript(value));
    else if (!METAPARAMETERS.has(name) || UNSUPPORTED_METAPARAMETERS.includes(name)) {
      raise('unsupported', `${this.ref} has the attribute '${name}', which cannot be applied yet`, { at: this.at });
    }
  }

  /** Adds the defaults, and checks the whole. */
  complete(): void {
    const { attributes, type } = this;
    const given = { ...attributes };
    for (const [name, declared] of [...type.parameters, ...type.properties, ...this.metaparameters]) {
      if (Object.hasOwn(attributes, name)) continue;
      const standard = this.defaultOf(name, declared, given);
      if (standard !== undefined) this.store(name, declared, standard);
      else if (declared.required) this.invalid(`needs a value for '${name}'`);
    }
    try {
      immediate('validate', type.definition.validate?.(attributes));
    } catch (cause) {
      this.invalid(`is not valid: ${messageOf(cause)}`);
    }
  }

  private defaultOf(name: string, { default: standard }: Parameter, given: Attributes): unknown {
    try {
      return typeof standard === 'function' ? immediate('a default', standard(given)) : standard;
    } catch (cause) {
      return this.invalid(`has no default for '${name}': ${messageOf(cause)}`);
    }
  }

  private store(name: string, declared: Property, given: unknown): void {
    let value = this.checked(name, declared, given);
    if (this.type.properties.has(name) && takesAlternatives(declared) && Array.isArray(given)) {
      const choices = value as unknown[];
      this.alternatives.set(name, choices);
      value = choices[0];
    }
    if (value !== undefined) this.attributes[name] = value;
  }

  private checked(name: string, declared: Parameter, given: unknown): unknown {
    try {
      return attributeValue(declared, this.type.properties.has(name), given);
    } catch (cause) {
      const reason = this.secrets.attributes.has(name) ? 'is not valid' : messageOf(cause);
      return this.invalid(`attribute '${name}' ${reason}`);
    }
  }

  private invalid(problem: string): never {
    return raise('evaluation', this.secrets.scrub(`${this.ref} ${problem}`), { at: this.at });
  }
}

export function identityOf({ namevars }: ResourceType, attributes: Attributes): string {
  return namevars.map((name) => String(attributes[name] ?? '')).join('\0');
}
