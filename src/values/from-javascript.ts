import { raise } from '../diagnostics/error.js';
import { Binary } from './binary.js';
import { activeBudget, exceeded, spend } from './budget.js';
import { Hash, HashBuilder } from './hash.js';
import { fitsInteger, toInteger } from './numbers.js';
import { describePath } from './print.js';
import { Regexp } from './regexp.js';
import { Timestamp } from './time.js';
import { Float, RichValue, type Value } from './value.js';

/** Where a piece of host data sits: under `key` in `parent`. A root's key is the name that messages give it. */
interface Place {
  readonly source: object;
  readonly parent: Place | undefined;
  readonly key: Value;
}

/** A plain JavaScript object as a Hash. A property is converted when the script reads it, and not before. */
class HostHash extends Hash implements Place {
  // Converted collections are kept, so that reading one in a loop converts it once. Most objects need only one place.
  private firstKey: string | undefined = undefined;
  private firstChild: Value = null;
  private children: Map<string, Value> | undefined = undefined;

  constructor(
    readonly source: Readonly<Record<string, unknown>>,
    readonly parent: Place | undefined,
    readonly key: Value,
  ) {
    super(undefined);
  }

  override get(key: Value): Value | undefined {
    if (this.loaded) return this.loaded.get(key);
    if (typeof key !== 'string' || !Object.hasOwn(this.source, key)) return undefined;
    const raw = this.source[key];
    if (typeof raw !== 'object') return convert(raw, this, key);
    if (key === this.firstKey) return this.firstChild;
    let child = this.children?.get(key);
    if (child !== undefined) return child;
    child = convert(raw, this, key);
    if (this.firstKey !== undefined) (this.children ??= new Map()).set(key, child);
    else {
      this.firstKey = key;
      this.firstChild = child;
    }
    return child;
  }

  protected override load(): HashBuilder {
    const keys = Object.keys(this.source);
    spend(keys.length);
    return new HashBuilder(
      keys,
      keys.map((key) => convert(this.source[key], this, key)),
    );
  }
}

/** A host's value as a Puppet value. `name` is what a message calls it, such as `$port`. */
export function fromJavaScript(value: unknown, name: string): Value {
  return convert(value, undefined, name);
}

function convert(value: unknown, parent: Place | undefined, key: Value): Value {
  if (typeof value === 'string' || typeof value === 'boolean') return value;
  if (typeof value === 'number') {
    if (Number.isSafeInteger(value)) return value + 0;
    return Number.isInteger(value) && fitsInteger(value) ? BigInt(value) : new Float(value);
  }
  if (value === null || value === undefined) return null;
  if (typeof value === 'object') return convertObject(value, parent, key);
  if (typeof value !== 'bigint') return refuse(`a ${typeof value}`, parent, key);
  return fitsInteger(value) ? toInteger(value) : refuse('an integer beyond 64 bits', parent, key);
}

function convertObject(source: object, parent: Place | undefined, key: Value): Value {
  let depth = 0;
  for (let outer = parent; outer; outer = outer.parent, depth++) {
    if (outer.source === source) refuse('a cycle, back to a value that holds it', parent, key);
  }
  if (depth >= activeBudget().limits.nesting) exceeded('nesting');
  if (Array.isArray(source)) return convertArray({ source, parent, key }, source);
  if (isPlainObject(source)) return new HostHash(source, parent, key);
  if (source instanceof Hash || source instanceof Float || source instanceof RichValue) return source;
  if (source instanceof Map) return convertMap({ source, parent, key }, source);
  if (source instanceof RegExp) return Regexp.fromJavaScript(source);
  if (source instanceof Date) {
    const time = source.getTime();
    return Number.isNaN(time) ? refuse('an invalid Date', parent, key) : Timestamp.fromMilliseconds(time);
  }
  if (source instanceof Uint8Array) return Binary.copyOf(source);
  return refuse(`an instance of ${source.constructor?.name || 'an unnamed class'}`, parent, key);
}

/** Plain objects of other realms count too. */
function isPlainObject(value: object): value is Record<string, unknown> {
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === Object.prototype || prototype === null || Object.getPrototypeOf(prototype) === null;
}

function convertArray(place: Place, items: readonly unknown[]): Value {
  spend(items.length);
  const list = new Array<Value>(items.length);
  for (let index = 0; index < items.length; index++) list[index] = convert(items[index], place, index);
  return list;
}

function convertMap(place: Place, entries: ReadonlyMap<unknown, unknown>): Value {
  spend(entries.size);
  const builder = new HashBuilder();
  for (const [rawKey, item] of entries) {
    const key = convert(rawKey, place, '(a key)');
    builder.set(key, convert(item, place, key));
  }
  return new Hash(builder);
}

function refuse(what: string, parent: Place | undefined, key: Value): never {
  const path = [key];
  for (let outer = parent; outer; outer = outer.parent) path.unshift(outer.key);
  return raise('input', `${path[0]}${describePath(path.slice(1))} is ${what}, which has no Puppet value`);
}
