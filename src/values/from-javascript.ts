import { raise } from '../diagnostics/error.js';
import { Binary } from './binary.js';
import { activeBudget, exceeded, spend } from './budget.js';
import { Hash, HashBuilder } from './hash.js';
import { fitsInteger, toInteger } from './numbers.js';
import { describePath } from './print.js';
import { Regexp } from './regexp.js';
import { Timestamp } from './time.js';
import { Float, RichValue, isList, type Value } from './value.js';

const RECORD_SIZE = 32;
const SHORT_ARRAY = 8;

/** Where a piece of host data sits: under `key` in `parent`. A root's key is the name that messages give it. */
interface Place {
  readonly source: object;
  readonly parent: Place | undefined;
  readonly key: Value;
}

/** Written out in full, since V8 then knows the method, and can drop the test inside a `for … in`. */
export function hasOwn(source: object, key: string): boolean {
  return Object.prototype.hasOwnProperty.call(source, key);
}

/** A plain JavaScript object as a Hash. A property is converted when the script reads it, and not before. */
class HostHash extends Hash implements Place {
  /** The collections that have been read, so that reading one in a loop converts it once. Mostly there is just one. */
  private children: { readonly key: Value; readonly value: Value } | Map<Value, Value> | undefined = undefined;

  constructor(
    readonly source: Readonly<Record<string, unknown>>,
    readonly parent: Place | undefined,
    readonly key: Value,
  ) {
    super(undefined);
  }

  get value(): Value {
    return this;
  }

  override get size(): number {
    if (this.loaded) return this.loaded.keys.length;
    const { source } = this;
    let size = 0;
    // Counting a large one again and again would be quadratic.
    for (const key in source) if (hasOwn(source, key) && ++size > RECORD_SIZE) return this.keys.length;
    return size;
  }

  override get(key: Value): Value | undefined {
    if (this.loaded) return this.loaded.get(key);
    if (typeof key !== 'string' || !hasOwn(this.source, key)) return undefined;
    return this.property(this.source[key], key);
  }

  /** A scalar in a record inside this one is read without wrapping that record. */
  override getInner(first: string, second: string): Value | undefined {
    const inner = !this.loaded && hasOwn(this.source, first) ? this.source[first] : null;
    if (typeof inner !== 'object' || inner?.constructor !== Object || !hasOwn(inner, second)) return undefined;
    const raw = (inner as Record<string, unknown>)[second];
    if (typeof raw === 'string' || typeof raw === 'boolean' || typeof raw === 'number') {
      checkDepth(inner, this, first);
      return convert(raw, undefined, second);
    }
    const record = this.child(inner, first);
    return record instanceof HostHash && !record.loaded ? record.property(raw, second) : undefined;
  }

  private property(raw: unknown, key: string): Value {
    return typeof raw === 'object' && raw !== null ? this.child(raw, key) : convert(raw, this, key);
  }

  private child(raw: object, key: string): Value {
    const { children } = this;
    const kept = children instanceof Map ? children.get(key) : children?.key === key ? children.value : undefined;
    if (kept !== undefined) return kept;
    const child = convertObject(raw, this, key);
    // A small one is quicker to convert again than to keep.
    if (isList(child) && child.length <= SHORT_ARRAY && child.every(isScalar)) return child;
    if (children instanceof Map) children.set(key, child);
    else if (children) this.children = new Map<Value, Value>().set(children.key, children.value).set(key, child);
    else if (child instanceof HostHash && child.parent === this) this.children = child;
    else this.children = { key, value: child };
    return child;
  }

  protected override load(): HashBuilder {
    const { source } = this;
    const keys = Object.keys(source);
    spend(keys.length);
    const values = new Array<Value>(keys.length);
    let index = 0;
    // This form of loop reads the properties without looking each one up by name.
    for (const key in source) if (key === keys[index]) values[index++] = convert(source[key], this, key);
    for (; index < keys.length; index++) values[index] = convert(source[keys[index]], this, keys[index]);
    return new HashBuilder(keys, values);
  }
}

function isScalar(value: Value): boolean {
  return typeof value !== 'object';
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

function checkDepth(source: object, parent: Place | undefined, key: Value): void {
  let depth = 0;
  for (let outer = parent; outer; outer = outer.parent, depth++) {
    if (outer.source === source) refuse('a cycle, back to a value that holds it', parent, key);
  }
  if (depth >= activeBudget().limits.nesting) exceeded('nesting');
}

function convertObject(source: object, parent: Place | undefined, key: Value): Value {
  checkDepth(source, parent, key);
  if (Array.isArray(source)) return convertArray(source, parent, key);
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
  if (value.constructor === Object) return true;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === Object.prototype || prototype === null || Object.getPrototypeOf(prototype) === null;
}

function convertArray(source: readonly unknown[], parent: Place | undefined, key: Value): Value {
  spend(source.length);
  const list = new Array<Value>(source.length);
  let place: Place | undefined;
  for (let index = 0; index < source.length; index++) {
    const item = source[index];
    list[index] = typeof item === 'string' ? item : convert(item, (place ??= { source, parent, key }), index);
  }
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
