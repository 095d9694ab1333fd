import { isMatchVariable } from '../evaluator/unit.js';
import type { Expression, Node, Program } from '../parser/ast.js';
import { forEachChild } from '../parser/walk.js';

/** The variables that a program reads before anything in it has assigned them. */
export function freeVariables(files: readonly Program[]): string[] {
  const free = new Set<string>();
  const top = new Set<string>();
  // A definition's body runs later, when top scope may be complete.
  const definitions: Node[] = [];

  const assign = (target: Expression, scope: Set<string>): void => {
    if (target.kind === 'Variable') scope.add(target.name);
    else if (target.kind === 'Array') for (const element of target.elements) assign(element, scope);
  };

  const visit = (node: Node, scopes: readonly Set<string>[]): void => {
    switch (node.kind) {
      case 'Variable': {
        const name = node.name.replace(/^::/, '');
        const visible = name === node.name ? scopes : [top];
        if (!isMatchVariable(name) && !visible.some((scope) => scope.has(name))) free.add(name);
        return;
      }
      case 'Assignment':
        visit(node.value, scopes);
        return assign(node.target, scopes[0]);
      case 'Parameter':
        forEachChild(node, (child) => visit(child, scopes));
        return void scopes[0].add(node.name);
      case 'Lambda':
        return enter(node, [new Set(), ...scopes]);
      case 'FunctionDefinition':
      case 'ClassDefinition':
      case 'DefineDefinition':
      case 'NodeDefinition':
        return void definitions.push(node);
      default:
        return enter(node, scopes);
    }
  };
  const enter = (node: Node, scopes: readonly Set<string>[]): void =>
    forEachChild(node, (child) => visit(child, scopes));

  for (const file of files) visit(file, [top]);
  for (const node of definitions)
    enter(node, [new Set(node.kind === 'FunctionDefinition' ? [] : ['title', 'name']), top]);
  return [...free];
}
