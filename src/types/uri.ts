import { equals } from '../values/equality.js';
import { Hash } from '../values/hash.js';
import { inspect } from '../values/print.js';
import { Regexp } from '../values/regexp.js';
import { URI_PARTS, Uri } from '../values/uri.js';
import { isInteger, type List, type Value } from '../values/value.js';
import { badArgument, takeArguments } from './arguments.js';
import { UNDEF } from './basic.js';
import { Type, type Comparison } from './type.js';
import { NotUndefType } from './unions.js';

/** The parts that a URI has, as the conditions of a type. Puppet gives the port as text here. */
function conditionsOf(uri: Uri): Hash {
  const { scheme, host } = uri.parts;
  const port = (scheme === 'http' || scheme === 'https' ? uri.parts.port : uri.attribute('port')) ?? undefined;
  const conditions = URI_PARTS.map((name) => {
    if (name === 'port') return port === undefined ? null : String(port);
    if (name === 'host') return host?.toLowerCase() || null;
    return name === 'path' ? uri.attribute(name) || null : uri.attribute(name);
  });
  return Hash.ofDistinct(URI_PARTS, conditions).filter((_name, condition) => condition !== null);
}

function isCondition(name: Value, condition: Value): boolean {
  if (!URI_PARTS.some((part) => part === name)) return false;
  if (condition instanceof Type) return [UNDEF, new NotUndefType()].some((type) => type.isAssignableFrom(condition));
  if (condition === null) return true;
  if (name === 'port') return isInteger(condition) && condition >= 0;
  return condition instanceof Regexp || (typeof condition === 'string' && condition !== '');
}

function meets(part: Value, condition: Value): boolean {
  if (condition instanceof Type) return condition.isInstance(part);
  if (condition instanceof Regexp && typeof part === 'string') return condition.test(part);
  return equals(part, condition);
}

/** URIs whose parts meet conditions, which work as the options of a `case` do. */
export class UriType extends Type {
  constructor(private readonly conditions: Hash = Hash.EMPTY) {
    super();
  }

  get name(): string {
    return 'URI';
  }

  isInstance(value: Value): boolean {
    return value instanceof Uri && this.holdsForAll((name, condition) => meets(value.attribute(name), condition));
  }

  accepts(other: Type, comparison: Comparison): boolean {
    if (!(other instanceof UriType)) return false;
    return this.holdsForAll((name, condition) => {
      const theirs = other.conditions.get(name);
      if (theirs instanceof Type) return condition instanceof Type && comparison.assignable(condition, theirs);
      return theirs !== undefined && meets(theirs, condition);
    });
  }

  private holdsForAll(test: (name: (typeof URI_PARTS)[number], condition: Value) => boolean): boolean {
    return URI_PARTS.every((name) => {
      const condition = this.conditions.get(name);
      return condition === undefined || test(name, condition);
    });
  }

  override parameters(): string[] {
    return this.conditions.size === 0 ? [] : [inspect(this.conditions)];
  }

  override generalize(): Type {
    return new UriType();
  }

  override typeOf(uri: Uri): Type {
    return new UriType(conditionsOf(uri));
  }

  override access(keys: List): Type {
    const [key] = takeArguments(this.name, keys, 1, 1);
    if (typeof key === 'string' && key !== '') return this.typeOf(Uri.parse(key));
    if (key instanceof Hash && key.entries().every(([name, value]) => isCondition(name, value)))
      return new UriType(key);
    return badArgument(this.name, 'a URI as a String, or a Hash of conditions on its parts', key);
  }
}
