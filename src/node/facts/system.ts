import { known, type Facts, type Machine } from './machine.js';

/** By the ID in os-release: Facter's name, its family, and the distributor's ID where that differs from the name. */
const DISTRIBUTIONS = new Map<string, readonly [name: string, family: string, id?: string]>([
  ['almalinux', ['AlmaLinux', 'RedHat']],
  ['alpine', ['Alpine', 'Alpine']],
  ['amzn', ['Amazon', 'RedHat']],
  ['arch', ['Archlinux', 'Archlinux', 'Arch']],
  ['centos', ['CentOS', 'RedHat']],
  ['debian', ['Debian', 'Debian']],
  ['devuan', ['Devuan', 'Debian']],
  ['fedora', ['Fedora', 'RedHat']],
  ['gentoo', ['Gentoo', 'Gentoo']],
  ['linuxmint', ['Linuxmint', 'Debian']],
  ['manjaro', ['Manjarolinux', 'Archlinux', 'ManjaroLinux']],
  ['ol', ['OracleLinux', 'RedHat', 'OracleServer']],
  ['opensuse', ['openSUSE', 'Suse']],
  ['opensuse-leap', ['openSUSE', 'Suse']],
  ['opensuse-tumbleweed', ['openSUSE', 'Suse']],
  ['raspbian', ['Raspbian', 'Debian']],
  ['rhel', ['RedHat', 'RedHat', 'RedHatEnterprise']],
  ['rocky', ['Rocky', 'RedHat']],
  ['sles', ['SLES', 'Suse', 'SUSE']],
  ['suse', ['SuSE', 'Suse']],
  ['ubuntu', ['Ubuntu', 'Debian']],
]);

/** By family. */
const PACKAGE_PROVIDERS = new Map([
  ['Alpine', 'apk'],
  ['Archlinux', 'pacman'],
  ['Darwin', 'pkgdmg'],
  ['Debian', 'apt'],
  ['FreeBSD', 'pkgng'],
  ['Gentoo', 'portage'],
  ['OpenBSD', 'openbsd'],
  ['Suse', 'zypper'],
  ['windows', 'windows'],
]);

/** By family, where systemd is not running. */
const SERVICE_PROVIDERS = new Map([
  ['Alpine', 'openrc'],
  ['Darwin', 'launchd'],
  ['Debian', 'debian'],
  ['FreeBSD', 'freebsd'],
  ['Gentoo', 'openrc'],
  ['OpenBSD', 'openbsd'],
  ['windows', 'windows'],
]);

const FIRST_WINDOWS_11_BUILD = 22000;

export function kernel(machine: Machine): string {
  return machine.platform === 'win32' ? 'windows' : machine.os.type();
}

/** `6.1.0` from `6.1.0-18-amd64`, cut to so many parts. */
export function kernelVersion(machine: Machine, parts: number): string {
  const [numbers] = /^[\d.]*/.exec(machine.os.release()) ?? [''];
  return numbers.split('.').slice(0, parts).join('.');
}

export function operatingSystem(machine: Machine): Facts {
  const hardware = machine.os.machine();
  if (machine.platform === 'linux') return linux(machine, hardware);
  if (machine.platform === 'win32') return windows(machine, hardware);
  const name = kernel(machine);
  const facts = { architecture: hardware, family: name, hardware, name, release: release(machine.os.release()) };
  return known({ ...facts, macosx: machine.platform === 'darwin' ? macosx(machine) : undefined });
}

function release(full: string): Facts | undefined {
  const [major, minor] = full.split(/[.-]/);
  return full === '' ? undefined : known({ full, major, minor: minor?.replace(/^0+(?=\d)/, '') });
}

