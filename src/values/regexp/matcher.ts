import { activeBudget, reserveText, spend, spendOnText } from '../budget.js';
import type { CharSet } from './char-set.js';
import { foldCase } from './named-sets.js';
import { Op, type Program } from './program.js';
import type { Node } from './tree.js';

export interface Match {
  /** In UTF-16 units, as JavaScript's strings count. */
  readonly index: number;
  /** The whole match, then each group. Undefined for a group that took no part. */
  readonly groups: readonly (string | undefined)[];
}

// The stack holds frames of five numbers, and the first tells their kind:
// - a choice to come back to: [instruction, position, lowest position, empty rounds, link]. One frame stands for a
//   run of choices at neighbouring positions, so that `.*` needs no more room on a long text than on a short one;
// - a capture to restore: [UNDO, slot, value];
// - an open group or a call under way: [LINK, start or return address, outer link].
const FRAME = 5;
const UNDO = -1;
const LINK = -2;

const FAILED = -1;
const NEWLINE = 10;
const INSTRUCTIONS_PER_CHARGE = 1024;
const STEPS_PER_CHARGE = 64;
const BACKTRACKS_BEFORE_MEMO = 200;

/** Searches by backtracking, charged to the run's budget for its time and its memory. */
export function boundedSearch(program: Program, text: string, from: number): Match | null {
  const budget = activeBudget();
  const mark = budget.texts;
  const match = new Matcher(program, text, from).search();
  budget.texts = mark;
  return match;
}

/** The place one code point further on. */
export function stepForward(text: string, position: number): number {
  return position + ((text.codePointAt(position) ?? 0) > 0xffff ? 2 : 1);
}

function stepBack(text: string, position: number): number {
  return position - ((text.codePointAt(position - 2) ?? 0) > 0xffff ? 2 : 1);
}

/** Searches never overlap, so those that need little room share this. */
let smallStack: Int32Array | undefined;

class Matcher {
  private stack = (smallStack ??= new Int32Array(FRAME * 256));
  private top = 0;
  /** The start and end of each group. */
  private readonly slots: number[];
  private untilCharge = INSTRUCTIONS_PER_CHARGE;
  private untilMemo: number;
  /** For each fork, a bit for each position at which it has been tried. */
  private readonly tried: (Uint8Array | undefined)[] = [];

  constructor(
    private readonly program: Program,
    private readonly text: string,
    private readonly from: number,
  ) {
    spend(program.groupCount);
    this.slots = new Array<number>(program.groupCount * 2).fill(-1);
    this.untilMemo = program.hasHistory ? Infinity : BACKTRACKS_BEFORE_MEMO + ((text.length - from) >> 3);
  }

  search(): Match | null {
    const { text, slots, program } = this;
    const last = program.anchored ? 0 : text.length;
    for (let start = this.from; start <= last; start = stepForward(text, start)) {
      const end = this.run(0, start, 0);
      if (end === FAILED) continue;
      spend((INSTRUCTIONS_PER_CHARGE - this.untilCharge) >> 4);
      slots[0] = slots[0] < 0 ? start : Math.min(slots[0], end);
      slots[1] = end;
      const groups: (string | undefined)[] = [];
      for (let group = 0; group < program.groupCount; group++) groups.push(this.captured(group));
      return { index: slots[0], groups };
    }
    spend((INSTRUCTIONS_PER_CHARGE - this.untilCharge) >> 4);
    return null;
  }

  /** Runs up to an `Accept`, and gives the position there. `emptyRounds` counts loop rounds that have taken nothing yet. */
  private run(address: number, position: number, emptyRounds: number): number {
    const { text, slots } = this;
    const { instructions, hasHistory } = this.program;
    const base = this.top;
    let link = -1;
    for (;;) {
      if (--this.untilCharge < 0) {
        this.untilCharge = INSTRUCTIONS_PER_CHARGE;
        spend(STEPS_PER_CHARGE);
      }
      const instruction = instructions[address++];
      const { target } = instruction;
      // `continue` goes on to the instruction at `address`, and `break` backtracks.
      switch (instruction.op) {
        case Op.Take: {
          const codePoint = text.codePointAt(position);
          if (codePoint === undefined || !instruction.set.has(codePoint)) break;
          position += codePoint > 0xffff ? 2 : 1;
          emptyRounds = 0;
          continue;
        }
        case Op.Fork:
          if (this.untilMemo < 0 && emptyRounds === 0 && !instruction.enclosed && this.revisits(address, position))
            break;
          this.pushChoice(base, target, position, emptyRounds, link);
          continue;
        case Op.Jump:
          address = target;
          continue;
        case Op.Assert:
          if (this.holds(instruction.node, position)) continue;
          break;
        case Op.Open:
          if (hasHistory) this.setSlot(target * 2 + 1, -1);
          link = this.push(LINK, position, link);
          continue;
        case Op.Close:
          this.setSlot(target * 2, this.stack[link + 1]);
          this.setSlot(target * 2 + 1, position);
          link = this.stack[link + 2];
          continue;
        case Op.Keep:
          this.setSlot(0, position);
          continue;
        case Op.BeginRound:
          emptyRounds++;
          continue;
        case Op.EndRound:
          if (emptyRounds === 0) continue;
          emptyRounds--;
          address = target;
          continue;
        case Op.Enclose:
        case Op.Backreference: {
          const { node } = instruction;
          const end =
            node.kind === 'backreference'
              ? this.repeatOf(node.groups, node.ignoreCase, position)
              : this.enclosed(node, address, position);
          if (end === FAILED) break;
          if (end !== position) emptyRounds = 0;
          if (instruction.op === Op.Enclose) address = target;
          position = end;
          continue;
        }
        case Op.Rewind:
          if (target > position) break;
          spendOnText(target);
          for (let left = target; left > 0; left--) position = stepBack(text, position);
          if (position >= 0) continue;
          break;
        case Op.Condition: {
          const { node } = instruction;
          if ('groups' in node && node.groups.every((group) => slots[group * 2 + 1] < 0)) address = target;
          continue;
        }
        case Op.Call:
          link = this.push(LINK, address, link);
          address = target;
          continue;
        case Op.Return:
          address = this.stack[link + 1];
          link = this.stack[link + 2];
          continue;
        case Op.Accept:
          return position;
      }
      const frame = this.unwind(base);
      if (frame === FAILED) return FAILED;
      const { stack } = this;
      address = stack[frame];
      position = stack[frame + 1]--;
      emptyRounds = stack[frame + 3];
      link = stack[frame + 4];
      if (position === stack[frame + 2]) this.top = frame;
      this.untilMemo--;
    }
  }

