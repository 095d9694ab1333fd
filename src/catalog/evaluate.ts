import { raise } from '../diagnostics/error.js';
import { Frame } from '../evaluator/frame.js';
import { implicitCall } from '../evaluator/invocation.js';
import type { NamedParameters } from '../evaluator/named-parameters.js';
import { Jump, isSignal } from '../evaluator/signals.js';
import { CALL_HEIGHT } from '../evaluator/unit.js';
import { lookupClassParameter, mayHaveDataFor } from '../lookup/index.js';
import { asPoppetError } from '../values/budget.js';
import { toText } from '../values/print.js';
import type { Compilation } from './compilation.js';
import { Container } from './container.js';
import { classReference, referenceText } from './references.js';
import type { Resource } from './resource.js';
import { Scope } from './scope.js';

/** Runs the body of a class, defined resource or node, unless it has run. `match` is a node's `$1`. */
export function evaluateContainer(resource: Resource, compilation: Compilation, match?: Frame['match']): void {
  const { kind: container, scope: declaring } = resource;
  if (resource.isEvaluated || !(container instanceof Container) || !declaring) return;
  resource.isEvaluated = true;
  resource.takeTagsFrom(declaring.resource);
  const { run } = compilation;
  const { unit, parameters, body } = container.code(run.settings.catalogLayer);
  const height = unit.height + CALL_HEIGHT;
  run.budget.enter(height);
  try {
    const inherited = inheritedScope(container, compilation);
    const parent = inherited ?? declaring;
    const scope = new Scope(resource, container, parent, inherited, (own) => new Frame(run, unit, own));
    const { frame } = scope;
    frame.match = match ?? scope.outer?.frame.match;
    setImplicitVariables(scope, container, parent);
    if (resource.type === 'Class') {
      compilation.classNames.push(container.name);
      lookUpParameters(container, parameters, scope, frame);
      compilation.classScopes.set(container.name, scope);
    }
    // Only now, as in Puppet: a class's Hiera data still sees the outer `$title` and `$name`.
    const title = resource.type === 'Class' ? container.name : resource.title;
    const name = resource.get('name');
    scope.implicit.set('title', title).set('name', (name === false ? null : name) ?? title);
    parameters.bind(
      resource.ref,
      (name) => resource.settings.get(name)?.value,
      frame,
      (name, value) => resource.set({ name, value, scope: declaring, at: undefined }),
    );
    if (resource.type === 'Class') addToStage(resource, declaring, compilation);
    body(frame);
    // A node's defined resources run later, and no longer see what its name matched.
    if (match) frame.match = run.top.match;
  } catch (thrown) {
    if (thrown instanceof Jump && thrown.kind !== 'break' && resource.type !== 'Node') return;
    throw isSignal(thrown) ? thrown : asPoppetError(thrown).calledFrom(resource.ref, resource.at ?? container.at);
  } finally {
    run.budget.leave(height);
  }
}

/** A defined resource that stays virtual never runs, but its arguments must still fit. */
export function checkUnevaluated(resource: Resource, { run }: Compilation): void {
  const { kind, ref, settings, at } = resource;
  if (!(kind instanceof Container)) return;
  const { unit, parameters } = kind.code(run.settings.catalogLayer);
  try {
    parameters.check(ref, (name) => settings.get(name)?.value, new Frame(run, unit, run.top));
  } catch (thrown) {
    throw asPoppetError(thrown).calledFrom(ref, at ?? kind.at);
  }
}

function inheritedScope({ parentName }: Container, compilation: Compilation): Scope | undefined {
  if (parentName === undefined) return undefined;
  const parent = compilation.resources.find(classReference(parentName));
  if (parent) evaluateContainer(parent, compilation);
  return (
    compilation.classScopes.get(parentName) ??
    raise('evaluation', `the inherited class '${parentName}' is still waiting for a class that it inherits from`)
  );
}

function setImplicitVariables({ implicit, resource }: Scope, container: Container, parent: Scope): void {
  for (const { name, value } of resource.settings.values())
    if (!container.attributes.has(name)) implicit.set(name, value);
  for (const name of ['module_name', 'caller_module_name']) {
    if (container.attributes.has(name)) raise('evaluation', `Puppet sets $${name}, so it cannot be a parameter`);
  }
  implicit.set('module_name', container.moduleName).set('caller_module_name', parent.container?.moduleName ?? '');
}

/** Hiera fills in the parameters that the declaration left out. An undef from there does not beat a default. */
function lookUpParameters(container: Container, parameters: NamedParameters, scope: Scope, frame: Frame): void {
  const { resource } = scope;
  if (parameters.list.length === 0 || !mayHaveDataFor(container.lookupKeys[0], frame.run)) return;
  for (const [index, { name, defaultValue, at }] of parameters.list.entries()) {
    if ((resource.settings.get(name)?.value ?? null) !== null) continue;
    const value = lookupClassParameter(container.lookupKeys[index], implicitCall('lookup', frame, at));
    if (value === undefined || (value === null && defaultValue)) continue;
    resource.set({ name, value, scope: resource.scope ?? scope, at: undefined });
  }
}

/** A class is in the stage that it names, or else in that of the class that declares it. */
function addToStage(resource: Resource, declaring: Scope, compilation: Compilation): void {
  const title = toText(resource.get('stage') ?? declaring.resource.get('stage') ?? 'main');
  const stage = compilation.resources.find({ type: 'Stage', title });
  if (!stage)
    raise('evaluation', `${resource.ref} needs ${referenceText({ type: 'Stage', title })}, which is not declared`);
  if (title !== 'main' && !resource.get('stage'))
    resource.set({ name: 'stage', value: title, scope: declaring, at: undefined });
  compilation.addEdge(stage, resource);
}
