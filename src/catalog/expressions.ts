import { raise } from '../diagnostics/error.js';
import type { Location } from '../diagnostics/source.js';
import type { Compiler } from '../evaluator/compiler.js';
import { VisibleVariables, type Code } from '../evaluator/frame.js';
import { canonicalName } from '../evaluator/namespace.js';
import type { Run } from '../evaluator/run.js';
import type * as Syntax from '../parser/ast.js';
import { ClassType, ResourceType, parseType } from '../types/index.js';
import { retain } from '../values/budget.js';
import { flatten } from '../values/lists.js';
import { describe, preview } from '../values/print.js';
import { DEFAULT, type List, type Value } from '../values/value.js';
import { compileAttributes } from './attributes.js';
import { QueryCollector } from './collector.js';
import { compilationOf } from './compilation.js';
import { declareClass, declareResource, requireKind, type Declaration } from './declare.js';
import { addOverride } from './overrides.js';
import { compileQuery } from './query.js';
import { referenceOf, referenceText, referenceValue } from './references.js';
import type { Operand } from './relationships.js';
import type { Setting } from './resource.js';
import type { Scope } from './scope.js';

/** About what a waiting collector, override or arrow weighs, in hash entries. */
const PENDING_WEIGHT = 8;

/** The lower-case name of the type that an expression gives, which is `class` for classes. */
function compileTypeName(node: Syntax.Expression, compiler: Compiler): Code<string> {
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

function titlesOf(value: Value, at: Location): List {
  const titles = typeof value === 'string' ? [value] : flatten([value]);
  for (const title of titles) {
    if (title === DEFAULT || (typeof title === 'string' && title !== '')) continue;
    raise('type-mismatch', `a title must be a String that is not empty, got ${describe(title)}`, { at });
  }
  return titles;
}

function refuseRepeatedTitles(bodies: readonly { readonly titles: List; readonly at: Location }[]): void {
  const seen = new Set<Value>();
  for (const { titles, at } of bodies) {
    for (const title of titles) {
      if (seen.has(title)) raise('evaluation', `the title ${preview(title)} is used twice here`, { at });
      seen.add(title);
    }
  }
}

export function compileResource(node: Syntax.Resource, compiler: Compiler): Code {
  const typeCode = compileTypeName(node.type, compiler);
  const bodies = node.bodies.map(({ title, attributes }) => ({
    titleCode: compiler.expression(title),
    settingsCode: compileAttributes(attributes, compiler),
    at: compiler.at(title),
  }));
  return (frame) => {
    const compilation = compilationOf(frame.run);
    const scope = compilation.scopeOf(frame);
    const typeName = typeCode(frame);
    // Every body is evaluated before any resource is declared.
    const evaluated = bodies.map(({ titleCode, settingsCode, at }) => ({
      titles: titlesOf(titleCode(frame), at),
      settings: settingsCode(frame, scope),
      at,
    }));
    if (evaluated.length > 1 || evaluated[0].titles.length > 1) refuseRepeatedTitles(evaluated);
    const shared = evaluated.find(({ titles }) => titles.includes(DEFAULT))?.settings;
    const kind = typeName === 'class' ? undefined : requireKind(typeName, frame.run);
    const references: Value[] = [];
    const variables = kind ? undefined : new VisibleVariables(frame, compiler.scope);
    for (const { titles, settings: own, at } of evaluated) {
      const settings = shared ? new Map([...shared, ...own].map((setting) => [setting.name, setting])) : undefined;
      const declaration: Declaration = { compilation, scope, at, form: node.form, variables };
      for (const title of titles) {
        if (typeof title !== 'string') continue;
        const all = settings?.values() ?? own;
        const resource = kind ? declareResource(kind, title, all, declaration) : declareClass(title, all, declaration);
        references.push(referenceValue(resource));
      }
    }
    return references;
  };
}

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
  const queryCode = compileQuery(node.query, compiler);
  const settingsCode = compileAttributes(node.attributes, compiler);
  const at = compiler.at(node);
  return (frame) => {
    const compilation = compilationOf(frame.run);
    const scope = compilation.scopeOf(frame);
    const typeName = typeof typeCode === 'string' ? typeCode : typeCode(frame);
    if (typeName === 'class') raise('evaluation', 'classes cannot be collected');
    const kind = requireKind(typeName, frame.run, 'evaluation');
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

function withoutRepeats(values: List, run: Run): List {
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
    const left = withoutRepeats(flatten([leftCode(frame)]), run);
    const right = withoutRepeats(flatten([rightCode(frame)]), run);
    const before = left.map((value) => operandOf(value, run));
    const after = right.map((value) => operandOf(value, run));
    if (after.length === 1 && after[0] instanceof QueryCollector) after[0].standIns = before;
    retain(0, PENDING_WEIGHT + left.length + right.length);
    const sources = isReversed ? after : before;
    compilationOf(run).relationships.push({ sources, targets: isReversed ? before : after, metaparameter, at });
    // An empty link does not break a chain.
    return right.length > 0 ? right : left;
  };
}
