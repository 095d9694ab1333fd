import { raise } from '../diagnostics/error.js';
import type { Location } from '../diagnostics/source.js';
import { didYouMean } from '../diagnostics/suggest.js';
import { listed } from '../diagnostics/wording.js';
import { assertInstance, type Type } from '../types/index.js';
import type { Value } from '../values/value.js';
import { RESERVED } from './compile/variables.js';
import type { Frame } from './frame.js';
import type { CompiledParameter } from './parameters.js';
import { isMatchVariable } from './unit.js';

/** The parameters of a class, defined type or template, which take their arguments by name and have the first slots. */
export class NamedParameters {
  readonly names: ReadonlySet<string>;

  constructor(readonly list: readonly CompiledParameter[]) {
    this.names = new Set(list.map(({ name }) => name));
    for (const { name, at } of list) refuseReserved(name, at);
  }

  /** An undef argument gives way to a default, and `onDefault` hears of each default that is used. */
  bind(
    owner: string,
    given: (name: string) => Value | undefined,
    frame: Frame,
    onDefault?: (name: string, value: Value) => void,
  ): void {
    const { list } = this;
    const { slots } = frame;
    // A default may read any parameter that was given, even one to its right.
    for (let slot = 0; slot < list.length; slot++) slots[slot] = given(list[slot].name);
    for (let slot = 0; slot < list.length; slot++) {
      const { name, defaultValue } = list[slot];
      if (!defaultValue || (slots[slot] ?? null) !== null) continue;
      const value = (slots[slot] = defaultValue(frame));
      onDefault?.(name, value);
    }
    this.checkSlots(owner, frame);
  }

  /** Checks the arguments of something that will never run. No default is worked out. */
  check(owner: string, given: (name: string) => Value | undefined, frame: Frame): void {
    this.list.forEach(({ name }, slot) => (frame.slots[slot] = given(name)));
    // An unknown type is an error even where nothing is given.
    for (const { type } of this.list) type?.type(frame);
    this.checkSlots(owner, frame);
  }

  private checkSlots(owner: string, frame: Frame): void {
    const { list } = this;
    for (let slot = 0; slot < list.length; slot++) {
      const value = frame.slots[slot];
      if (value === undefined) {
        if (list[slot].defaultValue) continue;
        return this.missing(owner, frame);
      }
      const check = list[slot].type;
      if (!check || check.accepts(value, frame) || isBareUnion(check.type(frame))) continue;
      assertInstance(check.type(frame), value, `${owner} parameter $${list[slot].name}`);
    }
  }

  unknown(owner: string, name: string): never {
    return raise('type-mismatch', `${owner} has no parameter '${name}'`, { hint: didYouMean(name, this.names) });
  }

  private missing(owner: string, { slots }: Frame): never {
    const names = this.list
      .filter(({ defaultValue }, slot) => !defaultValue && slots[slot] === undefined)
      .map(({ name }) => `$${name}`);
    return raise('type-mismatch', `${owner} needs a value for ${listed(names, 'and')}`);
  }
}

/** An argument that is given by name becomes a variable, and some names cannot. */
export function refuseReserved(name: string, at?: Location): void {
  if (RESERVED.has(name) || isMatchVariable(name))
    raise('evaluation', `$${name} is reserved, and cannot be an argument`, { at });
}

/** Puppet lets any value through a named parameter whose type is `Optional` or `Variant` alone, and modules rely on it. */
function isBareUnion({ resolved }: Type): boolean {
  return ['Optional', 'Variant'].includes(resolved.toString());
}
