import type { Frame, Variables } from '../evaluator/frame.js';
import type { Value } from '../values/value.js';
import type { Container } from './container.js';
import type { Resource, Setting } from './resource.js';

/** Top scope, or the inside of one class, defined resource or node. It is what its frame sees beyond its own slots. */
export class Scope implements Variables {
  /** `$title`, `$module_name`, metaparameters: variables that the body does not declare. */
  readonly implicit = new Map<string, Value>();
  /** Resource defaults by type, and then by attribute. */
  defaults: Map<string, Map<string, Setting>> | undefined = undefined;
  readonly frame: Frame;
  /** The nearest node scope or top scope, which may be this one. Unqualified names are looked for there last. */
  readonly global: Scope;
  /** What the scopes inside see of this one. While a lambda declares a class, that includes the lambda's variables. */
  visible: Variables;
  /** Where variables come from that this scope does not have. */
  readonly outer: Scope | undefined;

  constructor(
    readonly resource: Resource,
    /** Undefined for top scope. */
    readonly container: Container | undefined,
    /** The inherited class's scope, or else the one that declared this. Resource defaults come from there. */
    readonly parent: Scope | undefined,
    readonly inherited: Scope | undefined,
    frameFor: (scope: Scope) => Frame,
  ) {
    this.global = parent && resource.type !== 'Node' ? parent.global : this;
    this.outer = inherited ?? parent?.global;
    this.visible = this.frame = frameFor(this);
  }

  hasSet(name: string): boolean {
    return this.implicit.has(name);
  }

  lookup(name: string): Value | undefined {
    const value = this.implicit.get(name);
    return value !== undefined ? value : this.outer?.visible.lookup(name);
  }

  names(): string[] {
    return [...this.implicit.keys(), ...(this.outer?.visible.names() ?? [])];
  }

  /** `$class::name`: a variable of this class or of one that it inherits from. */
  ownVariable(name: string): Value | undefined {
    const slot = this.frame.unit.root.slots.get(name);
    let value = slot === undefined ? undefined : this.frame.slots[slot];
    if (value === undefined) value = this.implicit.get(name);
    return value !== undefined ? value : this.inherited?.ownVariable(name);
  }

  /** The defaults in force here for a type. The nearest scope's win. */
  defaultsFor(type: string): ReadonlyMap<string, Setting> | undefined {
    let found = this.defaults?.get(type);
    for (let scope = this.parent; scope; scope = scope.parent) {
      const outer = scope.defaults?.get(type);
      if (outer) found = found ? new Map([...outer, ...found]) : outer;
    }
    return found;
  }

  inheritsFrom({ container }: Scope): boolean {
    for (let scope = this.inherited; scope; scope = scope.inherited) if (scope.container === container) return true;
    return false;
  }
}
