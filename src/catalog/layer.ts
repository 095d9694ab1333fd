import { raise } from '../diagnostics/error.js';
import type { CatalogLayer } from '../evaluator/catalog-layer.js';
import type { Code } from '../evaluator/frame.js';
import { locatedAt } from '../evaluator/signals.js';
import { flatten } from '../values/lists.js';
import { preview } from '../values/print.js';
import { Compilation, compilationOf } from './compilation.js';
import { METAPARAMETERS } from './description.js';
import { compileCollector, compileDefaults, compileOverride, compileRelationship } from './expressions.js';
import { hasAttribute } from './kinds.js';
import { referenceOf } from './references.js';
import { requireResource } from './relationships.js';
import { compileResource } from './resource-expression.js';
import { settingsVariable } from './settings-class.js';

const compileExpression: CatalogLayer['compile'] = (node, compiler): Code => {
  switch (node.kind) {
    case 'Resource':
      return compileResource(node, compiler);
    case 'ResourceDefaults':
      return compileDefaults(node, compiler);
    case 'ResourceOverride':
      return compileOverride(node, compiler);
    case 'Collector':
      return compileCollector(node, compiler);
    case 'Relationship':
      return compileRelationship(node, compiler);
    case 'NodeDefinition':
      // The node runs when the catalog is finished, so there must be one.
      return ({ run }) => compilationOf(run) && null;
  }
};

/** How the evaluator reaches catalogs. */
export const catalogLayer: CatalogLayer = {
  compile(node, compiler) {
    const code = compileExpression(node, compiler);
    return (frame) => {
      try {
        return code(frame);
      } catch (thrown) {
        throw locatedAt(thrown, compiler.at(node));
      }
    };
  },

  checkDefinition({ node, source }) {
    const parameter = node.parameters.find(({ name, defaultValue }) => !defaultValue && METAPARAMETERS.has(name));
    if (!parameter) return;
    raise('evaluation', `'${parameter.name}' is a metaparameter, so '${node.name}' cannot require it`, {
      at: source.at(parameter),
      hint: 'give the parameter another name',
    });
  },

  readAttributes(target, names, run) {
    const reference = referenceOf(target);
    if (!reference) return undefined;
    const resource = requireResource(reference, compilationOf(run), undefined);
    const values = flatten(names).map((name) => {
      if (typeof name === 'string' && hasAttribute(resource.kind, name)) return resource.get(name) ?? null;
      return raise('evaluation', `${resource.ref} has no attribute ${preview(name)}`);
    });
    return values.length === 1 ? values[0] : values;
  },

  classVariable(className, name, run) {
    if (className === 'settings') return settingsVariable(name, run);
    return run.catalog instanceof Compilation ? run.catalog.classScopes.get(className)?.ownVariable(name) : undefined;
  },
};
