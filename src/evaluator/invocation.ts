import { raise } from '../diagnostics/error.js';
import type { Location } from '../diagnostics/source.js';
import type { Block } from '../values/block.js';
import type { List, Value } from '../values/value.js';
import { VisibleVariables, type Frame, type Variables } from './frame.js';
import type { Call } from './function.js';
import type { Run } from './run.js';
import { CALL_HEIGHT, type LexicalScope } from './unit.js';

export interface CallPlace {
  readonly name: string;
  readonly location: Location;
  readonly scope: LexicalScope;
}

/** A call from a frame's outermost scope that no script wrote, such as the lookup of a class's parameter. */
export function implicitCall(name: string, frame: Frame, location: Location): Call {
  return new Invocation({ name, location, scope: frame.unit.root }, frame, undefined);
}

export class Invocation implements Call {
  constructor(
    private readonly place: CallPlace,
    readonly frame: Frame,
    private readonly lambda: Block | undefined,
  ) {}

  get name(): string {
    return this.place.name;
  }

  get location(): Location {
    return this.place.location;
  }

  get run(): Run {
    return this.frame.run;
  }

  get hasBlock(): boolean {
    return this.lambda !== undefined;
  }

  get block(): Block {
    return this.lambda ?? raise('internal', `${this.name}() reads a lambda that its signature does not require`);
  }

  get variables(): Variables {
    return new VisibleVariables(this.frame, this.place.scope);
  }

  variable(name: string): Value | undefined {
    return this.variables.lookup(name);
  }

  variableNames(): string[] {
    return new VisibleVariables(this.frame, this.place.scope).names();
  }

  invoke(name: string, args: List, block?: Block): Value {
    const { budget, namespace } = this.run;
    budget.enter(CALL_HEIGHT);
    try {
      return namespace
        .requireFunction(name)
        .invoke(args, new Invocation({ name, location: this.location, scope: this.place.scope }, this.frame, block));
    } finally {
      budget.leave(CALL_HEIGHT);
    }
  }
}
