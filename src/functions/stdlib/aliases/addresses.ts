import { alias, anyOf, whole, type AliasDeclaration } from './declaration.js';

const BYTE = '(?:25[0-5]|2[0-4]\\d|1\\d\\d|[1-9]\\d|\\d)';
export const V4 = `(?:${BYTE}\\.){3}${BYTE}`;
const V4_PREFIX = '\\/(?:3[0-2]|[12]\\d|\\d)';
const V6_PREFIX = '\\/(?:12[0-8]|1[01]\\d|[1-9]\\d|\\d)';
const GROUP = '\\h{1,4}';
const V6_FULL = `(?:${GROUP}:){7}${GROUP}`;

/** The ways to write at most `most` groups around a `::`, given the pattern for what follows it. */
function shortened(most: number, tail: (room: number) => string): string {
  const forms = Array.from({ length: most + 1 }, (_, before) => {
    const head = before === 0 ? ':' : `(?:${GROUP}:){${before}}`;
    return head + tail(most - before);
  });
  return `(?:${forms.join('|')})`;
}

function compressed(): string {
  return shortened(7, (room) => (room === 0 ? ':' : `(?::|(?::${GROUP}){1,${room}})`));
}

/** With the last two groups written as an IPv4 address. */
function mixed(): string {
  return `(?:(?:${GROUP}:){6}|${shortened(5, (room) => `:(?:${GROUP}:){0,${room}}`)})${V4}`;
}

/** An IPv6 address in any of its forms. */
export function anyV6(): string {
  return `(?:${V6_FULL}|${compressed()}|${mixed()})`;
}

export function addressAliases(): AliasDeclaration[] {
  return [
    alias(
      'IP::Address',
      'An IPv4 or IPv6 address, with or without a prefix length.',
      "'198.51.100.0/24'",
      anyOf('IP::Address::V4', 'IP::Address::V6'),
    ),
    alias(
      'IP::Address::CIDR',
      'An IPv4 or IPv6 address with a prefix length.',
      "'2001:db8::/48'",
      anyOf('IP::Address::V4::CIDR', 'IP::Address::V6::CIDR'),
    ),
    alias(
      'IP::Address::Nosubnet',
      'An IPv4 or IPv6 address without a prefix length.',
      "'198.51.100.7'",
      anyOf('IP::Address::V4::Nosubnet', 'IP::Address::V6::Nosubnet'),
    ),
    alias(
      'IP::Address::V4',
      'An IPv4 address, with or without a prefix length.',
      "'198.51.100.7'",
      anyOf('IP::Address::V4::CIDR', 'IP::Address::V4::Nosubnet'),
    ),
    alias('IP::Address::V4::CIDR', 'An IPv4 address with a prefix length.', "'198.51.100.0/24'", whole(V4 + V4_PREFIX)),
    alias('IP::Address::V4::Nosubnet', 'An IPv4 address without a prefix length.', "'198.51.100.7'", whole(V4)),
    alias(
      'IP::Address::V6',
      'An IPv6 address, with or without a prefix length.',
      "'2001:db8::7'",
      anyOf(
        'IP::Address::V6::Full',
        'IP::Address::V6::Compressed',
        'IP::Address::V6::Alternative',
        'IP::Address::V6::Nosubnet',
      ),
    ),
    alias(
      'IP::Address::V6::CIDR',
      'An IPv6 address with a prefix length.',
      "'2001:db8::/48'",
      whole(`(?:${V6_FULL}|${compressed()})(?:%.+)?(?:${V6_PREFIX}|\\/)`),
    ),
    alias(
      'IP::Address::V6::Full',
      'An IPv6 address with all eight groups, and perhaps a prefix length.',
      "'2001:db8:0:0:0:0:0:7/64'",
      whole(`${V6_FULL}(?:${V6_PREFIX})?`),
    ),
    alias(
      'IP::Address::V6::Compressed',
      'An IPv6 address with a ::, and perhaps a prefix length.',
      "'2001:db8::7/64'",
      whole(`${compressed()}(?:${V6_PREFIX})?`),
    ),
    alias(
      'IP::Address::V6::Alternative',
      'An IPv6 address that ends in an IPv4 address, and perhaps a prefix length.',
      "'::ffff:198.51.100.7/96'",
      whole(`${mixed()}(?:${V6_PREFIX})?`),
    ),
    alias(
      'IP::Address::V6::Alternate',
      'Another name for Stdlib::IP::Address::V6::Alternative.',
      "'::ffff:198.51.100.7/96'",
      'Stdlib::IP::Address::V6::Alternative',
    ),
    alias(
      'IP::Address::V6::Nosubnet',
      'An IPv6 address without a prefix length.',
      "'2001:db8::7'",
      anyOf(
        'IP::Address::V6::Nosubnet::Full',
        'IP::Address::V6::Nosubnet::Compressed',
        'IP::Address::V6::Nosubnet::Alternative',
      ),
    ),
    alias(
      'IP::Address::V6::Nosubnet::Full',
      'An IPv6 address with all eight groups.',
      "'2001:db8:0:0:0:0:0:7'",
      whole(V6_FULL),
    ),
    alias('IP::Address::V6::Nosubnet::Compressed', 'An IPv6 address with a ::.', "'2001:db8::7'", whole(compressed())),
    alias(
      'IP::Address::V6::Nosubnet::Alternative',
      'An IPv6 address that ends in an IPv4 address.',
      "'::ffff:198.51.100.7'",
      whole(mixed()),
    ),
    alias(
      'IP::Address::V6::Nosubnet::Alternate',
      'Another name for Stdlib::IP::Address::V6::Nosubnet::Alternative.',
      "'::ffff:198.51.100.7'",
      'Stdlib::IP::Address::V6::Nosubnet::Alternative',
    ),
  ];
}
