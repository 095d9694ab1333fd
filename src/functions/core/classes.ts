import { includeClasses } from '../../catalog/declare.js';
import { referenceValue } from '../../catalog/references.js';
import type { Resource } from '../../catalog/resource.js';
import { raise } from '../../diagnostics/error.js';
import type { Body, Call, FunctionDeclaration } from '../../evaluator/function.js';
import { ClassType } from '../../types/index.js';
import { mapped } from '../../values/arrays.js';
import { spend } from '../../values/budget.js';
import { flatten, toList } from '../../values/lists.js';
import { describe } from '../../values/print.js';
import type { List, Value } from '../../values/value.js';
import { declarationBy } from './declaring.js';

function classNameOf(value: Value): string {
  const name = value instanceof ClassType ? value.className : value;
  if (typeof name === 'string' && name !== '') return name;
  return raise('type-mismatch', `expected the name of a class or a reference to one, got ${describe(value)}`);
}

/** Includes the classes, and then relates them to the caller's own class. */
function including(relate?: (classes: Resource[], call: Call) => void): Record<string, Body> {
  return {
    'Any $class, Any *$others': (names: List, call) => {
      const classes = includeClasses(mapped(flatten(names), classNameOf), declarationBy(call));
      relate?.(classes, call);
      return mapped(classes, referenceValue);
    },
  };
}

export const classFunctions: FunctionDeclaration[] = [
  {
    name: 'include',
    doc: 'Declares the classes that are not declared yet, and gives references to them all.',
    example: ['class base { } include(base)', '[Class[base]]'],
    signatures: including(),
  },
  {
    name: 'contain',
    doc: "Includes the classes, and puts them inside the caller's class, so that its relationships hold for them too.",
    example: ['class base { } contain(base)', '[Class[base]]'],
    signatures: including((classes, call) => {
      const { compilation, scope } = declarationBy(call);
      for (const contained of classes) compilation.contain(scope.resource, contained);
    }),
  },
  {
    name: 'require',
    doc: "Includes the classes, and makes the caller's class come after them.",
    example: ["class base { } class app { require base } include app; Class[app]['require']", '[Class[base]]'],
    signatures: including((classes, call) => {
      const { scope } = declarationBy(call);
      const value = [...toList(scope.resource.get('require') ?? []), ...classes.map(referenceValue)];
      spend(value.length);
      scope.resource.set({ name: 'require', value, scope, at: call.location });
    }),
  },
];
