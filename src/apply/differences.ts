import { isDeepStrictEqual } from 'node:util';
import { shown } from './attribute-values.js';
import { immediate } from './hooks.js';
import type { Instance } from './instance.js';
import type { ApplyEvent } from './report.js';
import type { Attributes, Property } from './resource-type.js';
import { REDACTED } from './secrets.js';

/** A property that is not as it should be. */
export interface Difference {
  readonly name: string;
  readonly property: Property;
  readonly is: unknown;
  readonly should: unknown;
}

/** A provider often reads as text what the manifest gave as a number. */
function same(is: unknown, should: unknown): boolean {
  if (Array.isArray(is) && Array.isArray(should)) {
    return is.length === should.length && is.every((item, index) => same(item, should[index]));
  }
  if (is === undefined) return false;
  return typeof is === 'object' || typeof should === 'object'
    ? isDeepStrictEqual(is, should)
    : String(is) === String(should);
}

function listOf(value: unknown): unknown[] {
  return [value ?? []].flat();
}

/** With `minimum` membership, what is there already is part of what should be. */
function withMembers({ kind, membership }: Property, is: unknown, should: unknown, attributes: Attributes): unknown {
  if ((typeof membership === 'function' ? membership(attributes) : membership) !== 'minimum') return should;
  if (kind === 'keyValue') return { ...(is as object), ...(should as object) };
  const present = new Set(listOf(is).map(String));
  return [...listOf(is), ...listOf(should).filter((item) => !present.has(String(item)))];
}

function isInSync(property: Property, is: unknown, should: unknown, attributes: Attributes): boolean {
  if (property.insync) return immediate('insync', property.insync(is, should, attributes));
  const sorted = (value: unknown): string[] => [...new Set(listOf(value).map(String))].sort();
  const pairs = (value: unknown): unknown[] => Object.entries(value ?? {}).sort(([a], [b]) => (a < b ? -1 : 1));
  if (property.kind === 'list') return same(sorted(is), sorted(should));
  if (property.kind === 'keyValue') return same(pairs(is), pairs(should));
  return same(property.kind === 'orderedList' ? listOf(is) : is, should);
}

export function differenceIn(
  instance: Instance,
  name: string,
  property: Property,
  is: unknown,
): Difference | undefined {
  const { attributes } = instance;
  const should = withMembers(property, is, attributes[name], attributes);
  const acceptable = instance.alternatives.get(name) ?? [should];
  return acceptable.some((value) => isInSync(property, is, value, attributes))
    ? undefined
    : { name, property, is, should };
}

type Description = Pick<ApplyEvent, 'property' | 'from' | 'to' | 'message' | 'diff'>;

export function describeDifference(instance: Instance, difference: Difference, showDiff: boolean): Description {
  const { name, property, is, should } = difference;
  const isSecret = instance.secrets.attributes.has(name);
  const show = (value: unknown): string =>
    isSecret ? REDACTED : shown(value !== undefined && property.unmunge ? property.unmunge(value) : value);
  const [from, to] = [show(is), show(should)];
  const diff =
    showDiff && instance.secrets.attributes.size === 0 ? property.diff?.(is, should, instance.attributes) : undefined;
  const message = property.changeMessage?.(from, to, instance.resource) ?? standardMessage(difference, from, to);
  return { property: name, from, to, message, ...(diff !== undefined && { diff }) };
}

function standardMessage({ name, is, should }: Difference, from: string, to: string): string {
  if (name === 'ensure' && should === 'absent') return 'removed';
  if (name === 'ensure' && is === 'absent') return should === 'present' ? 'created' : `created as ${to}`;
  return is === undefined ? `set to ${to}` : `changed from ${from} to ${to}`;
}
