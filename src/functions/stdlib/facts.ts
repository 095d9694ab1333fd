import { raise } from '../../diagnostics/error.js';
import type { Call, FunctionDeclaration } from '../../evaluator/function.js';
import { spend } from '../../values/budget.js';
import { Hash } from '../../values/hash.js';
import { preview } from '../../values/print.js';
import { isList, type Value } from '../../values/value.js';
import { compareVersions } from '../core/versions.js';
import { wholeNumber } from './ruby-numbers.js';

function factAt(path: readonly string[], { run }: Call): Value {
  return path.reduce<Value>((found, key) => {
    if (found instanceof Hash) return found.get(key) ?? null;
    const index = wholeNumber(key);
    return isList(found) && index !== undefined ? (found.at(Number(index)) ?? null) : null;
  }, run.facts);
}

/** The keys of a dotted name. Unlike in `get`, only double quotes group, and digits stay text. */
function factPath(name: string): string[] {
  return Array.from(name.matchAll(/"([^"]+)"|[^".]+/g), ([bare, quoted]) => quoted ?? bare);
}

const INTERFACE_SETTINGS = new Map([
  ['ipaddress', 'ip'],
  ['macaddress', 'mac'],
  ...['ip', 'mac', 'netmask', 'network'].map((setting) => [setting, setting] as const),
]);

/** Reads the `networking` fact, as stdlib 9 does, or where that cannot answer, flat facts such as `mtu_eth0`. */
function hasInterface([kind, value]: [string, string?], call: Call): boolean {
  const interfaces = factAt(['networking', 'interfaces'], call);
  const setting = INTERFACE_SETTINGS.get(kind);
  if (interfaces instanceof Hash) {
    if (value === undefined) return interfaces.has(kind);
    spend(interfaces.size);
    if (setting) return interfaces.values.some((each) => each instanceof Hash && each.get(setting) === value);
  }
  const listed = call.variable('interfaces');
  if (typeof listed !== 'string') return false;
  const names = listed.split(',');
  spend(names.length);
  if (value === undefined) return names.includes(kind);
  return call.variable(kind) === value || names.some((name) => call.variable(`${kind}_${name}`) === value);
}

function hasAddress(kind: string): FunctionDeclaration['signatures'] {
  return {
    'Stdlib::IP::Address::V4::Nosubnet $address': ([address]: [string], call) => hasInterface([kind, address], call),
  };
}

function isOsAtLeast([name, version]: [string, string], call: Call): boolean {
  if (factAt(['os', 'name'], call) !== name) return false;
  const major = factAt(['os', 'release', 'major'], call);
  if (typeof major === 'string') return compareVersions(major, version) >= 0;
  return raise('evaluation', `the fact os.release.major must be a string, but is ${preview(major)}`);
}

export const factFunctions: FunctionDeclaration[] = [
  {
    name: 'fact',
    doc: 'The fact at a dotted path such as `os.release.major`, or undef. Put a key that has a dot in it in double quotes.',
    example: ["fact('no.such.fact')", 'undef'],
    signatures: { 'String $path': ([path]: [string], call) => factAt(factPath(path), call) },
  },
  {
    name: 'os_version_gte',
    aliases: ['stdlib::os_version_gte'],
    doc: 'Whether the facts show this operating system, in this major version or a later one.',
    example: ["os_version_gte('Plan 9', '4')", 'false'],
    signatures: { 'String[1] $name, String[1] $version': isOsAtLeast },
  },
  {
    name: 'stdlib::has_interface_with',
    doc: 'Whether the facts show a network interface of this name, or with this value for a setting.',
    example: ["stdlib::has_interface_with('mac', '02:00:00:00:00:ff')", 'false'],
    signatures: {
      'String[1] $name': hasInterface,
      'Enum[ip, ipaddress, mac, macaddress, netmask, network] $setting, String[1] $value': hasInterface,
    },
  },
  {
    name: 'has_interface_with',
    doc: 'Like `stdlib::has_interface_with`, but it also takes any setting that has flat facts, such as `mtu` for `mtu_eth0`.',
    example: ["has_interface_with('mtu', '9000')", 'false'],
    signatures: { 'String $name': hasInterface, 'String $setting, String $value': hasInterface },
  },
  {
    name: 'has_ip_address',
    aliases: ['stdlib::has_ip_address'],
    doc: 'Whether the facts show a network interface with this IPv4 address.',
    example: ["has_ip_address('203.0.113.9')", 'false'],
    signatures: hasAddress('ipaddress'),
  },
  {
    name: 'has_ip_network',
    aliases: ['stdlib::has_ip_network'],
    doc: 'Whether the facts show a network interface on this IPv4 network.',
    example: ["has_ip_network('203.0.113.0')", 'false'],
    signatures: hasAddress('network'),
  },
];
