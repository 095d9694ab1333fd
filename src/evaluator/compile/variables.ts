import { raise } from '../../diagnostics/error.js';
import { didYouMean } from '../../diagnostics/suggest.js';
import { counted } from '../../diagnostics/wording.js';
import type { Assignment, Expression, Variable } from '../../parser/ast.js';
import { ClassType } from '../../types/index.js';
import { Hash } from '../../values/hash.js';
import { toList } from '../../values/lists.js';
import { preview } from '../../values/print.js';
import type { List, Value } from '../../values/value.js';
import type { Compiler } from '../compiler.js';
import { VisibleVariables, qualifiedFinder, type Code, type Frame } from '../frame.js';
import { locatedAt } from '../signals.js';
import { isMatchVariable } from '../unit.js';

export const RESERVED = new Set(['facts', 'trusted', 'server_facts']);
/** Undef where they are not set, even when unknown variables are errors. */
export const ALWAYS_KNOWN = new Set(['module_name', 'caller_module_name']);

export function compileVariable(node: Variable, compiler: Compiler): Code {
  const { name } = node;
  if (isMatchVariable(name)) {
    const group = Number(name);
    return (frame) => frame.match?.[group] ?? null;
  }
  if (name.includes('::')) {
    const find = qualifiedFinder(name);
    return orUnknown(node, compiler, ({ run }) => find(run));
  }

  // An assignment may not have run, as in an `if` not taken. Then the next scope out is tried.
  const scopes = compiler.scope.chain().filter(({ slots }) => slots.has(name));
  const parameterAt = scopes.findIndex((scope) => scope.isParameter(name));
  let code = parameterAt < 0 ? compileFreeVariable(node, compiler) : unsetParameter(node, compiler);
  for (const scope of (parameterAt < 0 ? scopes : scopes.slice(0, parameterAt + 1)).reverse()) {
    code = readSlot(scope.slots.get(name) ?? -1, code);
  }
  return code;
}

function readSlot(slot: number, otherwise: Code): Code {
  return (frame) => {
    const value = frame.slots[slot];
    return value !== undefined ? value : otherwise(frame);
  };
}

function unsetParameter(node: Variable, compiler: Compiler): Code {
  return () =>
    raise('evaluation', `$${node.name} has no value yet`, {
      at: compiler.at(node),
      hint: 'a default can use only the parameters to its left',
    });
}

function compileFreeVariable(node: Variable, compiler: Compiler): Code {
  const { name } = node;
  const { unit } = compiler;
  if (!unit.isTopScope) return orUnknown(node, compiler, (frame) => frame.outer.lookup(name));
  // The host's value is converted once, into a slot of its own.
  const slot = unit.inputSlot(name);
  const label = `$${name}`;
  return (frame) => {
    const kept = frame.slots[slot];
    if (kept !== undefined) return kept;
    try {
      const value = (frame.slots[slot] = frame.run.readGlobal(name, label));
      return value !== undefined ? value : unknownVariable(name, frame, compiler);
    } catch (thrown) {
      throw locatedAt(thrown, compiler.at(node));
    }
  };
}

/** The slot that is tried first for a variable, or -1. */
export function firstSlotOf({ name }: Variable, { scope, unit }: Compiler): number {
  if (isMatchVariable(name) || name.includes('::')) return -1;
  const slot = scope
    .chain()
    .find(({ slots }) => slots.has(name))
    ?.slots.get(name);
  return slot ?? (unit.isTopScope ? unit.inputSlot(name) : -1);
}

function orUnknown(node: Variable, compiler: Compiler, find: Code<Value | undefined>): Code {
  return (frame) => {
    try {
      const value = find(frame);
      return value !== undefined ? value : unknownVariable(node.name, frame, compiler);
    } catch (thrown) {
      throw locatedAt(thrown, compiler.at(node));
    }
  };
}

function unknownVariable(name: string, frame: Frame, { scope }: Compiler): null {
  if (ALWAYS_KNOWN.has(name)) return null;
  const message = `unknown variable '$${name}'`;
  if (frame.run.settings.strict) {
    const hint = didYouMean(name, new VisibleVariables(frame, scope).names(), (near) => `'$${near}'`);
    raise('unknown-variable', message, { hint });
  }
  frame.run.warnOnce(message);
  return null;
}

type Store = (value: Value, frame: Frame) => void;

export function compileAssignment(node: Assignment, compiler: Compiler): Code {
  const code = compiler.expression(node.value);
  const store = compileTarget(node.target, compiler);
  return (frame) => {
    const value = code(frame);
    store(value, frame);
    return value;
  };
}

function compileTarget(target: Expression, compiler: Compiler): Store {
  if (target.kind === 'Array') return compileDestructuring(target.elements, target, compiler);
  const at = compiler.at(target);
  if (target.kind !== 'Variable') return () => raise('evaluation', 'only variables can be assigned', { at });
  const { name } = target;
  if (RESERVED.has(name)) return () => raise('evaluation', `$${name} is reserved, and cannot be assigned`, { at });
  const slot = compiler.scope.slots.get(name) ?? -1;
  const isRoot = compiler.scope === compiler.unit.root;
  const isTopScope = compiler.unit.isTopScope && isRoot;
  return (value, frame) => {
    const origin = isTopScope ? frame.run.originOf(name) : undefined;
    if (origin !== undefined || frame.slots[slot] !== undefined || (isRoot && frame.outer.hasSet?.(name))) {
      raise('evaluation', `cannot reassign $${name}: ${origin ?? 'it already has a value in this scope'}`, {
        at,
        hint: 'variables never change, so give the new value a new name',
      });
    }
    frame.slots[slot] = value;
  };
}

function compileDestructuring(targets: readonly Expression[], whole: Expression, compiler: Compiler): Store {
  const stores = targets.map((target) => compileTarget(target, compiler));
  const keys = targets.map(keyOf);
  const at = compiler.at(whole);
  return (value, frame) => {
    const parts = partsOf(value, keys, frame);
    if (parts.length !== stores.length) {
      const sizes = `${counted(parts.length, 'value')} to ${counted(stores.length, 'variable')}`;
      raise('evaluation', `cannot assign ${sizes}`, { at });
    }
    parts.forEach((part, index) => {
      if (part === undefined) raise('evaluation', `${preview(value)} has no ${preview(keys[index])} to assign`, { at });
      stores[index](part, frame);
    });
  };
}

/** A hash gives the values of the targets' names, and a class its variables of those names. */
function partsOf(value: Value, keys: List, { run }: Frame): readonly (Value | undefined)[] {
  if (value instanceof Hash) return keys.map((key) => value.get(key));
  if (!(value instanceof ClassType) || value.className === undefined) return toList(value);
  return keys.map((key) => qualifiedFinder(`${value.className}::${String(key)}`)(run));
}

/** The key that a target takes from a hash. */
function keyOf(target: Expression): Value {
  if (target.kind === 'Array') return target.elements.map(keyOf);
  return target.kind === 'Variable' ? target.name : null;
}
