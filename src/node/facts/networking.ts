import type { NetworkInterfaceInfo } from 'node:os';
import { known, table, unlessRefused, type Facts, type Machine } from './machine.js';

const NO_MAC = '00:00:00:00:00:00';

export function networking(machine: Machine): Facts {
  const [hostname, ...rest] = machine.os.hostname().split('.');
  const domain = (rest.join('.') || domainOf(hostname, machine))?.replace(/\.$/, '');
  const found = Object.entries(unlessRefused(() => machine.os.networkInterfaces()) ?? {});
  const interfaces = new Map(found.map(([name, addresses = []]) => [name, interfaceFacts(name, addresses, machine)]));
  const primary =
    defaultRoutes(machine).find((name) => interfaces.has(name)) ??
    found.find(([, addresses]) => addresses?.some(({ family, internal }) => family === 'IPv4' && !internal))?.[0];
  return known({
    ...(primary !== undefined && { ...interfaces.get(primary), bindings: undefined, bindings6: undefined }),
    domain,
    fqdn: domain ? `${hostname}.${domain}` : hostname,
    hostname,
    interfaces: Object.fromEntries(interfaces),
    primary,
  });
}

/** What a resolver would say if it had only this machine's files. */
function domainOf(hostname: string, machine: Machine): string | undefined {
  if (machine.platform === 'win32') return machine.environment.USERDNSDOMAIN?.toLowerCase();
  const prefix = `${hostname.toLowerCase()}.`;
  const canonical = table(machine.read('/etc/hosts'), /\s+/)
    .map(([, name]) => name)
    .find((name) => name?.toLowerCase().startsWith(prefix));
  if (canonical) return canonical.slice(prefix.length);
  const settings = table(machine.read('/etc/resolv.conf'), /\s+/);
  const setting = (name: string): string | undefined => settings.find(([key]) => key === name)?.[1];
  return setting('domain') ?? setting('search');
}

/** The interfaces of Linux's default routes, the cheapest first. */
function defaultRoutes(machine: Machine): string[] {
  return table(machine.read('/proc/net/route'), /\s+/)
    .filter(([, destination, , , , , , mask]) => destination === '00000000' && mask === '00000000')
    .sort((a, b) => Number(a[6]) - Number(b[6]))
    .map(([name]) => name);
}

function interfaceFacts(name: string, addresses: readonly NetworkInterfaceInfo[], machine: Machine): Facts {
  const bindings = addresses
    .filter(({ family }) => family === 'IPv4')
    .map(({ address, netmask }) => ({ address, netmask, network: network4(address, netmask) }));
  const bindings6 = addresses
    .filter(({ family }) => family === 'IPv6')
    .map(({ address, netmask }) => ({ address, netmask, network: network6(address, netmask), scope6: scope(address) }));
  const four = bindings.at(0);
  const six = bindings6.find(({ scope6 }) => scope6 === 'global') ?? bindings6.at(0);
  return known({
    bindings: four && bindings,
    bindings6: six && bindings6,
    ip: four?.address,
    ip6: six?.address,
    mac: addresses.find(({ mac }) => mac !== NO_MAC)?.mac,
    mtu: Number(machine.read(`/sys/class/net/${name}/mtu`)) || undefined,
    netmask: four?.netmask,
    netmask6: six?.netmask,
    network: four?.network,
    network6: six?.network,
    scope6: six?.scope6,
  });
}

function network4(address: string, netmask: string): string {
  const mask = netmask.split('.');
  return address
    .split('.')
    .map((part, index) => Number(part) & Number(mask[index]))
    .join('.');
}

/** A URL writes an IPv6 address in its shortest form, and in hexadecimal throughout. */
function shortest(address: string): string {
  return new URL(`http://[${address}]`).hostname.slice(1, -1);
}

function network6(address: string, netmask: string): string {
  const [groups, mask] = [address, netmask].map((text) => {
    const [head, tail = []] = shortest(text.split('%')[0])
      .split('::')
      .map((side) => (side === '' ? [] : side.split(':').map((group) => parseInt(group, 16))));
    return [...head, ...new Array<number>(8 - head.length - tail.length).fill(0), ...tail];
  });
  return shortest(groups.map((group, index) => (group & mask[index]).toString(16)).join(':'));
}

function scope(address: string): string {
  if (address === '::1') return 'host';
  if (/^fe[89ab].:/i.test(address)) return 'link';
  return /^fe[c-f].:/i.test(address) ? 'site' : 'global';
}
