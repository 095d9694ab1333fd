import type { QueryCollector } from './collector.js';
import type { Compilation } from './compilation.js';
import type { Resource } from './resource.js';

/** Adds the other nodes' exports that a collector matches. Undefined when there is no store. */
export function importResources(_collector: QueryCollector, { run }: Compilation): Resource[] | undefined {
  run.warnOnce('exported resources are not collected, since there is no store');
  return undefined;
}
