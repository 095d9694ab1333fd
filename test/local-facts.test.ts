import { totalmem } from 'node:os';
import { expect, test } from 'vitest';
import { factsOf } from '../src/node/facts/local-facts.js';
import { localFacts } from '../src/node/index.js';
import { failure, show } from './support.js';

function factsWith(files, { platform = 'linux', environment = {}, reads = [], ...answers } = {}) {
  const all = { type: 'Linux', release: '6.1.0-18-amd64', machine: 'x86_64', hostname: 'web', ...answers };
  return factsOf({
    platform,
    environment,
    os: new Proxy({}, { get: (_, name) => () => (reads.push(name), all[name]) }),
    ids: () => (platform === 'win32' ? undefined : { uid: 1000, gid: 50 }),
    read: (path) => (reads.push(path), files[path] ?? ''),
    exists: (path) => path in files,
  });
}

test.each([
  ['ID=debian\nVERSION_ID="12"', 'Debian', 'Debian', 'amd64', { full: '12.5', major: '12', minor: '5' }, 'apt'],
  ['ID=ubuntu\nVERSION_ID="22.04"', 'Ubuntu', 'Debian', 'amd64', { full: '22.04', major: '22.04' }, 'apt'],
  ['ID="rhel"\nVERSION_ID="9.3"', 'RedHat', 'RedHat', 'x86_64', { full: '9.3', major: '9', minor: '3' }, 'yum'],
  ["ID='sles'\nVERSION_ID=15", 'SLES', 'Suse', 'x86_64', { full: '15', major: '15' }, 'zypper'],
  ['ID=arch', 'Archlinux', 'Archlinux', 'x86_64', undefined, 'pacman'],
  ['ID=novel\nID_LIKE="other ubuntu"', 'Novel', 'Debian', 'amd64', undefined, 'apt'],
  ['', 'Linux', 'Linux', 'x86_64', undefined, undefined],
])('os-release %j', (text, ...expected) => {
  const { os, package_provider } = factsWith({ '/etc/os-release': text, '/etc/debian_version': '12.5\n' });
  expect([os.name, os.family, os.architecture, os.release, package_provider]).toEqual(expected);
});

test('macOS and Windows', () => {
  const list = {
    '/System/Library/CoreServices/SystemVersion.plist': '<key>ProductVersion</key>\n<string>14.2</string>',
  };
  expect(factsWith(list, { platform: 'darwin', type: 'Darwin', release: '23.2.0' })).toMatchObject({
    os: { family: 'Darwin', release: { major: '23' }, macosx: { version: { major: '14', minor: '2' } } },
    service_provider: 'launchd',
  });
  const windows = { platform: 'win32', release: '10.0.20348', version: 'Windows Server 2022 Standard' };
  const { kernel, os, identity } = factsWith(
    {},
    { ...windows, userInfo: { username: 'u' }, environment: { USERDOMAIN: 'D' } },
  );
  expect([kernel, os.architecture, os.release.major, identity]).toEqual(['windows', 'x64', '2022', { user: 'D\\u' }]);
});

test.each([
  ['web.a.test', { '/etc/resolv.conf': 'domain c.test' }, 'web.a.test'],
  [
    'web',
    { '/etc/hosts': '#::1 web.no\n::1 webs.no\n127.0.1.1\tweb.b.test web', '/etc/resolv.conf': 'domain c' },
    'web.b.test',
  ],
  ['web', { '/etc/resolv.conf': 'search c.test. d.test' }, 'web.c.test'],
  ['web', { '/etc/resolv.conf': 'search .' }, 'web'],
])('the fqdn of %s with %j', (hostname, files, fqdn) => {
  expect(factsWith(files, { hostname }).networking).toMatchObject({ hostname: 'web', fqdn });
});

test('the primary interface is that of the default route', () => {
  const mac = '02:00:00:00:00:01';
  const networkInterfaces = {
    docker0: [{ family: 'IPv4', address: '198.51.100.1', netmask: '255.255.255.0', mac }],
    eth0: [
      { family: 'IPv6', address: 'fe80::1', netmask: 'ffff:ffff:ffff:ffff::', mac },
      { family: 'IPv6', address: '2001:db8:0:1ff::5', netmask: 'ffff:ffff:ffff:ff00::', mac },
      { family: 'IPv4', address: '192.0.2.200', netmask: '255.255.255.192', mac },
    ],
  };
  const routes = { '/proc/net/route': 'eth0\t00000000\t010200C0\t0003\t0\t0\t100\t00000000\t0\t0\t0' };
  expect(factsWith(routes, { networkInterfaces }).networking).toMatchObject({
    ...{ primary: 'eth0', ip: '192.0.2.200', network: '192.0.2.192', mac },
    ...{ ip6: '2001:db8:0:1ff::5', network6: '2001:db8:0:100::', interfaces: { docker0: { ip: '198.51.100.1' } } },
  });
});

test('hardware, accounts, the kernel and Puppet Enterprise', () => {
  const files = {
    '/proc/meminfo': 'MemAvailable:  1048575 kB\nSwapTotal: 0 kB',
    '/proc/cpuinfo': 'physical id\t: 0\nsiblings\t: 2\ncpu cores\t: 1\n\nphysical id\t: 0\n',
    '/etc/passwd': 'root:x:0:0::/home/root:/bin/sh\napp:x:1000:50::/srv:/bin/sh',
    '/etc/group': 'staff:x:50:',
    '/run/systemd/system': '',
    '/opt/puppetlabs/server/pe_version': '2023.8.1\n',
  };
  const cpu = { model: 'Chip ', speed: 2400 };
  expect({ ...factsWith(files, { totalmem: 2 ** 32, cpus: [cpu, cpu] }) }).toMatchObject({
    memory: { system: { total: '4.00 GiB', available: '1.00 GiB', capacity: '75.00%', total_bytes: 2 ** 32 } },
    processors: { count: 2, physicalcount: 1, cores: 1, threads: 2, models: ['Chip', 'Chip'], speed: '2.40 GHz' },
    identity: { user: 'app', group: 'staff', uid: 1000, gid: 50, privileged: false },
    ...{ root_home: '/home/root', service_provider: 'systemd', kernelversion: '6.1.0', kernelmajversion: '6.1' },
    ...{ is_pe: true, pe_version: '2023.8.1', pe_minor_version: '8' },
  });
  expect(Object.keys(factsWith({})).filter((name) => name.startsWith('pe_'))).toEqual([]);
});

test('a group is gathered once, and only when it is read', () => {
  const reads = [];
  const facts = factsWith({}, { reads });
  show('$a = 1', { facts });
  expect(failure('$os = 1', { facts }).message).toContain('it is a fact');
  expect(reads).toEqual([]);
  expect([1, 2].map(() => show("$facts['kernel']", { facts }))).toEqual(["'Linux'", "'Linux'"]);
  expect(reads).toEqual(['type']);
});

test("this machine's facts are all Puppet data, and a host may replace one", () => {
  const facts = localFacts();
  facts.kernel = 'Other';
  expect(show('[$facts =~ Data, $memory[system][total_bytes], $kernel]', { facts })).toBe(
    `[true, ${totalmem()}, 'Other']`,
  );
});
