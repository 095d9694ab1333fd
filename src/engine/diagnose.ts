import { PoppetError, raise } from '../diagnostics/error.js';
import type { Source, Span } from '../diagnostics/source.js';
import { isSplat } from '../evaluator/compile/literals.js';
import { Namespace, type Library } from '../evaluator/namespace.js';
import { parseOptions } from '../evaluator/parse-options.js';
import type { Settings } from '../evaluator/run.js';
import { calledName } from '../evaluator/unit.js';
import type { Call, Node } from '../parser/ast.js';
import { checkSyntax, parseProgram, parseTemplate, walk } from '../parser/index.js';
import { requireType } from '../types/index.js';

const MOST_PROBLEMS = 100;

/** What can be called as a method on built-in kinds of value. */
const BUILT_IN_MEMBERS =
  'msg message kind issue_code details name arguments scheme userinfo host port path query fragment opaque'.split(' ');

/** Syntax errors, or if there are none, the calls and type names that cannot work. */
export function diagnose(source: Source, settings: Settings, library: Library): PoppetError[] {
  const options = parseOptions(source, settings);
  const isTemplate = source.name.endsWith('.epp');
  const problems = checkSyntax(source, isTemplate ? 'template' : 'program', options);
  if (problems.length > 0) return problems;

  const attempt = (span: Span, task: () => unknown): void => {
    try {
      task();
    } catch (error) {
      if (!(error instanceof PoppetError) || error.code === 'limit') throw error;
      const isKnown = problems.some(({ range }) => error.range && range?.start.offset === error.range.start.offset);
      if (!isKnown) problems.push(error.locate(source.at(span)));
    }
  };

  const root = isTemplate ? parseTemplate(source, options) : parseProgram(source, options);
  const namespace = new Namespace(library);
  if (root.kind === 'Program') attempt(root, () => namespace.defineAll(root, source));
  const members = memberNames(root);
  walk(root, (node) => {
    if (node.kind === 'TypeName') attempt(node, () => requireType(node.name, namespace));
    const name = calledName(node);
    if (node.kind === 'Call' && name !== undefined && !(node.form === 'method' && members.has(name))) {
      attempt(namespace.findFunction(name) ? node : node.callee, () => checkCall(node, name, namespace));
    }
    return problems.length < MOST_PROBLEMS;
  });
  return problems;
}

function checkCall(node: Call, name: string, namespace: Namespace): void {
  const callee = namespace.requireFunction(name);
  // With a splat, the count is known only at run time.
  if (node.arguments.some(isSplat)) return;
  const problem = callee.callProblem(name, node.arguments.length, node.lambda !== null);
  if (problem) raise('type-mismatch', problem);
}

/** `$point.x` may read an attribute of an Object type, so no key in the script's Object types counts as a function. */
function memberNames(root: Node): Set<string> {
  const names = new Set(BUILT_IN_MEMBERS);
  const collect = (node: Node): boolean => {
    if (node.kind === 'HashEntry' && (node.key.kind === 'String' || node.key.kind === 'BareWord'))
      names.add(node.key.value);
    return true;
  };
  walk(root, (node) => {
    const isObjectType = node.kind === 'Access' && node.target.kind === 'TypeName' && node.target.name === 'Object';
    if (isObjectType) walk(node, collect);
    return !isObjectType;
  });
  return names;
}
