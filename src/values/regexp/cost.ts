import { spend } from '../budget.js';
import type { CharSet } from './char-set.js';
import { Op, type Instruction, type Program } from './program.js';
import { childrenOf, isAnchored, type Node } from './tree.js';

// A backtracking engine does no more work at one place in the text than there are paths through the pattern that reach
// that place. So we follow all texts at once, a character at a time, and keep the highest count of paths that can wait
// at each instruction. Texts that leave paths waiting at the same instructions share a state. If the counts stop
// growing, matching is linear. If not, they are still a bound for texts as long as the number of rounds made.

/** Instructions that one native call may take at worst: some tens of milliseconds. */
const MOST_WORK = 30_000_000;
/** Linear work is in proportion to a text that the run has paid for, so it may be more. */
const MOST_LINEAR_WORK = 500_000_000;
/** A loose bound must be low, or the clock would be read on every call. */
const MOST_ROUGH_WORK = 200_000;

/** The texts on which the native engine is known to be quick enough. */
export interface Allowance {
  readonly longest: number;
  /** Instructions for each character, at worst. */
  readonly rate: number;
  /** What the analysis would need to allow longer texts. */
  readonly needs: 'length' | 'effort' | undefined;
}

/** What came just before a place, which decides whether `\A` and `^` hold there. */
const enum After {
  Nothing,
  Newline,
  Other,
}

/** What one path does before it takes its next character. */
interface Spread {
  /** The `Take` instructions that it reaches, once for each way there. */
  readonly takers: number[];
  work: number;
  /** Whether it reaches the end with nothing left that could fail. */
  accepts: boolean;
}

interface State {
  /** The instructions at which paths go on. */
  readonly addresses: readonly number[];
  readonly spreads: readonly Spread[];
  readonly counts: number[];
  moves?: readonly Move[];
}

/** A step to `state`. For each of its addresses, `sources` lists the entries of the old state that lead there. */
interface Move {
  readonly state: State;
  readonly sources: readonly (readonly number[])[];
}

/** Bounds the work of a search, or of all the searches of one scan, on texts of up to `wanted` characters. */
export function nativeAllowance(program: Program, wanted: number, mostEffort: number): Allowance {
  const analysis = new Analysis(program.instructions, program.anchored, mostEffort);
  const allowance = analysis.allowance(wanted);
  spend(analysis.effort >> 4);
  return allowance;
}

/** A far looser bound that needs no analysis. It is enough for most patterns on short texts. */
export function roughAllowance(root: Node, length: number): Allowance | undefined {
  const { paths, steps } = roughCost(root, length);
  const rate = paths * steps * (isAnchored(root) ? 1 : length + 1);
  // As a rate this is generous, but it holds for an empty text too.
  return rate <= MOST_ROUGH_WORK ? { longest: length, rate, needs: 'length' } : undefined;
}

/** How many paths there are through the node, and how many steps the longest has. */
function roughCost(node: Node, length: number): { paths: number; steps: number } {
  let paths = node.kind === 'choice' ? 0 : 1;
  let steps = 1;
  for (const child of childrenOf(node)) {
    const cost = roughCost(child, length);
    paths = node.kind === 'choice' ? paths + cost.paths : paths * cost.paths;
    steps = node.kind === 'choice' ? Math.max(steps, cost.steps + 1) : steps + cost.steps;
  }
  if (node.kind !== 'repeat') return { paths, steps };
  // Each round beyond the minimum takes a character, but for a last one that fails.
  const rounds = Math.min(node.max, node.min + length + 1);
  return { paths: paths ** rounds * (rounds - node.min + 1), steps: steps * rounds + 1 };
}

class Analysis {
  effort = 0;
  private readonly states = new Map<string, State>();
  private readonly spreads = new Map<number, Spread>();

  constructor(
    private readonly instructions: readonly Instruction[],
    private readonly anchored: boolean,
    private readonly mostEffort: number,
  ) {}

  allowance(wanted: number): Allowance {
    const first = this.state([0], After.Nothing);
    first.counts[0] = 1;
    let changed = new Set([first]);
    let rate = 1;
    for (let length = 0; ; length++) {
      let peak = rate;
      for (const { spreads, counts } of changed) {
        peak = Math.max(
          peak,
          spreads.reduce((sum, { work }, entry) => sum + work * counts[entry], 0),
        );
      }
      if (this.effort > this.mostEffort) return { longest: length - 1, rate, needs: 'effort' };
      if (peak * (length + 1) > MOST_WORK) return { longest: length - 1, rate, needs: undefined };
      rate = peak;
      if (changed.size === 0) return { longest: Math.floor(MOST_LINEAR_WORK / rate), rate, needs: undefined };
      if (length >= wanted) return { longest: length, rate, needs: 'length' };
      changed = this.advance(changed);
    }
  }

