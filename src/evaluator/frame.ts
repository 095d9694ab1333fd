import type { Value } from '../values/value.js';
import type { Rendering } from './compile/render.js';
import type { Run } from './run.js';
import { isMatchVariable, type LexicalScope, type Unit } from './unit.js';

/** A compiled expression. It holds no state of any run, so a script can be run again and again. */
export type Code<T = Value> = (frame: Frame) => T;

/** Variables that can be found by name. */
export interface Variables {
  lookup(name: string): Value | undefined;
  names(): string[];
  /** Whether a variable belongs to the frame that looks here, which then cannot assign it. */
  hasSet?(name: string): boolean;
}

/** One activation of a Unit. */
export class Frame implements Variables {
  /** `$0`, `$1`, … */
  match: readonly (string | undefined)[] | undefined = undefined;
  /** Only a template has one. */
  rendering: Rendering | undefined = undefined;

  constructor(
    readonly run: Run,
    readonly unit: Unit,
    /** Where a name is looked for when this frame does not have it. */
    readonly outer: Variables,
    /** Undefined until assigned. */
    readonly slots: (Value | undefined)[] = new Array<Value | undefined>(unit.slotCount),
  ) {}

  lookup(name: string): Value | undefined {
    const slot = this.unit.root.slots.get(name);
    const value = slot === undefined ? undefined : this.slots[slot];
    return value === undefined ? this.outer.lookup(name) : value;
  }

  names(): string[] {
    return [...this.assignedIn(this.unit.root).keys(), ...this.outer.names()];
  }

  /** The variables of one scope that have a value. */
  assignedIn(scope: LexicalScope): Map<string, Value> {
    const assigned = new Map<string, Value>();
    for (const [name, slot] of scope.slots) {
      const value = this.slots[slot];
      if (value !== undefined) assigned.set(name, value);
    }
    return assigned;
  }
}

/** The variables that code at one place can see, for those who look them up by name. */
export class VisibleVariables implements Variables {
  constructor(
    private readonly frame: Frame,
    private readonly scope: LexicalScope,
  ) {}

  lookup(name: string): Value | undefined {
    const { frame } = this;
    if (isMatchVariable(name)) return frame.match?.[Number(name)];
    if (name.includes('::')) return qualifiedFinder(name)(frame.run);
    for (let scope: LexicalScope | undefined = this.scope; scope; scope = scope.parent) {
      const slot = scope.slots.get(name);
      if (slot !== undefined && frame.slots[slot] !== undefined) return frame.slots[slot];
    }
    return frame.outer.lookup(name);
  }

  names(): string[] {
    const local = this.scope.chain().flatMap((scope) => [...this.frame.assignedIn(scope).keys()]);
    return [...local, ...this.frame.outer.names()];
  }
}

/** What finds `$::name` or `$class::name`. */
export function qualifiedFinder(name: string): (run: Run) => Value | undefined {
  const parts = (name.startsWith('::') ? name.slice(2) : name).split('::');
  const [variable, className] = [parts.pop() ?? '', parts.join('::')];
  if (parts.length === 0) return (run) => run.top.lookup(variable);
  return (run) => run.settings.catalogLayer.classVariable(className, variable, run);
}
