import { raise } from '../diagnostics/error.js';
import {
  ObjectType,
  ObjectValue,
  Type,
  assertInstance,
  objectTypeOf,
  parseType,
  requireType,
  type TypeResolver,
} from '../types/index.js';
import { TypePrinter } from '../types/type.js';
import { Binary } from '../values/binary.js';
import { descend, reserveText } from '../values/budget.js';
import { decodeBase64 } from '../values/bytes.js';
import { Hash } from '../values/hash.js';
import { toNumber } from '../values/numbers.js';
import { Regexp } from '../values/regexp.js';
import { SemVerRange } from '../values/semver-range.js';
import { SemVer } from '../values/semver.js';
import { Sensitive } from '../values/sensitive.js';
import { TimeValue, Timespan, Timestamp } from '../values/time.js';
import { Uri } from '../values/uri.js';
import { DEFAULT, Float, RichValue, isList, isNumeric, type Value } from '../values/value.js';
import { referenceOf, referenceText, referenceValue } from './references.js';

/**
 * `catalog` is Puppet's form, and `redacted` the same without secrets.
 * `whole` loses nothing, so that `fromRichData` can give the value back.
 */
export type RichDataStyle = 'catalog' | 'redacted' | 'whole';

const KIND = '__ptype';
const CONTENT = '__pvalue';

/** A value as one that JSON can hold: what JSON lacks becomes a hash with a `__ptype`. */
export function toRichData(value: Value, style: RichDataStyle, depth: number = 0): Value {
  // Many resources may share one long text, which is written out for each.
  if (typeof value === 'string') reserveText(value.length);
  if (typeof value !== 'object' || value === null) return value;
  if (value instanceof Float) return Number.isFinite(value.value) ? value : tag('Float', String(value.value));
  if (isList(value)) {
    const inner = descend(depth, value.length);
    return value.map((item) => toRichData(item, style, inner));
  }
  if (value instanceof RichValue) return tagged(value, style, depth);
  const inner = descend(depth, value.size);
  const convert = (item: Value): Value => toRichData(item, style, inner);
  for (const key of value.keys) if (typeof key === 'string') reserveText(key.length);
  if (value.keys.every((key) => typeof key === 'string' && key !== KIND)) return value.mapValues(convert);
  return tag('Hash', value.map((key, item) => [convert(key), convert(item)]).flat());
}

/** What `toRichData` gave, for `JSON.stringify`, which cannot tell `1.0` from `1` and rounds beyond 2^53. */
export function toPlainJson(data: Value): unknown {
  if (isNumeric(data)) return toNumber(data);
  if (isList(data)) return data.map(toPlainJson);
  return data instanceof Hash ? Object.fromEntries(data.map((key, item) => [key, toPlainJson(item)])) : data;
}

function tag(kind: string, content: Value): Hash {
  return Hash.ofDistinct([KIND, CONTENT], [kind, content]);
}

function tagged(value: RichValue, style: RichDataStyle, depth: number): Value {
  const kind = value.typeName;
  const isWhole = style === 'whole';
  if (value === DEFAULT) return Hash.ofDistinct([KIND], [kind]);
  if (value instanceof Sensitive) {
    return tag(kind, style === 'redacted' ? value.toString() : toRichData(value.unwrap(), style, descend(depth, 0)));
  }
  if (value instanceof ObjectValue) {
    const attributes = toRichData(isWhole ? value.attributes : value.initializer, style, depth) as Hash;
    return Hash.ofDistinct([KIND], [kind]).merge(attributes);
  }
  const reference = value instanceof Type ? referenceOf(value) : undefined;
  if (reference) reserveText(reference.title.length);
  if (reference) return isWhole ? tag('Resource', [reference.type, reference.title]) : referenceText(reference);
  if (value instanceof Regexp) return tag(kind, value.source);
  if (isWhole && value instanceof TimeValue) return tag(kind, String(value.nanoseconds));
  if (value instanceof ObjectType && value.ownName === undefined) return tag(kind, value.toString());
  if (isWhole && value instanceof Type) return tag(kind, new TypePrinter('names').print(value));
  if (isWhole && !FROM_TEXT.has(kind)) raise('evaluation', `a value of type ${kind} cannot be stored`);
  return tag(kind, value.toString());
}

const FROM_TEXT = new Map<string, (text: string, resolver: TypeResolver) => Value | undefined>([
  ['Binary', (text) => new Binary(decodeBase64(text))],
  ['Float', (text) => new Float(Number(text))],
  ['Regexp', (text) => Regexp.from(text)],
  ['SemVer', (text) => SemVer.parse(text)],
  ['SemVerRange', (text) => SemVerRange.parse(text)],
  ['Timespan', (text) => new Timespan(nanosecondsIn(text))],
  ['Timestamp', (text) => new Timestamp(nanosecondsIn(text))],
  ['Type', typeFrom],
  ['URI', (text) => Uri.parse(text)],
]);

/** The way back from the style `whole`. Named types are those that `resolver` knows by these names. */
export function fromRichData(data: Value, resolver: TypeResolver): Value {
  const convert = (item: Value): Value => fromRichData(item, resolver);
  if (isList(data)) return data.map(convert);
  if (!(data instanceof Hash)) return data;
  const kind = data.get(KIND);
  if (typeof kind !== 'string') return data.mapValues(convert);
  const content = data.get(CONTENT);
  if (kind === DEFAULT.typeName) return DEFAULT;
  if (content === undefined) return objectFrom(kind, data, resolver);
  if (kind === 'Sensitive') return new Sensitive(convert(content));
  if (typeof content === 'string') return FROM_TEXT.get(kind)?.(content, resolver) ?? damaged(kind);
  if (!isList(content) || content.length % 2 !== 0) return damaged(kind);
  if (kind === 'Hash') {
    const items = content.map(convert);
    return Hash.from(Array.from({ length: items.length / 2 }, (_, pair) => [items[pair * 2], items[pair * 2 + 1]]));
  }
  const [type, title] = content;
  const isReference = kind === 'Resource' && typeof type === 'string' && typeof title === 'string';
  return isReference ? referenceValue({ type, title }) : damaged(kind);
}

/** An unknown name fails here. Left as it is, it would pass for a type. */
function typeFrom(text: string, resolver: TypeResolver): Type {
  return parseType(text, { resolveType: (name) => requireType(name, resolver), typeNames: () => resolver.typeNames() });
}

function objectFrom(name: string, data: Hash, resolver: TypeResolver): ObjectValue {
  const type = objectTypeOf(typeFrom(name, resolver)) ?? damaged(name);
  const attributes = type.layout.stored.map((member): [Value, Value] => {
    const given = data.get(member.name);
    const value = given === undefined ? (member.value ?? null) : fromRichData(given, resolver);
    assertInstance(member.type, value, member.label);
    return [member.name, value];
  });
  return new ObjectValue(type, Hash.from(attributes));
}

function nanosecondsIn(text: string): bigint {
  return /^-?\d{1,40}$/.test(text) ? BigInt(text) : damaged('time');
}

function damaged(kind: string): never {
  return raise('input', `a stored ${kind} is damaged`);
}
