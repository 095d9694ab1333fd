import { raise } from '../diagnostics/error.js';
import type { Location } from '../diagnostics/source.js';
import type { Compiler } from '../evaluator/compiler.js';
import { VisibleVariables, type Code, type Frame } from '../evaluator/frame.js';
import type * as Syntax from '../parser/ast.js';
import { mapped } from '../values/arrays.js';
import { flatten } from '../values/lists.js';
import { describe, preview } from '../values/print.js';
import { DEFAULT, type List, type Value } from '../values/value.js';
import { compileAttributes } from './attributes.js';
import { compilationOf } from './compilation.js';
import { declareClass, declareResource, type Declaration } from './declare.js';
import type { ResourceKind } from './kinds.js';
import { referenceValue } from './references.js';
import type { Setting } from './resource.js';
import type { Scope } from './scope.js';
import { compileTypeName, kindFinder } from './type-names.js';

/** One body of a resource expression, evaluated. */
interface Body {
  readonly titles: List;
  readonly settings: readonly Setting[];
  readonly at: Location;
}

function titlesOf(value: Value, at: Location): List {
  if (typeof value === 'string' && value !== '') return [value];
  const titles = flatten([value]);
  for (const title of titles) {
    if (title === DEFAULT || (typeof title === 'string' && title !== '')) continue;
    raise('type-mismatch', `a title must be a String that is not empty, got ${describe(title)}`, { at });
  }
  return titles;
}

function refuseRepeatedTitles(bodies: readonly Body[]): void {
  const seen = new Set<Value>();
  for (const { titles, at } of bodies) {
    for (const title of titles) {
      if (seen.has(title)) raise('evaluation', `the title ${preview(title)} is used twice here`, { at });
      seen.add(title);
    }
  }
}

/** Puts the attributes of the `default:` body under those of the others. */
function withDefaultBody(bodies: readonly Body[]): readonly Body[] {
  const shared = bodies.find(({ titles }) => titles.includes(DEFAULT))?.settings;
  if (!shared) return bodies;
  return bodies.map(({ titles, settings, at }) => {
    const byName = new Map([...shared, ...settings].map((setting) => [setting.name, setting]));
    return { titles, settings: [...byName.values()], at };
  });
}

export function compileResource(node: Syntax.Resource, compiler: Compiler): Code {
  const typeCode = compileTypeName(node.type, compiler);
  const bodyCodes = node.bodies.map(({ title, attributes }) => {
    const titleCode = compiler.expression(title);
    const settingsCode = compileAttributes(attributes, compiler);
    const at = compiler.at(title);
    return (frame: Frame, scope: Scope): Body => ({
      titles: titlesOf(titleCode(frame), at),
      settings: settingsCode(frame, scope),
      at,
    });
  });
  const kindOf = kindFinder();
  const { form } = node;
  return (frame) => {
    const compilation = compilationOf(frame.run);
    const scope = compilation.scopeOf(frame);
    const typeName = typeCode(frame);
    // Every body is evaluated before any resource is declared.
    let bodies: readonly Body[] = mapped(bodyCodes, (code) => code(frame, scope));
    if (bodies.length > 1 || bodies[0].titles.length > 1) {
      refuseRepeatedTitles(bodies);
      bodies = withDefaultBody(bodies);
    }
    const kind = typeName === 'class' ? undefined : kindOf(typeName, frame.run);
    const variables = kind ? undefined : new VisibleVariables(frame, compiler.scope);
    const references: Value[] = [];
    for (let index = 0; index < bodies.length; index++) {
      declareBody(kind, bodies[index], { compilation, scope, at: bodies[index].at, form, variables }, references);
    }
    return references;
  };
}

/** Without a kind, the titles are classes. */
function declareBody(kind: ResourceKind | undefined, body: Body, declaration: Declaration, references: Value[]): void {
  const { titles, settings } = body;
  for (let index = 0; index < titles.length; index++) {
    const title = titles[index];
    if (typeof title !== 'string') continue;
    const resource = kind
      ? declareResource(kind, title, settings, declaration)
      : declareClass(title, settings, declaration);
    references.push(referenceValue(resource));
  }
}
