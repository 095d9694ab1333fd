import { raise } from '../diagnostics/error.js';
import type { Compiler } from '../evaluator/compiler.js';
import type { Code } from '../evaluator/frame.js';
import { canonicalName } from '../evaluator/namespace.js';
import type { Run } from '../evaluator/run.js';
import type * as Syntax from '../parser/ast.js';
import { ResourceType, parseType } from '../types/index.js';
import { addTo, mapped } from '../values/arrays.js';
import { retain } from '../values/budget.js';
import { flatten } from '../values/lists.js';
import { describe } from '../values/print.js';
import { isList, type List, type Value } from '../values/value.js';
import { compileAttributes } from './attributes.js';
import { QueryCollector } from './collector.js';
import { compilationOf } from './compilation.js';
import { addOverride } from './overrides.js';
import { compileQuery } from './query.js';
import { referenceOf, referenceText } from './references.js';
import type { Operand } from './relationships.js';
import type { Setting } from './resource.js';
import type { Scope } from './scope.js';
import { compileTypeName, kindFinder } from './type-names.js';

/** About what a waiting collector, override or arrow weighs, in hash entries. */
const PENDING_WEIGHT = 8;

function setDefaults(type: Value, settings: readonly Setting[], scope: Scope): void {
  const typeName = type instanceof ResourceType && type.title === undefined ? type.resourceName : undefined;
  if (typeName === undefined) raise('type-mismatch', `only a resource type can have defaults, got ${describe(type)}`);
  scope.defaults ??= new Map();
  const defaults = scope.defaults.get(typeName) ?? new Map<string, Setting>();
  scope.defaults.set(typeName, defaults);
  for (const setting of settings) {
    const earlier = defaults.get(setting.name);
    if (earlier) {
      raise('evaluation', `${typeName} already has a default for '${setting.name}' in this scope`, {
        at: setting.at,
        related: earlier.at && { message: 'it is set here', at: earlier.at },
      });
    }
    defaults.set(setting.name, setting);
  }
}

export function compileDefaults(node: Syntax.ResourceDefaults, compiler: Compiler): Code {
  const typeCode = compiler.expression(node.type);
  const settingsCode = compileAttributes(node.attributes, compiler);
  return (frame) => {
    const scope = compilationOf(frame.run).scopeOf(frame);
    const type = typeCode(frame);
    setDefaults(type, settingsCode(frame, scope), scope);
    return type;
  };
}

export function compileOverride(node: Syntax.ResourceOverride, compiler: Compiler): Code {
  const targetCode = compiler.expression(node.target);
  const settingsCode = compileAttributes(node.attributes, compiler);
  const at = compiler.at(node);
  return (frame) => {
    const compilation = compilationOf(frame.run);
    const scope = compilation.scopeOf(frame);
    const targets = targetCode(frame);
    const settings = settingsCode(frame, scope);
    for (const value of flatten([targets])) {
      const target = value instanceof ResourceType ? referenceOf(value) : undefined;
      if (!target) raise('type-mismatch', `only a resource can be overridden, got ${describe(value)}`);
      retain(0, PENDING_WEIGHT);
      addOverride({ target, settings, scope, at, isForced: false }, compilation);
    }
    return targets;
  };
}

export function compileCollector(node: Syntax.Collector, compiler: Compiler): Code {
  const typeCode = node.type.kind === 'TypeName' ? canonicalName(node.type.name) : compileTypeName(node.type, compiler);
  const kindOf = kindFinder('evaluation');
  const queryCode = compileQuery(node.query, compiler);
  const settingsCode = compileAttributes(node.attributes, compiler);
  const at = compiler.at(node);
  return (frame) => {
    const compilation = compilationOf(frame.run);
    const scope = compilation.scopeOf(frame);
    const typeName = typeof typeCode === 'string' ? typeCode : typeCode(frame);
    if (typeName === 'class') raise('evaluation', 'classes cannot be collected');
    const kind = kindOf(typeName, frame.run);
    const collector = new QueryCollector(kind, queryCode(frame), settingsCode(frame, scope), node.exported, scope, at);
    retain(0, PENDING_WEIGHT);
    compilation.collectors.push(collector);
    return collector;
  };
}

function operandOf(value: Value, run: Run): Operand {
  if (value instanceof QueryCollector) return value;
  return (
    referenceOf(typeof value === 'string' ? parseType(value, run.namespace) : value) ??
    raise('type-mismatch', `an arrow needs resources, references or collectors, got ${describe(value)}`)
  );
}

/** What one side of an arrow names, flat and without repeats. */
function sideOf(side: Value, run: Run): List {
  if (!isList(side)) return [side];
  const values = flatten(side);
  if (values.length < 2) return values;
  const seen = new Set<unknown>();
  return values.filter((value) => {
    const operand = operandOf(value, run);
    return seen.size < seen.add(operand instanceof QueryCollector ? operand : referenceText(operand)).size;
  });
}

export function compileRelationship(node: Syntax.Relationship, compiler: Compiler): Code {
  const [leftCode, rightCode] = [node.left, node.right].map((side) => compiler.expression(side));
  const metaparameter = node.operator.includes('~') ? 'notify' : 'before';
  const isReversed = node.operator.startsWith('<');
  const at = compiler.at(node);
  return (frame) => {
    const { run } = frame;
    const left = sideOf(leftCode(frame), run);
    const right = sideOf(rightCode(frame), run);
    const before = mapped(left, (value) => operandOf(value, run));
    const after = mapped(right, (value) => operandOf(value, run));
    if (after.length === 1 && after[0] instanceof QueryCollector) after[0].standIns = before;
    retain(0, PENDING_WEIGHT + left.length + right.length);
    const sources = isReversed ? after : before;
    addTo(compilationOf(run).relationships, { sources, targets: isReversed ? before : after, metaparameter, at });
    // An empty link does not break a chain.
    return right.length > 0 ? right : left;
  };
}
