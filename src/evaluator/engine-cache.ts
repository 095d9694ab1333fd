import type { Settings } from './run.js';

/** What the layers keep for the life of an engine, such as parsed modules. Nothing in it depends on a run. */
export class EngineCache {
  private readonly kept = new Map<unknown, unknown>();

  constructor(private readonly settings: () => Settings) {}

  /** What `create` gave the first time that it was asked for. It gets the engine's own settings, not a run's. */
  get<T>(create: (settings: Settings) => T): T {
    if (!this.kept.has(create)) this.kept.set(create, create(this.settings()));
    return this.kept.get(create) as T;
  }
}