  private advance(states: ReadonlySet<State>): Set<State> {
    const changed = new Set<State>();
    for (const [from, counts] of Array.from(states, (state) => [state, state.counts.slice()] as const)) {
      if (this.effort > this.mostEffort) break;
      for (const { state, sources } of (from.moves ??= this.moves(from))) {
        for (let entry = 0; entry < sources.length; entry++) {
          let count = 0;
          for (const source of sources[entry]) count += counts[source];
          this.effort += sources[entry].length + 1;
          // The engine never backs out of a place from which it is sure to match, so it gets there only once.
          // Address 0 is a new attempt, of which there is one at each place.
          if (state.spreads[entry].accepts || state.addresses[entry] === 0) count = 1;
          if (count <= state.counts[entry]) continue;
          state.counts[entry] = count;
          changed.add(state);
        }
      }
    }
    return changed;
  }

  private moves({ spreads }: State): Move[] {
    const sets = new Set<CharSet>();
    for (const { takers } of spreads) for (const taker of takers) sets.add(this.instructions[taker].set);
    // Any character is in no more sets than the nearest of these below it. A newline is in a class of its own.
    const samples = new Set([0, 10, 11]);
    for (const { ranges } of sets) for (const [first] of ranges) samples.add(first);
    const moves = new Map<State, Move>();
    for (const sample of samples) {
      if (this.effort > this.mostEffort) break;
      const arrivals = new Map<number, number[]>(this.anchored ? [] : [[0, []]]);
      spreads.forEach(({ takers }, entry) => {
        this.effort += takers.length + 1;
        for (const taker of takers) {
          if (!this.instructions[taker].set.mayHave(sample)) continue;
          if (!arrivals.get(taker + 1)?.push(entry)) arrivals.set(taker + 1, [entry]);
        }
      });
      const addresses = [...arrivals.keys()].sort((a, b) => a - b);
      const state = this.state(addresses, sample === 10 ? After.Newline : After.Other);
      moves.set(state, { state, sources: addresses.map((address) => arrivals.get(address) ?? []) });
    }
    return [...moves.values()];
  }

  private state(addresses: readonly number[], after: After): State {
    const key = `${after} ${addresses.join()}`;
    let state = this.states.get(key);
    if (!state) {
      const spreads = addresses.map((address) => this.spread(address, after));
      this.states.set(key, (state = { addresses, spreads, counts: addresses.map(() => 0) }));
    }
    return state;
  }

  private spread(start: number, after: After): Spread {
    const known = this.spreads.get(start * 3 + after);
    if (known) return known;
    const spread: Spread = { takers: [], work: 0, accepts: false };
    this.spreads.set(start * 3 + after, spread);
    const paths = [{ address: start, emptyRounds: 0, sure: true }];
    for (let path = paths.pop(); path && this.effort++ <= this.mostEffort; path = paths.pop()) {
      const { address, emptyRounds, sure } = path;
      const { op, target, node, enclosed } = this.instructions[address];
      const go = (next: number, rounds = emptyRounds, certain = sure): unknown =>
        paths.push({ address: next, emptyRounds: rounds, sure: certain });
      spread.work++;
      if (op === Op.Take) spread.takers.push(address);
      else if (op === Op.Accept) spread.accepts ||= sure && !enclosed;
      else if (op === Op.Jump) go(target);
      else if (op === Op.BeginRound) go(address + 1, emptyRounds + 1);
      else if (op === Op.EndRound && emptyRounds > 0) go(target, emptyRounds - 1);
      else if (op === Op.Fork) {
        go(address + 1);
        go(target);
      } else if (op === Op.Enclose) {
        go(target, emptyRounds, false);
        if (node.kind === 'look' && node.behind) spread.work += this.lookbehindWork(address + 1, target);
        else go(address + 1, 0, false);
      } else if (op === Op.Assert) {
        const anchor = node.kind === 'anchor' && node.anchor;
        const fails =
          anchor === 'textStart' ? after !== After.Nothing : anchor === 'lineStart' && after === After.Other;
        if (!fails) go(address + 1, emptyRounds, false);
      } else go(address + 1);
    }
    return spread;
  }

  /** A lookbehind has no loops, so the paths through it can be counted in one pass. */
  private lookbehindWork(start: number, end: number): number {
    this.effort += end - start;
    const arriving = new Array<number>(end - start + 1).fill(0);
    arriving[0] = 1;
    let work = 0;
    for (let address = start; address < end; address++) {
      const { op, target } = this.instructions[address];
      const paths = arriving[address - start];
      work += paths;
      if (op === Op.Fork || op === Op.Jump) arriving[target - start] += paths;
      if (op !== Op.Jump) arriving[address - start + 1] += paths;
    }
    return Math.min(work, MOST_WORK);
  }
}