function linux(machine: Machine, hardware: string): Facts {
  const fields = osRelease(machine);
  const id = fields.get('ID')?.toLowerCase() ?? 'linux';
  const relatives = fields.get('ID_LIKE')?.split(' ') ?? [];
  const ownName = id.charAt(0).toUpperCase() + id.slice(1);
  const inherited = relatives.map((relative) => DISTRIBUTIONS.get(relative)?.[1]).find(Boolean);
  const [name, family, distributor = name] = DISTRIBUTIONS.get(id) ?? [ownName, inherited ?? ownName];
  // Debian's os-release leaves out the point release.
  const full = (id === 'debian' && machine.read('/etc/debian_version').trim()) || (fields.get('VERSION_ID') ?? '');
  const version = id === 'ubuntu' ? { full, major: full } : release(full);
  const codename = fields.get('VERSION_CODENAME') || /\(([^()]*)\)/.exec(fields.get('VERSION') ?? '')?.[1];
  const isDebianStyle = family === 'Debian' || family === 'Gentoo';
  return known({
    architecture: isDebianStyle && hardware === 'x86_64' ? 'amd64' : hardware.replace(/^i\d86$/, 'i386'),
    distro: known({ codename, description: fields.get('PRETTY_NAME'), id: distributor, release: version }),
    family,
    hardware,
    name,
    release: version,
    selinux: selinux(machine),
  });
}

function osRelease(machine: Machine): Map<string, string> {
  const text = machine.read('/etc/os-release') || machine.read('/usr/lib/os-release');
  return new Map(
    Array.from(text.matchAll(/^(\w+)=(.*)$/gm), ([, name, value]) => [
      name,
      value
        .trim()
        .replace(/^(["'])(.*)\1$/, '$2')
        .replace(/\\(.)/g, '$1'),
    ]),
  );
}

function selinux(machine: Machine): Facts {
  const state = machine.read('/sys/fs/selinux/enforce').trim();
  const configuration = state === '' ? '' : machine.read('/etc/selinux/config');
  if (configuration === '') return { enabled: false };
  return known({
    config_mode: /^SELINUX=(\w+)/m.exec(configuration)?.[1],
    config_policy: /^SELINUXTYPE=(\w+)/m.exec(configuration)?.[1],
    current_mode: state === '1' ? 'enforcing' : 'permissive',
    enabled: true,
    enforced: state === '1',
    policy_version: machine.read('/sys/fs/selinux/policyvers').trim(),
  });
}

function macosx(machine: Machine): Facts | undefined {
  const list = machine.read('/System/Library/CoreServices/SystemVersion.plist');
  const entry = (key: string): string | undefined => new RegExp(`<key>${key}</key>\\s*<string>([^<]*)`).exec(list)?.[1];
  const full = entry('ProductVersion');
  if (full === undefined) return undefined;
  const [first, second = '0', third = '0'] = full.split('.');
  const parts =
    first === '10' ? { major: `${first}.${second}`, minor: third } : { major: first, minor: second, patch: third };
  return known({ build: entry('ProductBuildVersion'), product: entry('ProductName'), version: { full, ...parts } });
}

function windows(machine: Machine, hardware: string): Facts {
  const product = machine.os.version();
  const isEleven = Number(machine.os.release().split('.')[2]) >= FIRST_WINDOWS_11_BUILD;
  const full = /Server (\d{4}(?: R2)?)/.exec(product)?.[1] ?? (isEleven ? '11' : /[\d.]+/.exec(product)?.[0]);
  const root = machine.environment.SystemRoot;
  return known({
    architecture: hardware === 'x86_64' ? 'x64' : hardware.replace(/^i\d86$/, 'x86'),
    family: 'windows',
    hardware,
    name: 'windows',
    release: full && { full, major: full },
    windows: known({ product_name: product, system32: root && `${root}\\system32` }),
  });
}

export function packageProvider(machine: Machine, family: string): string | undefined {
  if (family === 'RedHat') return machine.exists('/usr/bin/dnf') ? 'dnf' : 'yum';
  return PACKAGE_PROVIDERS.get(family);
}

export function serviceProvider(machine: Machine, family: string): string | undefined {
  if (machine.exists('/run/systemd/system')) return 'systemd';
  return SERVICE_PROVIDERS.get(family) ?? (machine.platform === 'linux' ? 'systemd' : undefined);
}
