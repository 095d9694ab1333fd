/** `noop` is a change that was held back. `skipped` is a resource that comes after one that failed. */
export type Status = 'unchanged' | 'changed' | 'noop' | 'failed' | 'skipped';

/** One thing that happened to a resource, or would have. */
export interface ApplyEvent {
  /** `File[/etc/motd]` */
  readonly resource: string;
  readonly status: Exclude<Status, 'unchanged'>;
  /** Absent for a refresh, and for what concerns the whole resource. */
  readonly property?: string;
  /** The values in Puppet notation, or `[redacted]`. */
  readonly from?: string;
  readonly to?: string;
  readonly message: string;
  /** With `showDiff`, where the property has one. */
  readonly diff?: string;
}

export interface ResourceReport {
  readonly resource: string;
  /** The most serious among its events. */
  readonly status: Status;
  readonly refreshed: boolean;
  readonly events: readonly ApplyEvent[];
  readonly file: string | undefined;
  readonly line: number | undefined;
}

export interface Report {
  /** In the order in which they were applied, generated ones included. */
  readonly resources: readonly ResourceReport[];
  /** How many resources have each status. */
  readonly summary: Readonly<Record<Status, number>>;
  /** Whether anything on the machine was changed, even in a resource that then failed. */
  readonly changed: boolean;
  readonly failed: boolean;
}

const BY_SERIOUSNESS: readonly Status[] = ['failed', 'skipped', 'changed', 'noop'];

export function statusOf(events: readonly ApplyEvent[]): Status {
  return BY_SERIOUSNESS.find((status) => events.some((event) => event.status === status)) ?? 'unchanged';
}

export function reportOf(resources: readonly ResourceReport[]): Report {
  const summary = { unchanged: 0, changed: 0, noop: 0, failed: 0, skipped: 0 };
  for (const { status } of resources) summary[status]++;
  const changed = resources.some(({ events }) => events.some(({ status }) => status === 'changed'));
  return { resources, summary, changed, failed: summary.failed > 0 };
}
