import { raise } from '../../diagnostics/error.js';
import type { Call, FunctionDeclaration } from '../../evaluator/function.js';
import { inferType, type Type } from '../../types/index.js';
import { Hash } from '../../values/hash.js';
import { formatFloat } from '../../values/numbers.js';
import { describe } from '../../values/print.js';
import { Float, isInteger, isList, isNumeric, type Value } from '../../values/value.js';
import { matchLine, oldArgument } from './old-arguments.js';
import {
  isAbsolutePath,
  isDomainName,
  isEmailAddress,
  isIpAddress,
  isIpv4Address,
  isIpv6Address,
  isMacAddress,
} from './old-formats.js';

const INTEGER_LINE = /^-?(?:0|[1-9]\d*)$/;
const NUMBER_LINE = /^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE]-?\d+)?$/;

/** Whether a value is an integer, or the very text that one prints as. */
function printsAsInteger(value: Value): boolean {
  return typeof value === 'string' ? value !== '-0' && INTEGER_LINE.test(value) : isInteger(value);
}

/** Whether a value is a float, or the very text that one prints as: `'1.5'`, but not `'1.50'`. */
function printsAsFloat(value: Value): boolean {
  if (typeof value !== 'string') return value instanceof Float;
  const number = Number(value);
  return Number.isFinite(number) && formatFloat(number) === value;
}

function hasLine(value: Value, pattern: RegExp): boolean {
  return typeof value === 'string' && matchLine(value, pattern) !== null;
}

function oldTypeName(value: Value): string {
  if (printsAsInteger(value)) return 'integer';
  if (printsAsFloat(value)) return 'float';
  if (typeof value === 'string' || typeof value === 'boolean') return typeof value;
  if (isList(value)) return 'array';
  return value instanceof Hash ? 'hash' : raise('type-mismatch', `Puppet 3 has no type for ${describe(value)}`);
}

function hasFunction([name]: [Value], call: Call): boolean {
  return typeof name === 'string' && call.run.namespace.findFunction(name) !== undefined;
}

/** A function that tests one value. Its example is an argument that passes. */
function predicate(
  name: string,
  what: string,
  passing: string,
  test: (value: Value) => boolean,
  signature: string = 'Any $value',
): FunctionDeclaration {
  return {
    name,
    doc: `Whether the value is ${what}.`,
    example: [`${name}(${passing})`, 'true'],
    signatures: { [signature]: ([value]: [Value]) => test(value) },
  };
}

const FIRST_ONLY = 'Any $value, Any *$ignored';

export const predicateFunctions: FunctionDeclaration[] = [
  {
    name: 'is_a',
    doc: 'Whether the value is of the type, as with `=~`.',
    example: ['is_a(8080, Integer[1, 1023])', 'false'],
    signatures: { 'Any $value, Type $type': ([value, type]: [Value, Type]) => type.isInstance(value) },
  },
  predicate('is_absolute_path', 'an absolute path of Unix or Windows', "'D:/data'", isAbsolutePath),
  predicate('is_array', 'an array', '[80, 443]', isList, FIRST_ONLY),
  predicate('is_bool', '`true` or `false`', 'false', (value) => typeof value === 'boolean'),
  predicate('is_domain_name', 'a well-formed domain name', "'db.example.org'", (value) =>
    isDomainName(oldArgument(value)),
  ),
  predicate('is_email_address', 'an email address with a lower-case domain', "'ops@example.org'", isEmailAddress),
  predicate('is_float', 'a float, or the text that a float prints as', "'2.5'", printsAsFloat),
  predicate('is_hash', 'a hash', "{'port' => 80}", (value) => value instanceof Hash),
  predicate(
    'is_integer',
    'an integer, or a string with a decimal integer on a line',
    "'-12'",
    (value) => isInteger(value) || hasLine(value, INTEGER_LINE),
  ),
  predicate('is_ip_address', 'an IPv4 or IPv6 address, with or without a mask', "'192.0.2.0/24'", isIpAddress),
  predicate('is_ipv4_address', 'an IPv4 address, with or without a mask', "'192.0.2.7'", isIpv4Address),
  predicate('is_ipv6_address', 'an IPv6 address, with or without a mask', "'2001:db8::7'", isIpv6Address),
  predicate(
    'is_mac_address',
    'a MAC address written with colons',
    "'02:00:5e:10:00:01'",
    (value) => typeof value === 'string' && isMacAddress(value),
    'Optional[Variant[String, Regexp]] $value',
  ),
  predicate(
    'is_numeric',
    'a number, or a string with a decimal number on a line',
    "'2.5e3'",
    (value) => isNumeric(value) || hasLine(value, NUMBER_LINE),
  ),
  predicate(
    'is_string',
    'undef, or a string other than the text that a number prints as',
    "'eighty'",
    (value) => value === null || (typeof value === 'string' && !printsAsInteger(value) && !printsAsFloat(value)),
    FIRST_ONLY,
  ),
  {
    name: 'is_function_available',
    doc: 'Whether a function of this name can be called. A name that is not a string gives false.',
    example: ["is_function_available('pick')", 'true'],
    signatures: { 'Any $name': hasFunction },
  },
  {
    name: 'stdlib::has_function',
    doc: 'Whether a function of this name can be called.',
    example: ["stdlib::has_function('site::missing')", 'false'],
    signatures: { 'String[1] $name': hasFunction },
  },
  {
    name: 'type3x',
    doc: "Puppet 3's name for a value's type: `string`, `integer`, `float`, `boolean`, `array` or `hash`. The text of a number counts as that number.",
    example: ["type3x('80')", "'integer'"],
    signatures: { 'Any $value': ([value]: [Value]) => oldTypeName(oldArgument(value)) },
  },
  {
    name: 'type_of',
    aliases: ['stdlib::type_of'],
    doc: "A value's type in detail, as `type` gives it.",
    example: ['type_of([80, true])', 'Tuple[Integer[80, 80], Boolean[true]]'],
    signatures: { 'Any $value': ([value]: [Value]) => inferType(value, 'detailed') },
  },
];
