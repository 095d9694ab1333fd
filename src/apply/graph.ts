import { raise } from '../diagnostics/error.js';
import type { Location } from '../diagnostics/source.js';

/** A resource, or the start or end of a container. */
export class Step<T> {
  /** What comes after it, and whether a change here is an event there. */
  readonly next = new Map<Step<T>, boolean>();
  /** Those among them that the manifest does not ask for. */
  readonly automatic = new Set<Step<T>>();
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

/** The steps that can go next, in a binary heap by rank. */
class ReadySteps<T> {
  private readonly heap: Step<T>[] = [];

  add(step: Step<T>): void {
    const { heap } = this;
    let index = heap.length;
    for (; index > 0 && heap[(index - 1) >> 1].rank > step.rank; index = (index - 1) >> 1) {
      heap[index] = heap[(index - 1) >> 1];
    }
    heap[index] = step;
  }

  takeFirst(): Step<T> | undefined {
    const { heap } = this;
    const [first] = heap;
    const last = heap.pop();
    if (!last || last === first) return last;
    let index = 0;
    for (let child = 1; child < heap.length; index = child, child = 2 * child + 1) {
      if (child + 1 < heap.length && heap[child + 1].rank < heap[child].rank) child++;
      if (heap[child].rank >= last.rank) break;
      heap[index] = heap[child];
    }
    heap[index] = last;
    return first;
  }
}

/** The steps in an order that keeps every relationship, and otherwise that of the manifest. A cycle is an error. */
export function inOrder<T>(steps: readonly Step<T>[]): Step<T>[] {
  const ordered: Step<T>[] = [];
  const ready = new ReadySteps<T>();
  for (const step of steps) if (step.waitingFor === 0) ready.add(step);
  for (let step = ready.takeFirst(); step; step = ready.takeFirst()) {
    ordered.push(step);
    for (const later of step.next.keys()) if (--later.waitingFor === 0) ready.add(later);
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
  const automatic = cycle.flatMap((each, index) => {
    const later = cycle[(index + 1) % cycle.length];
    return each.automatic.has(later) ? `${each.ref} -> ${later.ref} is automatic` : [];
  });
  return raise('evaluation', `the relationships form a cycle: ${path.join(' -> ')}`, {
    at: first.at,
    hint: automatic.join('; ') || 'poppet compile --format dot draws the relationships',
  });
}
