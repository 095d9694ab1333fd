import { raise } from '../diagnostics/error.js';
import type { Run } from '../evaluator/run.js';
import { spend } from '../values/budget.js';
import { Hash } from '../values/hash.js';
import type { Value } from '../values/value.js';
import type { Backend } from './config.js';
import { interpolate } from './interpolation.js';
import type { Key } from './key.js';
import type { Place } from './locations.js';
import type { Search } from './search.js';
import { isFileBackend, storeOf } from './store.js';

export const LOOKUP_OPTIONS = 'lookup_options';

/** One backend at one place, for the length of a run. */
export class DataSource {
  private data: Hash | undefined;

  constructor(
    private readonly backend: Backend,
    readonly place: Place | undefined,
    readonly options: Hash,
    readonly moduleName: string | undefined,
  ) {}

  /** False only when the key is known to be absent. */
  mayHave(root: string): boolean {
    return this.data ? this.data.has(root) : (this.place?.exists ?? true);
  }

  /** The value of the key's root. */
  find(key: Key, search: Search): Value | undefined {
    if (this.place?.exists === false) return undefined;
    const value = (this.data ??= this.load(search.call.run)).get(key.root);
    return value === undefined ? undefined : interpolate(value, search);
  }

  private load(run: Run): Hash {
    const { backend, place } = this;
    if (!isFileBackend(backend.name) || !place) raise('unsupported', `the backend ${backend.name} is not supported`);
    const data = storeOf(run).data(backend.name, place.address, run);
    spend(data.size);
    return data;
  }
}
