import { PoppetError, raise } from '../diagnostics/error.js';
import type { Call } from '../evaluator/function.js';
import { SensitiveType, Type, parseType } from '../types/index.js';
import { spend } from '../values/budget.js';
import { Hash } from '../values/hash.js';
import { toList } from '../values/lists.js';
import { kindName, preview } from '../values/print.js';
import { Regexp } from '../values/regexp.js';
import type { List, Value } from '../values/value.js';

/** The value of `lookup_options` in a layer, checked. A module may set options only for its own keys. */
export function checkedOptions(found: Value | undefined, moduleName: string | undefined): Hash {
  if (found === undefined || found === null) return Hash.EMPTY;
  if (!(found instanceof Hash)) return raise('input', `lookup_options must be a Hash, got ${kindName(found)}`);
  const prefix = `${moduleName}::`;
  for (const key of found.keys) {
    if (typeof key !== 'string') raise('input', `the keys of lookup_options must be strings, got ${preview(key)}`);
    if (moduleName !== undefined && !key.startsWith(prefix, key.startsWith('^') ? 1 : 0))
      raise('input', `the module '${moduleName}' has lookup_options for '${key}', which is not its own`, {
        hint: `a key must start with '${prefix}', and a pattern with '^${prefix}'`,
      });
  }
  return found;
}

/** The `lookup_options` in force, by key and by pattern. */
export class KeyOptions {
  private readonly patterns: (readonly [Regexp, Value])[] = [];

  constructor(private readonly all: Hash) {
    spend(all.size);
    for (const [key, options] of all.entries())
      if (typeof key === 'string' && key.startsWith('^')) this.patterns.push([Regexp.from(key), options]);
  }

  for(root: string): Hash | undefined {
    if (this.all.size === 0) return undefined;
    const options = this.all.get(root) ?? this.patterns.find(([pattern]) => pattern.test(root))?.[1] ?? null;
    // Puppet passes over a string here without a word.
    if (options === null || typeof options === 'string') return undefined;
    if (options instanceof Hash) return options;
    return raise('input', `the lookup_options for '${root}' must be a Hash, got ${kindName(options)}`);
  }
}

/** What `convert_to` asks for: a type, and further arguments for its `new`. */
export class Conversion {
  private readonly type: Value;
  private readonly extras: List;

  constructor(
    setting: Value,
    private readonly key: string,
    private readonly call: Call,
  ) {
    const [type = null, ...extras] = toList(setting);
    this.type = typeof type === 'string' ? this.attempt(() => parseType(type, call.run.namespace)) : type;
    this.extras = extras;
  }

  get isSensitive(): boolean {
    return this.type instanceof Type && this.type.resolved instanceof SensitiveType;
  }

  apply(value: Value): Value {
    return this.attempt(() => this.call.invoke('new', [this.type, value, ...this.extras]));
  }

  private attempt(task: () => Value): Value {
    try {
      return task();
    } catch (cause) {
      if (!(cause instanceof PoppetError) || cause.code === 'limit') throw cause;
      const code = cause.code === 'syntax' ? 'input' : cause.code;
      return raise(code, `convert_to failed for '${this.key}': ${cause.message}`, { hint: cause.hint, cause });
    }
  }
}
