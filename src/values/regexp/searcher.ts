import { activeBudget, spendOnText } from '../budget.js';
import { joinParts } from '../text.js';
import { nativeAllowance, roughAllowance, type Allowance } from './cost.js';
import { boundedSearch, stepForward, type Match } from './matcher.js';
import { compileProgram, type Program } from './program.js';
import { capturesNatively, testsNatively, toJavaScriptSource } from './to-javascript.js';
import type { Pattern } from './tree.js';

const NEVER_NATIVE: Allowance = { longest: -1, rate: 0, needs: undefined };
const UNKNOWN: Allowance = { longest: -1, rate: 0, needs: 'length' };
const SHORT_TEXT = 32;
const FIRST_EFFORT = 10_000;
const MOST_EFFORT = 2_560_000;
/** A call of the bounded matcher takes about as long as this much analysis, and one more for each character. */
const EFFORT_PER_CALL = 200;
const GROWTH = 4;
/** The native engine cannot be stopped while it compiles, either. */
const LONGEST_NATIVE_SOURCE = 20_000;
/** Of larger programs only the latest is kept, so that many short patterns cannot hold on to much memory. */
const KEPT_INSTRUCTIONS = 500;
const KEPT_INSTRUCTIONS_PER_CHARACTER = 4;
const WORK_PER_CLOCK_CHECK = 30_000_000;

/** The most that native calls can have done since the clock was read. The worst case is too rare to charge as steps. */
let uncheckedWork = 0;
let latestLarge: { readonly pattern: Pattern; readonly program: Program } | undefined;

/** Runs one pattern: on the native engine where that is right and sure to be quick, and else on the bounded matcher. */
export class Searcher {
  private allowance = UNKNOWN;
  private effort = FIRST_EFFORT;
  private effortLost = 0;
  private tester: RegExp | undefined = undefined;
  private finder: RegExp | null | undefined = undefined;
  private kept: Program | undefined = undefined;

  constructor(
    readonly pattern: Pattern,
    private readonly sourceLength: number,
  ) {}

  test(text: string): boolean {
    if (this.admits(text.length) && this.tester) {
      joinParts(text);
      try {
        return this.tester.test(text);
      } catch {
        // The native engine ran out of room.
      }
    }
    return boundedSearch(this.program(), text, 0) !== null;
  }

  exec(text: string, from: number): Match | null {
    return from > text.length ? null : this.search(this.open(text.length - from), text, from);
  }

  /**
   * Visits the matches from left to right while `visit` returns true. After an empty match, `gsub` moves on a character;
   * `split` first `retries` at the same place, which finds more where the pattern has `\K`.
   */
  each(text: string, visit: (match: Match, end: number) => boolean, retries: boolean = false): void {
    const finder = this.open(text.length);
    for (let from = 0; from <= text.length;) {
      const match = this.search(finder, text, from);
      if (!match) return;
      const end = match.index + (match.groups[0] ?? '').length;
      if (!visit(match, end)) return;
      from = end > (retries ? from : match.index) ? end : stepForward(text, end);
    }
  }

  /** The native pattern with the `g` flag, if a whole text may go to it. The pass is then paid for. */
  open(length: number): RegExp | null {
    return this.admits(length) ? this.nativeFinder() : null;
  }

  /** Whether a text of this length may go to the native engine. If so, it is charged for. */
  admits(length: number): boolean {
    if (length > this.allowance.longest && !this.widen(length)) return false;
    spendOnText(length);
    if ((uncheckedWork += this.allowance.rate * (length + 1)) > WORK_PER_CLOCK_CHECK) {
      uncheckedWork = 0;
      activeBudget().refuel();
    }
    return true;
  }

  private search(finder: RegExp | null, text: string, from: number): Match | null {
    if (finder) {
      joinParts(text);
      try {
        finder.lastIndex = from;
        const groups = finder.exec(text);
        return groups && { index: groups.index, groups };
      } catch {
        // The native engine ran out of room.
      }
    }
    return boundedSearch(this.program(), text, from);
  }

  private nativeFinder(): RegExp | null {
    if (this.finder !== undefined) return this.finder;
    return (this.finder = this.tester && capturesNatively(this.pattern.root) ? new RegExp(this.tester, 'gu') : null);
  }

  /**
   * The analysis goes only as far as the texts that are met. Where it is hard, it is taken further only when the bounded
   * matcher has lost about as much time as that will take.
   */
  private widen(length: number): boolean {
    const { needs } = this.allowance;
    if (needs === undefined) return false;
    if (needs === 'effort') {
      this.effortLost += EFFORT_PER_CALL + length;
      if (this.effort >= MOST_EFFORT || this.effortLost < this.effort * GROWTH) return false;
      this.effort *= GROWTH;
    }
    this.tester ??= this.translate();
    this.allowance = this.tester ? this.analyse(length) : NEVER_NATIVE;
    return length <= this.allowance.longest;
  }

  private analyse(length: number): Allowance {
    const rough = roughAllowance(this.pattern.root, SHORT_TEXT);
    if (rough && length <= SHORT_TEXT) return rough;
    const wanted = Math.max(SHORT_TEXT, length * GROWTH);
    const close = nativeAllowance(this.kept ?? compileProgram(this.pattern), wanted, this.effort);
    return rough && rough.longest > close.longest ? { ...rough, needs: close.needs } : close;
  }

  private translate(): RegExp | undefined {
    const { root } = this.pattern;
    if (this.sourceLength > LONGEST_NATIVE_SOURCE || !testsNatively(root)) return undefined;
    const source = toJavaScriptSource(root);
    return source.length > LONGEST_NATIVE_SOURCE ? undefined : new RegExp(source, 'u');
  }

  private program(): Program {
    if (this.kept) return this.kept;
    if (latestLarge?.pattern === this.pattern) return latestLarge.program;
    const program = compileProgram(this.pattern);
    const room = KEPT_INSTRUCTIONS + this.sourceLength * KEPT_INSTRUCTIONS_PER_CHARACTER;
    if (program.instructions.length <= room) this.kept = program;
    else latestLarge = { pattern: this.pattern, program };
    return program;
  }
}
