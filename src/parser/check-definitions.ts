import type { ErrorDetails } from '../diagnostics/error.js';
import type { Span } from '../diagnostics/source.js';
import type { Definition, Expression, Lambda, NodeDefinition, Parameter, Template } from './ast.js';
import { hasEffect } from './effects.js';
import { walk } from './walk.js';

/** Records a fault. `earlier` is what the faulty part repeats. */
export type Report = (at: Span, message: string, details?: Pick<ErrorDetails, 'hint'> & { earlier?: Span }) => void;

export const DEFINITION_NOUNS: Readonly<Record<Definition['kind'], string>> = {
  ClassDefinition: 'class',
  DefineDefinition: 'defined type',
  NodeDefinition: 'node',
  FunctionDefinition: 'function',
  TypeAlias: 'type alias',
};

const RESERVED_NAMES = new Set(
  `any array boolean collection enum float hash init integer numeric object optional pattern regexp runtime scalar
  semver semverrange sensitive string struct timespan timestamp tuple type variant`.split(/\s+/),
);

export function checkDefinition(node: Definition, report: Report): void {
  const noun = DEFINITION_NOUNS[node.kind];
  if (node.kind === 'NodeDefinition') {
    checkHosts(node, report);
  } else if (node.kind === 'TypeAlias') {
    if (!/^[A-Z]\w*(?:::[A-Z]\w*)*$/.test(node.name)) {
      report(node, `'${node.name}' is not a valid name for a type alias`, {
        hint: "each part starts with a capital, as in 'App::Port'",
      });
    }
  } else {
    if (!/^[a-z]\w*(?:::[a-z]\w*)*$/.test(node.name)) {
      report(node, `'${node.name}' is not a valid name for a ${noun}`, {
        hint: 'each part starts with a lower-case letter, and goes on with letters, digits and underscores',
      });
    }
    if (RESERVED_NAMES.has(node.name))
      report(node, `a ${noun} cannot be called '${node.name}', which names a built-in type`);
    checkParameterList(node, report);
  }
  if (node.kind === 'TypeAlias' || node.kind === 'FunctionDefinition') return;
  const last = node.body.statements.at(-1);
  if (last && !hasEffect(last)) report(last, `this value is never used, because a ${noun} returns nothing`);
}

function checkHosts({ hosts }: NodeDefinition, report: Report): void {
  for (const host of hosts) {
    if (host.kind === 'String' && /[^\w.-]/.test(host.value)) {
      report(host, "a host name can hold only letters, digits, '_', '-' and '.'");
    }
  }
}

export function checkParameterList(
  owner: Extract<Definition, { parameters: unknown }> | Lambda | Template,
  report: Report,
): void {
  const parameters = owner.parameters ?? [];
  const isDeclared = owner.kind === 'ClassDefinition' || owner.kind === 'DefineDefinition';
  const seen = new Map<string, Parameter>();
  for (const parameter of parameters) {
    const { name, rest } = parameter;
    const earlier = seen.get(name);
    if (earlier && owner.kind !== 'Lambda') report(parameter, `the parameter $${name} is declared twice`, { earlier });
    seen.set(name, parameter);
    if (!/^[a-z_]\w*$/.test(name)) {
      report(parameter, `$${name} is not a valid name for a parameter`, {
        hint: "it must start with a lower-case letter or '_', and hold no '::'",
      });
    }
    if (isDeclared && (name === 'name' || name === 'title')) {
      report(parameter, `$${name} cannot be a parameter, because every ${DEFINITION_NOUNS[owner.kind]} has it already`);
    }
    if (rest && (isDeclared || owner.kind === 'Template')) {
      report(parameter, `only a function or a lambda can have a rest parameter such as *$${name}`);
    } else if (rest && owner.kind === 'Lambda' && parameter !== parameters.at(-1)) {
      report(parameter, `the rest parameter *$${name} must come last`);
    }
    if (parameter.defaultValue) checkDefault(parameter.defaultValue, report);
  }
}

function checkDefault(value: Expression, report: Report): void {
  const { kind } = value;
  if (kind === 'Undef' || kind === 'String' || kind === 'Variable' || kind === 'Boolean') return;
  walk(value, (node) => {
    if (node.kind === 'Assignment') report(node, "a parameter's default cannot assign to a variable");
    return node.kind !== 'Lambda';
  });
}
