import type { ResourceTypeDescription } from '../catalog/description.js';
import type { Engine } from '../engine/engine.js';
import type { Bindings, LogEntry } from '../evaluator/run.js';
import type { Provider } from './provider.js';
import type { ApplyEvent } from './report.js';

export interface ApplyOptions {
  /** Types besides the built-in ones. One with a built-in's name takes its place. */
  readonly resourceTypes?: readonly ResourceTypeDescription[] | undefined;
  /** Providers besides the built-in ones. Where nothing else decides, the first suitable one is used. */
  readonly providers?: readonly Provider[] | undefined;
  /** The engine that resolves Deferred values and finds modules: as a rule, the one that compiled the catalog. */
  readonly engine?: Engine | undefined;
  /** The default is the facts of this machine. */
  readonly facts?: Bindings | undefined;
  /** Reports what would change, and changes nothing. */
  readonly noop?: boolean | undefined;
  readonly showDiff?: boolean | undefined;
  /** Gets each event as it happens. If it or `onLog` throws, the run goes on to its end, and `apply` throws then. */
  readonly onEvent?: ((event: ApplyEvent) => void) | undefined;
  /** Gets what types and providers log. */
  readonly onLog?: ((entry: LogEntry) => void) | undefined;
}
