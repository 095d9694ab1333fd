import { raise } from '../diagnostics/error.js';
import type { Location } from '../diagnostics/source.js';
import { didYouMean } from '../diagnostics/suggest.js';
import { addTo, mapped } from '../values/arrays.js';
import { retain, spend } from '../values/budget.js';
import { flatten, toList } from '../values/lists.js';
import { describe } from '../values/print.js';
import { isList, type Value } from '../values/value.js';
import { QueryCollector } from './collector.js';
import type { Compilation } from './compilation.js';
import { RELATIONSHIP_METAPARAMETERS } from './description.js';
import { referenceOf, referenceText, type Reference } from './references.js';
import type { Resource, Setting } from './resource.js';

export type Operand = Reference | QueryCollector;

/** One arrow, which becomes a metaparameter of its sources once all resources are known. */
export interface Relationship {
  readonly sources: readonly Operand[];
  readonly targets: readonly Operand[];
  readonly metaparameter: 'before' | 'notify';
  readonly at: Location;
}

export function addRelationship({ sources, targets, metaparameter, at }: Relationship, compilation: Compilation): void {
  const actualTargets = targets.filter(isNotEmpty);
  if (actualTargets.length === 0) return;
  for (const source of sources.every(isNotEmpty) ? sources : sources.flatMap(withStandIns)) {
    const members = source instanceof QueryCollector ? source.collected : [requireResource(source, compilation, at)];
    for (const target of actualTargets) {
      const texts = textsOf(target, compilation, at);
      for (const member of members) append(texts, extensibleList(member, metaparameter, compilation));
    }
  }
}

function isNotEmpty(operand: Operand): boolean {
  return !(operand instanceof QueryCollector) || operand.collected.size > 0;
}

function textsOf(target: Operand, compilation: Compilation, at: Location): string[] {
  if (target instanceof QueryCollector) return mapped([...target.collected], ({ ref }) => ref);
  const { title, ref } = requireResource(target, compilation, at);
  // An alias stays as it was written.
  return [title === target.title ? ref : referenceText(target)];
}

function append(texts: readonly string[], list: Value[]): void {
  spend(texts.length);
  retain(0, texts.length);
  for (let index = 0; index < texts.length; index++) addTo(list, texts[index]);
}

function withStandIns(operand: Operand): Operand[] {
  spend(1);
  const isEmpty = operand instanceof QueryCollector && operand.collected.size === 0;
  return isEmpty ? operand.standIns.flatMap(withStandIns) : [operand];
}

/** A metaparameter's value as an array that only arrows have seen, and so may extend in place. */
function extensibleList(resource: Resource, name: string, { topScope }: Compilation): Value[] {
  let setting = resource.settings.get(name);
  // An array that several resources were given grows for all of them, as it does in Puppet.
  if (!setting || !isList(setting.value)) {
    const earlier = setting?.value ?? null;
    setting = { name, value: earlier === null ? [] : [earlier], scope: resource.scope ?? topScope, at: setting?.at };
    resource.set(setting);
  }
  if (!setting.beforeArrows) setting.value = (setting.beforeArrows = toList(setting.value)).slice();
  return setting.value as Value[];
}

export function requireResource(reference: Reference, { resources }: Compilation, at: Location | undefined): Resource {
  const resource = resources.find(reference);
  if (resource) return resource;
  const { type, title } = reference;
  const titles = resources.ofType(type).map((other) => other.title);
  return raise('evaluation', `${referenceText(reference)} is not declared`, {
    at,
    hint: didYouMean(title, titles, (near) => referenceText({ type, title: near })),
  });
}

/** Every resource that `before`, `require`, `notify` and `subscribe` name must be declared. Arrows have checked theirs. */
export function checkRelationships(compilation: Compilation): void {
  for (const resource of compilation.resources.all) {
    if (resource.isVirtual) continue;
    for (const name of RELATIONSHIP_METAPARAMETERS) {
      const setting = resource.settings.get(name);
      if (setting && setting.beforeArrows?.length !== 0) checkReferences(setting, resource, compilation);
    }
  }
}

function checkReferences(setting: Setting, resource: Resource, compilation: Compilation): void {
  const at = setting.at ?? resource.at;
  for (const value of flatten(setting.beforeArrows ?? [setting.value])) {
    if (value === null) continue;
    const reference = referenceOf(value);
    if (reference) requireResource(reference, compilation, at);
    else {
      const problem = `${resource.ref} has ${describe(value)} in '${setting.name}', which refers to no resource`;
      raise('evaluation', problem, { at });
    }
  }
}
