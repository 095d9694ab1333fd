import { raise } from '../diagnostics/error.js';
import { exceeded, spend } from '../values/budget.js';
import { Candidates } from './candidates.js';
import type { Compilation } from './compilation.js';
import { INHERITED_METAPARAMETERS } from './description.js';
import { checkUnevaluated, evaluateContainer } from './evaluate.js';
import { evaluateNode } from './nodes.js';
import { applyOverride } from './overrides.js';
import { referenceText } from './references.js';
import { addRelationship, checkRelationships } from './relationships.js';
import type { Resource } from './resource.js';

/** The steps that follow the program's own statements, in Puppet's order. */
export function finishCompilation(compilation: Compilation): void {
  const { resources } = compilation;
  evaluateNode(compilation);
  generate(compilation);
  for (const relationship of compilation.relationships) addRelationship(relationship, compilation);
  for (const override of compilation.overrides) {
    const { target, at } = override;
    const resource = resources.find(target);
    if (!resource) raise('evaluation', `cannot override ${referenceText(target)}, which is not declared`, { at });
    applyOverride(override, resource, compilation);
  }
  for (const resource of compilation.unevaluated) checkUnevaluated(resource, compilation);
  passDown(compilation.topScope.resource, compilation);
  for (const collector of compilation.collectors) collector.finish?.();
  checkRelationships(compilation);
}

/** Collectors and defined resources each give the other more to do, so they take turns until neither finds any. */
function generate(compilation: Compilation): void {
  for (let round = 0, isDone = false; !isDone; round++) {
    // A defined type that declares itself recurses from round to round.
    if (round > compilation.run.budget.limits.callDepth) exceeded('callDepth');
    isDone = true;
    const candidates = new Candidates(compilation.resources);
    spend(compilation.collectors.length);
    for (const collector of compilation.collectors) if (collector.collect(compilation, candidates)) isDone = false;
    const waiting = compilation.unevaluated.filter(({ isEvaluated }) => !isEvaluated);
    const ready = waiting.filter(({ isVirtual }) => !isVirtual);
    spend(waiting.length);
    compilation.unevaluated = waiting.filter(({ isVirtual }) => isVirtual);
    for (const resource of ready) evaluateContainer(resource, compilation);
    if (ready.length > 0) isDone = false;
  }
}

/** Tags and metaparameters flow down from top scope. They do not reach a class unless it is contained there. */
function passDown(main: Resource, { topScope }: Compilation): void {
  const reached = new Set([main]);
  for (const container of reached) {
    container.passedTags = container.tags.list.length;
    const settings = [...container.settings.values()].filter(({ name }) => INHERITED_METAPARAMETERS.includes(name));
    for (const resource of container.contents ?? []) {
      for (const { name, value, at } of settings) {
        if (value !== null && (resource.get(name) ?? null) === null) resource.set({ name, value, scope: topScope, at });
      }
      if (!resource.isEvaluated) continue;
      resource.takeTagsFrom(container);
      reached.add(resource);
    }
  }
}
