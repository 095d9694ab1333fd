import { raise, type ErrorCode } from '../diagnostics/error.js';
import type { Compiler } from '../evaluator/compiler.js';
import type { Code } from '../evaluator/frame.js';
import { canonicalName, type Namespace } from '../evaluator/namespace.js';
import type { Run } from '../evaluator/run.js';
import type { Expression } from '../parser/ast.js';
import { ClassType, ResourceType } from '../types/index.js';
import { describe } from '../values/print.js';
import type { Value } from '../values/value.js';
import { requireKind } from './declare.js';
import type { ResourceKind } from './kinds.js';

/** The lower-case name of the type that an expression gives, which is `class` for classes. */
export function compileTypeName(node: Expression, compiler: Compiler): Code<string> {
  if (node.kind === 'BareWord') {
    const name = canonicalName(node.value);
    return () => name;
  }
  if ((node.kind === 'Access' ? node.target : node).kind !== 'TypeName') {
    const hint = 'a type that is worked out is written Resource[$type]';
    return () => raise('type-mismatch', 'expected the name of a resource type', { at: compiler.at(node), hint });
  }
  const code = compiler.expression(node);
  return (frame) => {
    const type = code(frame);
    return (
      typeNameOf(type) ?? raise('type-mismatch', `${describe(type)} is not a resource type`, { at: compiler.at(node) })
    );
  };
}

function typeNameOf(type: Value): string | undefined {
  if (type instanceof ClassType) return type.className === undefined ? 'class' : undefined;
  return type instanceof ResourceType && type.title === undefined ? type.resourceName?.toLowerCase() : undefined;
}

/** `requireKind` for one place in the code, which mostly asks for the same one each time. */
export function kindFinder(code?: ErrorCode): (name: string, run: Run) => ResourceKind {
  let last: { readonly name: string; readonly namespace: Namespace; readonly kind: ResourceKind } | undefined;
  return (name, run) => {
    const { namespace } = run;
    if (last?.name !== name || last.namespace !== namespace)
      last = { name, namespace, kind: requireKind(name, run, code) };
    return last.kind;
  };
}
