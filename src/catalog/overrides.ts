import { raise } from '../diagnostics/error.js';
import type { Location } from '../diagnostics/source.js';
import { equalsByCase } from '../values/equality.js';
import { flatten } from '../values/lists.js';
import type { Value } from '../values/value.js';
import type { Compilation } from './compilation.js';
import { checkAttribute } from './declare.js';
import type { Reference } from './references.js';
import type { Resource, Setting } from './resource.js';
import type { Scope } from './scope.js';

/** `File['/etc/motd'] { … }`, or a collector's attributes for one resource. */
export interface Override {
  readonly target: Reference;
  readonly settings: readonly Setting[];
  readonly scope: Scope;
  readonly at: Location;
  /** A collector may change anything. Others may only add, unless they are in a subclass. */
  readonly isForced: boolean;
}

/** An override of a resource that is not declared yet waits until the end. */
export function addOverride(override: Override, compilation: Compilation): void {
  const resource = compilation.resources.find(override.target);
  if (resource) applyOverride(override, resource, compilation);
  else compilation.overrides.push(override);
}

export function applyOverride(override: Override, resource: Resource, { run }: Compilation): void {
  const { scope, at, isForced } = override;
  const owner = resource.scope ?? scope;
  const related = resource.at && { message: 'it is declared here', at: resource.at };
  if (!isForced && scope.container !== owner.container && !scope.inheritsFrom(owner)) {
    raise('evaluation', `only the class that declares ${resource.ref}, or one that inherits from it, can override it`, {
      at,
      related,
      hint: 'a collector can override from anywhere',
    });
  }
  if (resource.isEvaluated) {
    const message = `${resource.ref} cannot be overridden, since its body has already run`;
    if (run.settings.strict) raise('evaluation', message, { at, related });
    run.warnOnce(message);
  }
  const defaults = owner.defaultsFor(resource.type);
  const isDefault = (name: string, value: Value): boolean => {
    const standard = defaults?.get(name);
    return standard !== undefined && equalsByCase(standard.value, value);
  };
  for (const setting of override.settings) {
    const { name, value } = setting;
    checkAttribute(resource, setting, run);
    const current = resource.settings.get(name);
    if (current && isDefault(name, value)) continue;
    const replacesDefault = current?.scope.container === scope.container && isDefault(name, current?.value ?? null);
    if (current && !isForced && !replacesDefault && !scope.inheritsFrom(current.scope)) {
      raise('evaluation', `${resource.ref} already has a value for '${name}'`, {
        at: setting.at ?? at,
        related: current.at && { message: 'it is set here', at: current.at },
        hint: 'only a collector or an inheriting class can change an attribute',
      });
    }
    resource.set(
      current && setting.appends
        ? { name, value: flatten([current.value, value]), scope: setting.scope, at: setting.at }
        : setting,
    );
  }
}
