import type { Node } from './ast.js';

/** Calls `visit` with each node directly inside `node`, in source order, except that a callee always comes first. */
export function forEachChild(node: Node, visit: (child: Node) => void): void {
  // The commonest kinds come first, since the cases are tried in turn.
  switch (node.kind) {
    case 'Render':
    case 'Attribute':
    case 'AttributeSplat':
    case 'TypeAlias':
      visit(node.value);
      break;
    case 'Parameter':
      if (node.type) visit(node.type);
      if (node.defaultValue) visit(node.defaultValue);
      break;
    case 'Access':
      visit(node.target);
      node.keys.forEach(visit);
      break;
    case 'Block':
      node.statements.forEach(visit);
      break;
    case 'Assignment':
      visit(node.target);
      visit(node.value);
      break;
    case 'Call':
      visit(node.callee);
      node.arguments.forEach(visit);
      if (node.lambda) visit(node.lambda);
      break;
    case 'Interpolation':
      node.parts.forEach(visit);
      break;
    case 'HashEntry':
      visit(node.key);
      visit(node.value);
      break;
    case 'If':
      visit(node.test);
      visit(node.body);
      if (node.otherwise) visit(node.otherwise);
      break;
    case 'Binary':
    case 'Relationship':
      visit(node.left);
      visit(node.right);
      break;
    case 'Resource':
      visit(node.type);
      node.bodies.forEach(visit);
      break;
    case 'ResourceBody':
      visit(node.title);
      node.attributes.forEach(visit);
      break;
    case 'Array':
      node.elements.forEach(visit);
      break;
    case 'Hash':
      node.entries.forEach(visit);
      break;
    case 'Program':
      visit(node.body);
      break;
    case 'Template':
      node.parameters?.forEach(visit);
      visit(node.body);
      break;
    case 'Heredoc':
      visit(node.text);
      break;
    case 'Parenthesized':
      visit(node.expression);
      break;
    case 'Unary':
      visit(node.operand);
      break;
    case 'Lambda':
    case 'FunctionDefinition':
      node.parameters.forEach(visit);
      if (node.returnType) visit(node.returnType);
      visit(node.body);
      break;
    case 'Case':
    case 'Selector':
      visit(node.subject);
      node.branches.forEach(visit);
      break;
    case 'CaseBranch':
      node.patterns.forEach(visit);
      visit(node.body);
      break;
    case 'SelectorBranch':
      visit(node.pattern);
      visit(node.value);
      break;
    case 'ClassDefinition':
    case 'DefineDefinition':
      node.parameters.forEach(visit);
      visit(node.body);
      break;
    case 'NodeDefinition':
      node.hosts.forEach(visit);
      visit(node.body);
      break;
    case 'ResourceDefaults':
      visit(node.type);
      node.attributes.forEach(visit);
      break;
    case 'ResourceOverride':
      visit(node.target);
      node.attributes.forEach(visit);
      break;
    case 'Collector':
      visit(node.type);
      if (node.query) visit(node.query);
      node.attributes.forEach(visit);
      break;
  }
}

/** The nodes directly inside `node`. */
export function children(node: Node): Node[] {
  const found: Node[] = [];
  forEachChild(node, (child) => found.push(child));
  return found;
}

/**
 * Visits `root` and all inside it, parents first, and skips the inside of a node for which `visit` returns false.
 * It does not recurse, since a long chain of operators makes a tree deeper than the JavaScript stack.
 */
export function walk(root: Node, visit: (node: Node) => boolean): void {
  const pending = [root];
  const found: Node[] = [];
  const collect = (child: Node): void => void found.push(child);
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (visit(node)) forEachChild(node, collect);
    for (let child = found.pop(); child; child = found.pop()) pending.push(child);
  }
}
