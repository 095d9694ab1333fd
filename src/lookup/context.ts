import { PoppetError, raise } from '../diagnostics/error.js';
import { counted } from '../diagnostics/wording.js';
import { modulesOf } from '../modules/modules.js';
import { takesArguments, type Block } from '../values/block.js';
import { reserveList, retain } from '../values/budget.js';
import { fromJavaScript } from '../values/from-javascript.js';
import { Hash, HashBuilder } from '../values/hash.js';
import { kindName, toText } from '../values/print.js';
import { RichValue, type List, type Value } from '../values/value.js';
import { interpolate } from './interpolation.js';
import type { Search } from './search.js';

/** What a backend written in JavaScript gets as its last argument. */
export interface HostLookupContext {
  /** Null in the environment's layer. */
  readonly moduleName: string | null;
  /** Return its result to say that there is no value here. Returning null says that the value is undef. */
  notFound(): unknown;
  /** Return its result to have the `%{…}` in a value filled in. */
  interpolate(value: unknown): unknown;
}

/** What a backend keeps for one place of one level, until the run ends. */
export class BackendCache {
  readonly entries = new HashBuilder();
  readonly files = new Map<string, Value>();
}

/** A host's result that needs more work. As a value, it survives the replay of an asynchronous run. */
class HostAnswer extends RichValue {
  constructor(readonly toInterpolate: Value | undefined) {
    super();
  }

  get typeName(): string {
    return 'Runtime';
  }

  toString(): string {
    return 'an answer from a lookup context';
  }
}

/** The last argument of one call of a backend. */
export class LookupContext extends RichValue {
  /** What `not_found` threw. */
  private miss: PoppetError | undefined;

  constructor(
    readonly search: Search,
    readonly moduleName: string | null,
    readonly cache: BackendCache,
  ) {
    super();
  }

  get typeName(): string {
    return 'Puppet::LookupContext';
  }

  toString(): string {
    return 'Puppet::LookupContext()';
  }

  /** Calls a backend with this after its other arguments. Undefined when it says that it has no value. */
  ask(name: string, args: List): Value | undefined {
    try {
      const result = this.search.call.invoke(name, [...args, this]);
      if (!(result instanceof HostAnswer)) return result;
      return result.toInterpolate === undefined ? undefined : interpolate(result.toInterpolate, this.search);
    } catch (thrown) {
      if (this.miss && thrown === this.miss) return undefined;
      throw thrown;
    }
  }

  notFound(): never {
    throw (this.miss = new PoppetError('evaluation', 'not_found was called after its backend had returned'));
  }

  override member(name: string, args: List, block?: Block): Value | undefined {
    const method = METHODS.get(name);
    if (!method) return undefined;
    if (args.length !== method.count)
      raise(
        'type-mismatch',
        `${name}() of a lookup context expects ${counted(method.count, 'argument')}, got ${args.length}`,
      );
    return method.body(this, args, block);
  }

  override toJavaScript(): HostLookupContext {
    return {
      moduleName: this.moduleName,
      notFound: () => new HostAnswer(undefined),
      interpolate: (value) => new HostAnswer(fromJavaScript(value, 'the value to interpolate')),
    };
  }
}

interface Method {
  readonly count: number;
  body(context: LookupContext, args: List, block: Block | undefined): Value;
}

const METHODS = new Map<string, Method>([
  ['not_found', { count: 0, body: (context) => context.notFound() }],
  ['interpolate', { count: 1, body: ({ search }, [value]) => interpolate(value, search) }],
  ['environment_name', { count: 0, body: ({ search }) => search.call.run.lookup('environment') ?? null }],
  ['module_name', { count: 0, body: ({ moduleName }) => moduleName }],
  ['cache', { count: 2, body: (context, [key, value]) => remember(context, key, value) }],
  ['cache_all', { count: 1, body: rememberAll }],
  ['cache_has_key', { count: 1, body: ({ cache }, [key]) => cache.entries.has(key) }],
  ['cached_value', { count: 1, body: ({ cache }, [key]) => cache.entries.get(key) ?? null }],
  ['cached_entries', { count: 0, body: cachedEntries }],
  ['cached_file_data', { count: 1, body: cachedFile }],
  ['explain', { count: 0, body: explain }],
]);

function remember({ cache, search }: LookupContext, key: Value, value: Value): Value {
  search.call.run.budget.keepsEverything = true;
  retain(0, 1);
  cache.entries.set(key, value);
  return value;
}

function rememberAll(context: LookupContext, [entries]: List): null {
  if (!(entries instanceof Hash)) raise('type-mismatch', `cache_all() expects a Hash, got ${kindName(entries)}`);
  for (const [key, value] of entries.entries()) remember(context, key, value);
  return null;
}

function cachedEntries({ cache }: LookupContext, _args: List, block: Block | undefined): Value {
  const { keys, values } = cache.entries;
  reserveList(keys.length);
  const pairs = keys.map((key, at) => [key, values[at]]);
  if (!block) return pairs;
  for (const pair of pairs) block.call(takesArguments(block, 2) ? pair : [pair]);
  return null;
}

function cachedFile({ cache, search }: LookupContext, [name]: List, block: Block | undefined): Value {
  const path = toText(name);
  let data = cache.files.get(path);
  if (data === undefined) {
    const { run } = search.call;
    const { text } = modulesOf(run.settings).read(path);
    run.budget.keepsEverything = true;
    cache.files.set(path, (data = block ? block.call1(text) : text));
  }
  return data;
}

function explain({ search }: LookupContext, _args: List, block: Block | undefined): null {
  if (!block) raise('type-mismatch', 'explain() needs a lambda that gives the text');
  search.explanation?.note(toText(block.call([])));
  return null;
}