  /** Undoes captures back to the latest choice above `base`, and gives that choice's frame. */
  private unwind(base: number): number {
    const { stack } = this;
    for (; this.top > base; this.top -= FRAME) {
      const frame = this.top - FRAME;
      if (stack[frame] >= 0) return frame;
      if (stack[frame] === UNDO) this.slots[stack[frame + 1]] = stack[frame + 2];
    }
    return FAILED;
  }

  /** Runs a lookaround or an atomic group, drops the choices left in it, and gives the position to go on from. */
  private enclosed(node: Node, address: number, position: number): number {
    const base = this.top;
    const end = this.run(address, position, 0);
    const { stack, top } = this;
    this.top = base;
    for (let frame = base; frame < top; frame += FRAME) {
      if (stack[frame] === UNDO) this.push(UNDO, stack[frame + 1], stack[frame + 2]);
    }
    this.untilCharge -= (top - base) / FRAME;
    if (node.kind !== 'look') return end;
    return (end === FAILED) === node.negated ? position : FAILED;
  }

  private push(kind: number, first: number, second: number): number {
    const frame = this.top;
    if (frame === this.stack.length) {
      // Twice as many numbers, each as large as two characters.
      reserveText(frame * 4);
      const grown = new Int32Array(frame * 2);
      grown.set(this.stack);
      this.stack = grown;
    }
    this.stack[frame] = kind;
    this.stack[frame + 1] = first;
    this.stack[frame + 2] = second;
    this.top += FRAME;
    return frame;
  }

  private pushChoice(base: number, address: number, position: number, emptyRounds: number, link: number): void {
    const { stack } = this;
    const last = this.top - FRAME;
    const isNeighbour = last >= base && stack[last] === address && stack[last + 1] === position - 1;
    if (isNeighbour && stack[last + 3] === emptyRounds && stack[last + 4] === link) {
      stack[last + 1] = position;
      return;
    }
    const frame = this.push(address, position, position);
    this.stack[frame + 3] = emptyRounds;
    this.stack[frame + 4] = link;
  }

  private setSlot(slot: number, value: number): void {
    this.push(UNDO, slot, this.slots[slot]);
    this.slots[slot] = value;
  }

  /** A fork that is met again at one position failed the first time, so it would fail again. */
  private revisits(address: number, position: number): boolean {
    let row = this.tried[address];
    if (!row) {
      reserveText((this.text.length >> 4) + 100);
      row = this.tried[address] = new Uint8Array((this.text.length >> 3) + 1);
    }
    const before = row[position >> 3];
    row[position >> 3] |= 1 << (position & 7);
    return row[position >> 3] === before;
  }

  private captured(group: number): string | undefined {
    const end = this.slots[group * 2 + 1];
    return end < 0 ? undefined : this.text.slice(this.slots[group * 2], end);
  }

  /** Where the text of one of the groups ends, if it comes again at `position`. The last group is tried first. */
  private repeatOf(groups: readonly number[], ignoreCase: boolean, position: number): number {
    for (let index = groups.length - 1; index >= 0; index--) {
      this.untilCharge--;
      const earlier = this.captured(groups[index]);
      if (earlier === undefined || position + earlier.length > this.text.length) continue;
      const end = this.endOfCopy(earlier, ignoreCase, position);
      if (end !== FAILED) return end;
    }
    return FAILED;
  }

  private endOfCopy(earlier: string, ignoreCase: boolean, position: number): number {
    for (let offset = 0; offset < earlier.length; offset = stepForward(earlier, offset)) {
      this.untilCharge--;
      const wanted = earlier.codePointAt(offset) ?? 0;
      const found = this.text.codePointAt(position + offset) ?? 0;
      if (wanted !== found && !(ignoreCase && foldCase(wanted) === foldCase(found))) return FAILED;
    }
    return position + earlier.length;
  }

  private isAt(set: CharSet, position: number): boolean {
    const codePoint = this.text.codePointAt(position);
    return codePoint !== undefined && set.has(codePoint);
  }

  private holds(node: Node, position: number): boolean {
    const { text } = this;
    if (node.kind === 'boundary') {
      return (this.isAt(node.word, stepBack(text, position)) === this.isAt(node.word, position)) === node.negated;
    }
    const atEnd = position === text.length;
    switch (node.kind === 'anchor' && node.anchor) {
      case 'textStart':
        return position === 0;
      case 'textEnd':
        return atEnd;
      case 'lastLineEnd':
        return atEnd || (position === text.length - 1 && text.charCodeAt(position) === NEWLINE);
      case 'lineStart':
        return position === 0 || (!atEnd && text.charCodeAt(position - 1) === NEWLINE);
      case 'lineEnd':
        return atEnd || text.charCodeAt(position) === NEWLINE;
      default:
        return position === this.from;
    }
  }
}
