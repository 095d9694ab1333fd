import { raise } from '../diagnostics/error.js';
import type { Location } from '../diagnostics/source.js';
import { didYouMean } from '../diagnostics/suggest.js';
import { retain, spend } from '../values/budget.js';
import { flatten, toList } from '../values/lists.js';
import { describe } from '../values/print.js';
import { isList, type Value } from '../values/value.js';
import { QueryCollector } from './collector.js';
import type { Compilation } from './compilation.js';
import { RELATIONSHIP_METAPARAMETERS } from './description.js';
import { referenceOf, referenceText, type Reference } from './references.js';
import type { Resource } from './resource.js';

export type Operand = Reference | QueryCollector;

/** One arrow, which becomes a metaparameter of its sources once all resources are known. */
export interface Relationship {
  readonly sources: readonly Operand[];
  readonly targets: readonly Operand[];
  readonly metaparameter: 'before' | 'notify';
  readonly at: Location;
}

export function addRelationship({ sources, targets, metaparameter, at }: Relationship, compilation: Compilation): void {
  if (sources.length === 0 || targets.length === 0) return;
  const members = (operand: Operand): Iterable<Resource> =>
    operand instanceof QueryCollector ? operand.collected : [requireResource(operand, compilation, at)];
  const isEmpty = (operand: Operand): boolean => operand instanceof QueryCollector && operand.collected.size === 0;
  const actualSources = sources.some(isEmpty) ? sources.flatMap(withStandIns) : sources;
  const actualTargets = targets.filter((operand) => !isEmpty(operand));
  for (const sourceOperand of actualSources) {
    for (const targetOperand of actualTargets) {
      for (const source of members(sourceOperand)) {
        const list = extensibleList(source, metaparameter, compilation);
        for (const { ref } of members(targetOperand)) {
          spend(1);
          retain(0, 1);
          // An alias stays as it was written.
          list.push(targetOperand instanceof QueryCollector ? ref : referenceText(targetOperand));
        }
      }
    }
  }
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
export function checkRelationships(resource: Resource, compilation: Compilation): void {
  for (const name of RELATIONSHIP_METAPARAMETERS) {
    const setting = resource.settings.get(name);
    if (!setting) continue;
    const at = setting.at ?? resource.at;
    for (const value of flatten(setting.beforeArrows ?? [setting.value])) {
      if (value === null) continue;
      const reference = referenceOf(value);
      if (reference) requireResource(reference, compilation, at);
      else
        raise('evaluation', `${resource.ref} has ${describe(value)} in '${name}', which refers to no resource`, { at });
    }
  }
}
