import { raise } from '../diagnostics/error.js';
import { didYouMean } from '../diagnostics/suggest.js';
import type { Run } from '../evaluator/run.js';
import { RICH_DATA, findMismatches } from '../types/index.js';
import { spend } from '../values/budget.js';
import { Hash } from '../values/hash.js';
import { describePath, kindName, preview } from '../values/print.js';
import type { List, Value } from '../values/value.js';
import type { Backend } from './config.js';
import { BackendCache, LookupContext } from './context.js';
import { interpolate } from './interpolation.js';
import { bury, type Key } from './key.js';
import type { Place } from './locations.js';
import type { Search } from './search.js';
import { isFileBackend, storeOf } from './store.js';
import { findSymbol } from './symbols.js';

export const LOOKUP_OPTIONS = 'lookup_options';

/** One backend at one place, for the length of a run. */
export class DataSource {
  /** All that a `data_hash` backend gave. */
  private data: Hash | undefined;
  /** What a `lookup_key` or `data_dig` backend has said so far. */
  private answers: Map<string, Value | undefined> | undefined;
  private cache: BackendCache | undefined;

  constructor(
    private readonly backend: Backend,
    readonly place: Place | undefined,
    private readonly options: Hash,
    private readonly moduleName: string | undefined,
  ) {}

  /** False only when the key is known to be absent. */
  mayHave(root: string): boolean {
    return this.data ? this.data.has(root) : (this.place?.exists ?? true);
  }

  /** The value of the key's root. */
  find(key: Key, search: Search): Value | undefined {
    if (this.place?.exists === false) return undefined;
    const { kind } = this.backend;
    if (kind === 'lookup_key') return this.answer(key.root, key.root, search);
    if (kind === 'data_dig') {
      const leaf = this.answer(key.text, [key.root, ...key.path], search);
      return leaf === undefined ? undefined : bury(key, leaf);
    }
    const value = (this.data ??= this.load(search)).get(key.root);
    return value === undefined ? undefined : interpolate(this.checked(key.root, value), search);
  }

  private get description(): string {
    return this.place?.address ?? `the result of ${this.backend.name}()`;
  }

  private answer(name: string, argument: Value, search: Search): Value | undefined {
    const answers = (this.answers ??= new Map<string, Value | undefined>());
    if (!answers.has(name)) {
      const value = this.ask([argument], search);
      answers.set(name, value === undefined ? undefined : this.checked(name, value));
    }
    return answers.get(name);
  }

  private ask(args: List, search: Search): Value | undefined {
    const { place, backend } = this;
    const { namespace, budget } = search.call.run;
    if (!namespace.findFunction(backend.name))
      raise('input', `a hiera.yaml has '${backend.kind}: ${backend.name}', but there is no such function`, {
        hint: didYouMean(backend.name, namespace.functionNames()),
      });
    budget.keepsEverything = true;
    if (backend.kind === 'v4_data_hash') return search.call.invoke(backend.name, []);
    const options = place ? this.options.toBuilder().set(place.kind, place.address).build() : this.options;
    const context = new LookupContext(search, this.moduleName ?? null, (this.cache ??= new BackendCache()));
    return context.ask(backend.name, [...args, options]);
  }

  private load(search: Search): Hash {
    const { place, moduleName, backend, options } = this;
    const { run } = search.call;
    const data =
      isFileBackend(backend.name) &&
      place?.kind === 'path' &&
      options.size === 0 &&
      !run.namespace.redefines(backend.name)
        ? storeOf(run).data(backend.name, place.address, run)
        : this.ask([], search);
    if (data === undefined) return Hash.EMPTY;
    if (!(data instanceof Hash))
      return raise(
        'type-mismatch',
        `${backend.name}() must give a Hash, as a data_hash backend, got ${kindName(data)}`,
      );
    if (moduleName !== undefined) this.warnOfStrayKeys(data, `${moduleName}::`, run);
    return data;
  }

  /** A module is asked only for keys with its prefix, so any other key is a mistake. */
  private warnOfStrayKeys({ keys }: Hash, prefix: string, run: Run): void {
    spend(keys.length);
    for (const key of keys) {
      if (key !== LOOKUP_OPTIONS && !(typeof key === 'string' && key.startsWith(prefix)))
        run.warnOnce(`${this.description} has the key ${preview(key)}, which is ignored since it lacks '${prefix}'`);
    }
  }

  private checked(name: string, value: Value): Value {
    if (RICH_DATA.isInstance(value)) return value;
    const symbol = findSymbol(value);
    const subject = `the value of '${name}' in ${this.description}`;
    if (symbol)
      raise('input', `${subject} holds the Ruby symbol ${symbol}`, { hint: 'put it in quotes to get a string' });
    const place = describePath(findMismatches(RICH_DATA, value, 1)[0].path);
    return raise('type-mismatch', `${subject} is not data${place && ` at ${place}`}`, {
      hint: 'the keys of a hash must be strings or numbers',
    });
  }
}
