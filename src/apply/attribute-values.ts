import { listed } from '../diagnostics/wording.js';
import { standardTypes } from '../functions/stdlib/aliases/index.js';
import { describeMismatch, findMismatches, parseType, type Type } from '../types/index.js';
import { fromJavaScript } from '../values/from-javascript.js';
import { preview } from '../values/print.js';
import { immediate } from './hooks.js';
import type { Parameter, Property } from './resource-type.js';

const BOOLEANS = new Map(Object.entries({ true: true, yes: true, false: false, no: false }));

const declaredTypes = new WeakMap<Parameter, Type>();

/** A JavaScript value in Puppet notation, cut short. */
export function shown(value: unknown): string {
  try {
    return preview(fromJavaScript(value, 'the value'), 200);
  } catch {
    return String(value);
  }
}

/** Whether an array given for this property means "any of these". */
export function takesAlternatives({ kind, arrayMatching = 'first' }: Property): boolean {
  return arrayMatching === 'first' && (kind === undefined || kind === 'boolean');
}

/** Checks and munges what a manifest gave for an attribute. It throws a plain Error that says what is wrong. */
export function attributeValue(attribute: Parameter, isProperty: boolean, given: unknown): unknown {
  checkType(attribute, given);
  const one = (value: unknown): unknown => singleValue(attribute, value);
  if (attribute.kind === 'keyValue') return one(keysAndValues(given));
  if (attribute.kind === 'list' || attribute.kind === 'orderedList') return [given].flat(Infinity).map(one);
  return isProperty && Array.isArray(given) ? given.map(one) : one(given);
}

function checkType(attribute: Parameter, value: unknown): void {
  if (attribute.type === undefined) return;
  const type = declaredTypes.get(attribute) ?? parseType(attribute.type, standardTypes);
  declaredTypes.set(attribute, type);
  const mismatches = findMismatches(type, fromJavaScript(value, 'the value'));
  if (mismatches.length > 0) throw new Error(mismatches.map(describeMismatch).join(', and '));
}

function singleValue(attribute: Parameter, given: unknown): unknown {
  const { kind, values, aliases = {} } = attribute;
  let value = typeof given !== 'object' && Object.hasOwn(aliases, String(given)) ? aliases[String(given)] : given;
  if (kind === 'boolean') {
    value = BOOLEANS.get(String(value).toLowerCase());
    if (value === undefined) throw new Error(`expects true or false, got ${shown(given)}`);
  }
  if (values) {
    const word = String(value);
    const isAllowed = values.some((allowed) =>
      typeof allowed === 'string' ? allowed === word : word.search(allowed) >= 0,
    );
    if (!isAllowed || typeof value === 'object') {
      const choices = values.map((allowed) =>
        typeof allowed === 'string' ? `'${allowed}'` : `a match for ${allowed}`,
      );
      throw new Error(`expects ${listed(choices, 'or')}, got ${shown(given)}`);
    }
    value = word;
  }
  immediate('validate', attribute.validate?.(value));
  return attribute.munge ? immediate('munge', attribute.munge(value)) : value;
}

function keysAndValues(given: unknown): Record<string, unknown> {
  if (typeof given === 'object' && !Array.isArray(given)) return { ...given };
  return Object.fromEntries(
    [given].flat().map((pair) => {
      const [, key, value] = /^([^=]+)=(.*)$/s.exec(String(pair)) ?? [];
      if (key === undefined) throw new Error(`expects a hash or 'key=value' strings, got ${shown(pair)}`);
      return [key.trim(), value];
    }),
  );
}
