import type { Node } from './ast.js';

/** Calls `visit` with each node directly inside `node`, in source order, except that a callee always comes first. */
export function forEachChild(node: Node, visit: (child: Node) => void): void {
  switch (node.kind) {
    case 'Program':
      visit(node.body);
      break;
    case 'Template':
      for (const child of node.parameters ?? []) visit(child);
      visit(node.body);
      break;
    case 'Block':
      for (const child of node.statements) visit(child);
      break;
    case 'Render':
    case 'Attribute':
    case 'AttributeSplat':
    case 'TypeAlias':
      visit(node.value);
      break;
    case 'Interpolation':
      for (const child of node.parts) visit(child);
      break;
    case 'Heredoc':
      visit(node.text);
      break;
    case 'Array':
      for (const child of node.elements) visit(child);
      break;
    case 'Hash':
      for (const child of node.entries) visit(child);
      break;
    case 'HashEntry':
      visit(node.key);
      visit(node.value);
      break;
    case 'Parenthesized':
      visit(node.expression);
      break;
    case 'Unary':
      visit(node.operand);
      break;
    case 'Binary':
    case 'Relationship':
      visit(node.left);
      visit(node.right);
      break;
    case 'Assignment':
      visit(node.target);
      visit(node.value);
      break;
    case 'Access':
      visit(node.target);
      for (const child of node.keys) visit(child);
      break;
    case 'Call':
      visit(node.callee);
      for (const child of node.arguments) visit(child);
      if (node.lambda) visit(node.lambda);
      break;
    case 'Lambda':
    case 'FunctionDefinition':
      for (const child of node.parameters) visit(child);
      if (node.returnType) visit(node.returnType);
      visit(node.body);
      break;
    case 'Parameter':
      if (node.type) visit(node.type);
      if (node.defaultValue) visit(node.defaultValue);
      break;
    case 'If':
      visit(node.test);
      visit(node.body);
      if (node.otherwise) visit(node.otherwise);
      break;
    case 'Case':
    case 'Selector':
      visit(node.subject);
      for (const child of node.branches) visit(child);
      break;
    case 'CaseBranch':
      for (const child of node.patterns) visit(child);
      visit(node.body);
      break;
    case 'SelectorBranch':
      visit(node.pattern);
      visit(node.value);
      break;
    case 'ClassDefinition':
    case 'DefineDefinition':
      for (const child of node.parameters) visit(child);
      visit(node.body);
      break;
    case 'NodeDefinition':
      for (const child of node.hosts) visit(child);
      visit(node.body);
      break;
    case 'Resource':
      visit(node.type);
      for (const child of node.bodies) visit(child);
      break;
    case 'ResourceBody':
      visit(node.title);
      for (const child of node.attributes) visit(child);
      break;
    case 'ResourceDefaults':
      visit(node.type);
      for (const child of node.attributes) visit(child);
      break;
    case 'ResourceOverride':
      visit(node.target);
      for (const child of node.attributes) visit(child);
      break;
    case 'Collector':
      visit(node.type);
      if (node.query) visit(node.query);
      for (const child of node.attributes) visit(child);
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
