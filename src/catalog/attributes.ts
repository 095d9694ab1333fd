import { raise } from '../diagnostics/error.js';
import type { Location } from '../diagnostics/source.js';
import type { Compiler } from '../evaluator/compiler.js';
import type { Frame } from '../evaluator/frame.js';
import type { AttributeOperation } from '../parser/ast.js';
import { ValueIterator } from '../types/index.js';
import { Hash } from '../values/hash.js';
import { describe } from '../values/print.js';
import type { Value } from '../values/value.js';
import type { Setting } from './resource.js';
import type { Scope } from './scope.js';

export type SettingsCode = (frame: Frame, scope: Scope) => Setting[];

/** The attributes of a resource body, a default or an override, with `* =>` unfolded. */
export function compileAttributes(operations: readonly AttributeOperation[], compiler: Compiler): SettingsCode {
  const compiled = operations.map((operation) => ({
    name: operation.kind === 'Attribute' ? operation.name : undefined,
    appends: operation.kind === 'Attribute' && operation.operator === '+>',
    operand: compiler.operand(operation.value),
    at: compiler.at(operation),
  }));
  const mayRepeat = new Set([undefined, ...compiled.map(({ name }) => name)]).size <= compiled.length;
  return (frame, scope) => {
    const settings: Setting[] = [];
    for (let index = 0; index < compiled.length; index++) {
      const { name, appends, operand, at } = compiled[index];
      const value = operand.read(frame);
      if (value instanceof ValueIterator) raise('type-mismatch', 'an attribute cannot be an Iterator', { at });
      if (name !== undefined) settings.push({ name, value, scope, at, appends });
      else for (const setting of settingsOf(value, scope, at)) settings.push(setting);
    }
    if (mayRepeat) refuseRepeats(settings);
    return settings;
  };
}

/** The attributes in a hash. */
export function settingsOf(hash: Value, scope: Scope, at: Location): Setting[] {
  if (!(hash instanceof Hash)) raise('type-mismatch', `attributes must be in a Hash, got ${describe(hash)}`, { at });
  return hash.map((name, value) => {
    if (typeof name === 'string') return { name, value, scope, at, appends: false };
    return raise('type-mismatch', `an attribute's name must be a String, got ${describe(name)}`, { at });
  });
}

function refuseRepeats(settings: readonly Setting[]): void {
  const seen = new Set<string>();
  for (const { name, at } of settings) {
    if (seen.has(name)) raise('evaluation', `the attribute '${name}' is set twice`, { at });
    seen.add(name);
  }
}
