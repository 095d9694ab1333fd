import { V4, anyV6 } from './addresses.js';
import { alias, anyOf, type AliasDeclaration } from './declaration.js';

// These stand in for the old validate_* functions, and are as loose: one matching line of a text is enough.

const DECIMAL = '(?:0|[1-9]\\d*)';
const FRACTION = '\\.\\d+';
const EXPONENT = '(?:[Ee]-?\\d+)?';
const SLASH = '[\\/\\\\]';

function line(source: string): string {
  return `Pattern[/^${source}$/]`;
}

/** A number, its text, or an array of those. */
function numbers(type: string, source: string): string {
  const single = `${type}, ${line(source)}`;
  return `Variant[${single}, Array[Variant[${single}]]]`;
}

export function compatibilityAliases(): AliasDeclaration[] {
  return [
    alias(
      'Compat::Absolute_path',
      'What validate_absolute_path accepts.',
      "'/opt'",
      `Variant[Pattern[/^(?:[A-Za-z]:${SLASH}|${SLASH}{2}[^\\/\\\\]+${SLASH}[^\\/\\\\])/], Pattern[/^\\//]]`,
    ),
    alias('Compat::Array', 'What validate_array accepts.', '[1]', 'Array[Any]'),
    alias('Compat::Bool', 'What validate_bool accepts.', 'true', 'Boolean'),
    alias('Compat::Hash', 'What validate_hash accepts.', '{1 => 2}', 'Hash[Any, Any]'),
    alias('Compat::String', 'What validate_string accepts, which includes undef.', "'text'", 'Optional[String]'),
    alias(
      'Compat::Integer',
      'An Integer, its text, or an array of those.',
      "'-12'",
      numbers('Integer', `-?${DECIMAL}`),
    ),
    alias(
      'Compat::Float',
      'A Float or its text.',
      "'2.5e3'",
      `Variant[Float, ${line(`-?${DECIMAL}${FRACTION}${EXPONENT}`)}]`,
    ),
    alias(
      'Compat::Numeric',
      'A number, its text, or an array of those.',
      "[1, '2.5']",
      numbers('Numeric', `-?${DECIMAL}(?:${FRACTION})?${EXPONENT}`),
    ),
    alias(
      'Compat::Ip_address',
      'What validate_ip_address accepts.',
      "'198.51.100.7'",
      anyOf('Compat::Ipv4', 'Compat::Ipv6'),
    ),
    alias(
      'Compat::Ipv4',
      'An IPv4 address, perhaps with a prefix length or a mask.',
      "'198.51.100.0/255.255.255.0'",
      line(`${V4}(?:\\/(?:${V4}|\\d+))?`),
    ),
    alias(
      'Compat::Ipv6',
      'A line that ends in an IPv6 address, perhaps with a zone.',
      "'fe80::1%eth0'",
      `Pattern[/${anyV6()}(?:%.+)?\\s*$/]`,
    ),
  ];
}
