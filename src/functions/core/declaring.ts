import { settingsOf } from '../../catalog/attributes.js';
import { compilationOf } from '../../catalog/compilation.js';
import { declareClass, declareResource, requireKind, type Declaration } from '../../catalog/declare.js';
import type { ResourceForm } from '../../catalog/resource.js';
import { raise } from '../../diagnostics/error.js';
import type { Call } from '../../evaluator/function.js';
import { canonicalName } from '../../evaluator/namespace.js';
import { Hash } from '../../values/hash.js';
import { describe } from '../../values/print.js';
import type { Value } from '../../values/value.js';

/** A declaration made by a function, on behalf of its caller. */
export function declarationBy(call: Call, form: ResourceForm = 'regular'): Declaration {
  const compilation = compilationOf(call.run);
  const scope = compilation.scopeOf(call.frame);
  return {
    compilation,
    scope,
    at: call.location,
    form,
    variables: call.variables,
  };
}

/** Declares one resource or class from data. `@` or `@@` before the type makes it virtual or exported. */
export function declareFromData(type: string, title: Value, attributes: Hash, call: Call): void {
  const form = type.startsWith('@@') ? 'exported' : type.startsWith('@') ? 'virtual' : 'regular';
  const typeName = canonicalName(type.replace(/^@@?/, ''));
  const kind = typeName === 'class' ? undefined : requireKind(typeName, call.run);
  const declaration = declarationBy(call, form);
  const settings = settingsOf(attributes, declaration.scope, call.location);
  if (typeof title !== 'string') raise('type-mismatch', `a title must be a String, got ${describe(title)}`);
  if (kind) declareResource(kind, title, settings, declaration);
  else declareClass(title, settings, declaration);
}
