import { raise } from '../../diagnostics/error.js';
import { spend } from '../budget.js';
import type { CharSet } from './char-set.js';
import { ANY } from './named-sets.js';
import { alternativesOf, contains, fixedLength, isAnchored, mayBeEmpty } from './tree.js';
import type { Look, Node, Pattern, Repeat } from './tree.js';

/** Instructions in one program. Counted repeats are written out, so this bounds them too. */
export const LARGEST_PROGRAM = 500_000;

export const enum Op {
  /** Takes one character of `set`. */
  Take,
  /** Goes on, and tries `target` if that fails. */
  Fork,
  Jump,
  /** Checks the anchor or boundary in `node`. */
  Assert,
  Open,
  /** Ends the group whose number is `target`. */
  Close,
  Keep,
  /** Starts a round of a loop whose body may be empty. */
  BeginRound,
  /** Leaves the loop for `target` if the round took nothing. */
  EndRound,
  /** Runs the lookaround or atomic group in `node`, whose body comes next. `target` follows the body. */
  Enclose,
  /** Moves back by `target` code points. */
  Rewind,
  Backreference,
  /** Goes to `target` unless one of the groups in `node` is set. */
  Condition,
  Call,
  Return,
  /** Ends the pattern, or the body of an `Enclose`. */
  Accept,
}

export interface Instruction {
  readonly op: Op;
  target: number;
  readonly set: CharSet;
  readonly node: Node;
  /** Whether it is in the body of an `Enclose`. */
  readonly enclosed: boolean;
}

/** A pattern as steps for a backtracking machine. The matcher runs it, and the cost analysis reads it. */
export interface Program {
  readonly instructions: readonly Instruction[];
  readonly groupCount: number;
  readonly anchored: boolean;
  /** Whether what can match from a place depends on how the place was reached. */
  readonly hasHistory: boolean;
}

export function compileProgram({ root, groups }: Pattern): Program {
  const compiler = new Compiler();
  compiler.node(root);
  compiler.add(Op.Accept, root);
  compiler.subroutines(groups);
  const hasHistory = contains(root, (node) => 'groups' in node);
  return { instructions: compiler.instructions, groupCount: groups.length, anchored: isAnchored(root), hasHistory };
}

class Compiler {
  readonly instructions: Instruction[] = [];
  private readonly calls: [call: Instruction, group: number][] = [];
  private enclosed = false;

  add(op: Op, node: Node, target: number = 0): Instruction {
    const instruction = { op, target, set: node.kind === 'set' ? node.set : ANY, node, enclosed: this.enclosed };
    if (this.instructions.push(instruction) > LARGEST_PROGRAM) {
      raise('limit', `a regular expression has more than ${LARGEST_PROGRAM} parts once its repeats are written out`);
    }
    return instruction;
  }

  subroutines(groups: readonly Node[]): void {
    const starts = new Map<number, number>();
    for (const [call, group] of this.calls) {
      call.target = starts.get(group) ?? this.instructions.length;
      if (starts.has(group)) continue;
      starts.set(group, call.target);
      this.node(groups[group]);
      this.add(Op.Return, groups[group]);
    }
  }

  node(node: Node): unknown {
    spend(1);
    switch (node.kind) {
      case 'set':
        return this.add(Op.Take, node);
      case 'sequence':
        return node.items.forEach((item) => this.node(item));
      case 'choice':
        return this.choice(node.items, (item) => this.node(item));
      case 'group':
        this.add(Op.Open, node, node.number);
        this.node(node.body);
        return this.add(Op.Close, node, node.number);
      case 'repeat':
        return this.repeat(node);
      case 'look':
        return this.enclose(node, () => this.look(node));
      case 'atomic':
        return this.enclose(node, () => this.node(node.body));
      case 'anchor':
      case 'boundary':
        return this.add(Op.Assert, node);
      case 'keep':
        return this.add(Op.Keep, node);
      case 'backreference':
        return this.add(Op.Backreference, node);
      case 'call':
        return this.calls.push([this.add(Op.Call, node), node.groups[0]]);
      case 'conditional':
        return this.choice(node.items, (item) => this.node(item), node);
    }
  }

  /** Points the instructions at whatever comes next. */
  private land(instructions: readonly Instruction[]): void {
    for (const instruction of instructions) instruction.target = this.instructions.length;
  }

  private choice(items: readonly Node[], compile: (item: Node) => void, condition?: Node): void {
    const exits = items.slice(0, -1).map((item) => {
      const fork = condition ? this.add(Op.Condition, condition) : this.add(Op.Fork, item);
      compile(item);
      const exit = this.add(Op.Jump, item);
      this.land([fork]);
      return exit;
    });
    compile(items[items.length - 1]);
    this.land(exits);
  }

  private repeat(node: Repeat): void {
    const { body, min, max, lazy } = node;
    for (let round = 0; round < min; round++) this.node(body);
    const endless = max === Infinity;
    const guarded = endless && mayBeEmpty(body);
    const start = this.instructions.length;
    const exits: Instruction[] = [];
    for (let left = endless ? 1 : max - min; left > 0; left--) {
      if (lazy) this.add(Op.Fork, node, this.instructions.length + 2);
      exits.push(this.add(lazy ? Op.Jump : Op.Fork, node));
      if (guarded) this.add(Op.BeginRound, node);
      this.node(body);
      if (guarded) exits.push(this.add(Op.EndRound, node));
    }
    if (endless) this.add(Op.Jump, node, start);
    this.land(exits);
  }

  private enclose(node: Node, compileBody: () => void): void {
    const outer = this.enclosed;
    const start = this.add(Op.Enclose, node);
    this.enclosed = true;
    compileBody();
    this.add(Op.Accept, node);
    this.enclosed = outer;
    this.land([start]);
  }

  private look({ body, behind }: Look): void {
    this.choice(alternativesOf(body), (item) => {
      if (behind) this.add(Op.Rewind, item, fixedLength(item));
      this.node(item);
    });
  }
}
