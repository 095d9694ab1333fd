import { raise } from '../diagnostics/error.js';
import type { Location } from '../diagnostics/source.js';

/** A resource, or the start or end of a container. */
export class Step<T> {
  /** What comes after it, and whether a change here is an event there. */
  readonly next = new Map<Step<T>, boolean>();
  waitingFor = 0;

  constructor(
    readonly ref: string,
    /** Its place in the manifest. */
    readonly rank: number,
    /** Undefined for the start or end of a container. */
    readonly task: T | undefined,
    readonly at: Location | undefined,
  ) {}

  precede(later: Step<T>, refreshes: boolean): void {
    if (!this.next.has(later)) later.waitingFor++;
    this.next.set(later, refreshes || this.next.get(later) === true);
  }
}

/** The steps in an order that keeps every relationship, and otherwise that of the manifest. A cycle is an error. */
export function inOrder<T>(steps: readonly Step<T>[]): Step<T>[] {
  const ordered: Step<T>[] = [];
  // Sorted so that the next step is the last.
  const ready = steps.filter(({ waitingFor }) => waitingFor === 0).sort((a, b) => b.rank - a.rank);
  for (let step = ready.pop(); step; step = ready.pop()) {
    ordered.push(step);
    const freed = [...step.next.keys()].filter((later) => --later.waitingFor === 0).sort((a, b) => b.rank - a.rank);
    for (const later of freed) ready.splice(ready.findLastIndex(({ rank }) => rank >= later.rank) + 1, 0, later);
  }
  if (ordered.length < steps.length) refuseCycle(steps.filter(({ waitingFor }) => waitingFor > 0));
  return ordered;
}

/** Each step that is left waits for another that is left, so going backwards from any of them ends in a cycle. */
function refuseCycle<T>(left: readonly Step<T>[]): never {
  const earlier = new Map(left.flatMap((step) => Array.from(step.next.keys(), (later) => [later, step] as const)));
  const visited = new Set<Step<T>>();
  let step = left[0];
  for (; !visited.has(step); step = earlier.get(step) ?? step) visited.add(step);
  const trail = [...visited];
  const cycle = trail.slice(trail.indexOf(step)).reverse();
  const first = cycle.reduce((best, each) => (each.task && (!best.task || each.rank < best.rank) ? each : best));
  const start = cycle.indexOf(first);
  const refs = [...cycle.slice(start), ...cycle.slice(0, start)].map(({ ref }) => ref);
  const path = [...refs.filter((ref, index) => ref !== refs[index - 1]), first.ref];
  return raise('evaluation', `the relationships form a cycle: ${path.join(' -> ')}`, {
    at: first.at,
    hint: 'poppet compile --format dot draws the relationships',
  });
}
