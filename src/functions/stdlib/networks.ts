import { raise } from '../../diagnostics/error.js';
import type { FunctionDeclaration } from '../../evaluator/function.js';
import { spend } from '../../values/budget.js';
import { flatten, toList } from '../../values/lists.js';
import { describe } from '../../values/print.js';
import type { Value } from '../../values/value.js';
import { formatIpv6, parseIpAddress, type IpAddress } from './ip-address.js';

/** Reading an address takes about as long as this many calls. */
const STEPS_PER_ADDRESS = 20;

function requireAddress(value: Value): IpAddress {
  spend(STEPS_PER_ADDRESS);
  const address = typeof value === 'string' ? parseIpAddress(value) : undefined;
  return address ?? raise('evaluation', `${describe(value)} is not an IP address`);
}

function contains(range: IpAddress, { bits, prefixLength }: IpAddress): boolean {
  if (bits.length !== range.bits.length || prefixLength < range.prefixLength) return false;
  return bits.startsWith(range.bits.slice(0, range.prefixLength));
}

function enclose(value: Value): Value {
  if (value === '*') return value;
  const address = requireAddress(value);
  const [zone = ''] = /%\w+/.exec(value as string) ?? [];
  return address.bits.length === 128 ? `[${formatIpv6(address)}${zone}]` : value;
}

export const networkFunctions: FunctionDeclaration[] = [
  {
    name: 'enclose_ipv6',
    doc: 'An array of the addresses without repeats, with each IPv6 one in its short form and in square brackets.',
    example: ["enclose_ipv6(['10.0.0.1', 'fd00:0:0::1'])", "['10.0.0.1', '[fd00::1]']"],
    signatures: {
      'Variant[String, Array] $addresses': (addresses: [Value]) => {
        const given = flatten(addresses).filter((address) => address !== null);
        return Array.from(new Set(given.map(enclose)));
      },
    },
  },
  {
    name: 'stdlib::ip_in_range',
    doc: 'Whether an address or a network lies inside a network, or inside one of several.',
    example: ["stdlib::ip_in_range('10.1.2.3', '10.0.0.0/8')", 'true'],
    signatures: {
      'String $address, Variant[String, Array] $networks': ([text, networks]: [string, Value]) => {
        const address = requireAddress(text);
        const ranges = toList(networks).map(requireAddress);
        return ranges.some((range) => contains(range, address));
      },
    },
  },
];
