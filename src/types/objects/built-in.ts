import { Hash } from '../../values/hash.js';
import { isList, type List, type Value } from '../../values/value.js';
import { evaluateLiteral, parseSpecification } from '../specification.js';
import { ObjectValue } from './instance.js';
import { ObjectType, type Method } from './object-type.js';
import { builtinsOnly } from './schemas.js';

const SELECTOR = 'Variant[String, Regexp, Type[Enum], Type[Pattern], Type[NotUndef], Type[Undef]]';

const ERROR = `{
  type_parameters => {kind => ${SELECTOR}, issue_code => ${SELECTOR}},
  attributes => {
    msg => String[1],
    kind => Optional[String[1]],
    details => Optional[Hash[String[1], Data]],
    issue_code => Optional[String[1]],
  },
  functions => {message => Callable[[0, 0], String[1]]},
}`;

// Scripts see this pattern when they print the type, so it is spelled as Puppet prints it.
const DEFERRED = `{
  attributes => {name => Pattern[/\\A[$]?[a-z][a-z0-9_]*(?:::[a-z][a-z0-9_]*)*\\z/], arguments => Optional[Array]},
}`;

function builtIn(name: string, definition: string, methods?: ReadonlyMap<string, Method>): ObjectType {
  const read = (): Value => evaluateLiteral(parseSpecification(definition), undefined, builtinsOnly);
  return new ObjectType(name, read, undefined, methods);
}

let types: Readonly<Record<'error' | 'deferred' | 'annotation' | 'pcore', ObjectType>> | undefined;

export function builtinObjectTypes(): NonNullable<typeof types> {
  return (types ??= {
    error: builtIn('Error', ERROR, new Map([['message', (error) => error.attribute('msg') ?? null]])),
    deferred: builtIn('Deferred', DEFERRED),
    annotation: builtIn('Annotation', '{}'),
    pcore: builtIn('Pcore', '{}'),
  });
}

/** An Error that a function makes. Its details may hold types, which `Error.new` would refuse. */
export function errorValue(message: string, kind: string, details: Hash, issueCode: string): Value {
  const attributes = Hash.ofDistinct(['msg', 'kind', 'details', 'issue_code'], [message, kind, details, issueCode]);
  return new ObjectValue(builtinObjectTypes().error, attributes);
}

export interface DeferredCall {
  /** A function's name, or a variable's with its `$`. */
  readonly name: string;
  /** They may hold more Deferred values. */
  readonly args: List;
}

/** The call that a Deferred stands for. Undefined for any other value. */
export function deferredCall(value: Value): DeferredCall | undefined {
  if (!(value instanceof ObjectValue) || !builtinObjectTypes().deferred.isInstance(value)) return undefined;
  const [name, args] = [value.attribute('name'), value.attribute('arguments')];
  return typeof name === 'string' ? { name, args: isList(args) ? args : [] } : undefined;
}
