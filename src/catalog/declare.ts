import { messageOf, raise, type ErrorCode } from '../diagnostics/error.js';
import type { Location } from '../diagnostics/source.js';
import { didYouMean } from '../diagnostics/suggest.js';
import type { Variables } from '../evaluator/frame.js';
import { canonicalName } from '../evaluator/namespace.js';
import type { Run } from '../evaluator/run.js';
import type { StoredResource } from '../evaluator/store.js';
import { modulesOf } from '../modules/modules.js';
import { DATA } from '../types/index.js';
import { addTo, mapped } from '../values/arrays.js';
import { toJavaScript } from '../values/to-javascript.js';
import { spend } from '../values/budget.js';
import type { Compilation } from './compilation.js';
import { Container } from './container.js';
import { METAPARAMETERS } from './description.js';
import { evaluateContainer } from './evaluate.js';
import {
  describedTypeNames,
  findClass,
  findKind,
  hasAttribute,
  hostResourceTypes,
  type ResourceKind,
} from './kinds.js';
import { classReference } from './references.js';
import { Resource, type ResourceForm, type Setting } from './resource.js';
import type { Scope } from './scope.js';

/** Where and how resources are declared. */
export interface Declaration {
  readonly compilation: Compilation;
  readonly scope: Scope;
  readonly at: Location;
  readonly form: ResourceForm;
  /** The variables there. A class that it declares may see those of a lambda or function. */
  readonly variables?: Variables | undefined;
  readonly importedFrom?: StoredResource;
}

export function requireKind(name: string, run: Run, code: ErrorCode = 'unknown-type'): ResourceKind {
  const kind = findKind(name, run);
  if (kind) return kind;
  const hint = findClass(name, run)
    ? `that is a class: write include ${name}, or class { '${name}': … }`
    : (didYouMean(name, [...describedTypeNames(run.settings), ...run.namespace.containers.keys()]) ??
      autoloadHint(name, run));
  return raise(code, `unknown resource type '${name}'`, { hint });
}

function requireClass(name: string, run: Run): Container {
  return (
    findClass(name, run) ??
    raise('evaluation', `unknown class '${name}'`, {
      hint: didYouMean(name, run.namespace.containers.keys()) ?? autoloadHint(name, run),
    })
  );
}

function autoloadHint(name: string, { settings }: Run): string | undefined {
  const [moduleName, ...inner] = name.split('::');
  const { folders } = modulesOf(settings);
  const folder = folders.get(moduleName);
  if (folder !== undefined) return `it would be in ${folder}/manifests/${inner.join('/') || 'init'}.pp`;
  const near = didYouMean(moduleName, folders.keys(), (module) => `the module '${module}'`);
  return near ?? `there is no module '${moduleName}' on the module path`;
}

export function checkAttribute({ kind, ref }: Resource, { name, value, at }: Setting, { settings }: Run): void {
  if (!hasAttribute(kind, name)) {
    if (settings.cache.get(hostResourceTypes).some(({ metaparameters }) => metaparameters?.includes(name))) return;
    const hint = didYouMean(name, [...(kind.attributes ?? []), ...METAPARAMETERS]);
    raise('evaluation', `${ref} has no ${kind instanceof Container ? 'parameter' : 'attribute'} '${name}'`, {
      at,
      hint,
    });
  }
  if (!kind.description?.checkValue || value === null || !DATA.isInstance(value)) return;
  const given = toJavaScript(value);
  try {
    kind.description.checkValue(name, given);
  } catch (cause) {
    raise('evaluation', `${ref} attribute '${name}' ${messageOf(cause)}`, { at, cause });
  }
}

/** Adds a resource to the catalog. Defaults count as they stand now; later ones do not reach it. */
export function declareResource(
  kind: ResourceKind,
  title: string,
  settings: readonly Setting[],
  { compilation, scope, at, form, importedFrom }: Declaration,
): Resource {
  const resource = new Resource(kind, title, scope, at, form);
  resource.importedFrom = importedFrom;
  for (let index = 0; index < settings.length; index++) setChecked(resource, settings[index], compilation.run);
  const defaults = scope.defaultsFor(resource.type);
  if (defaults) addDefaults(resource, defaults, compilation.run);
  spend(resource.settings.size + 1);
  const isClass = resource.type === 'Class';
  if (!isClass && resource.get('stage'))
    raise('evaluation', `only a class can have a stage, and ${resource.ref} is none`);
  if (isClass || resource.type === 'Node') compilation.tags.addAll(resource.tags.list);
  compilation.resources.add(resource);
  // A class goes into its stage when it runs.
  if (!isClass && resource.type !== 'Stage') compilation.addEdge(scope.resource, resource);
  if (kind instanceof Container) addTo(compilation.unevaluated, resource);
  return resource;
}

function setChecked(resource: Resource, setting: Setting, run: Run): void {
  checkAttribute(resource, setting, run);
  resource.set(setting);
}

function addDefaults(resource: Resource, defaults: ReadonlyMap<string, Setting>, run: Run): void {
  for (const setting of defaults.values()) if (!resource.settings.has(setting.name)) setChecked(resource, setting, run);
}

/** Declares a class, after the classes that it inherits from, without running it. */
function addClass(
  name: string,
  settings: readonly Setting[],
  declaration: Declaration,
  heirs: string[] = [],
): Resource {
  const { run, resources } = declaration.compilation;
  const container = requireClass(name, run);
  const { parentName } = container;
  if (heirs.includes(name)) raise('evaluation', `class '${name}' inherits from itself`, { at: container.at });
  if (parentName !== undefined && !resources.find(classReference(parentName))) {
    addClass(parentName, [], declaration, [...heirs, name]);
  }
  return declareResource(container, classReference(name).title, settings, declaration);
}

/** `class { 'name': … }` */
export function declareClass(name: string, settings: readonly Setting[], declaration: Declaration): Resource {
  if (declaration.form !== 'regular') raise('evaluation', `a class cannot be ${declaration.form}`);
  const resource = addClass(canonicalName(name), settings, declaration);
  evaluateClasses([resource], declaration);
  return resource;
}

/** `include`. All of the classes are declared before any of them runs. */
export function includeClasses(names: readonly string[], declaration: Declaration): Resource[] {
  const { compilation } = declaration;
  const resources = mapped(
    names,
    (name) => compilation.resources.find(classReference(name)) ?? addClass(canonicalName(name), [], declaration),
  );
  evaluateClasses(resources, declaration);
  return resources;
}

function evaluateClasses(classes: readonly Resource[], { compilation, scope, variables }: Declaration): void {
  const { visible } = scope;
  if (variables) scope.visible = variables;
  try {
    for (const resource of classes) evaluateContainer(resource, compilation);
  } finally {
    scope.visible = visible;
  }
}
