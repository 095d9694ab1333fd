import { identity, rootHome } from './accounts.js';
import { memory, processors } from './hardware.js';
import { thisMachine, type Facts, type Machine } from './machine.js';
import { networking } from './networking.js';
import { kernel, kernelVersion, operatingSystem, packageProvider, serviceProvider } from './system.js';

/** The release whose language Poppet follows. Modules compare versions with it. */
const PUPPET_VERSION = '8.11.0';
const ENTERPRISE_VERSION_FILE = '/opt/puppetlabs/server/pe_version';

type Gatherers = Record<string, () => unknown>;

/** This machine's everyday facts, in the form of Facter 4. Each is gathered when it is first read, and then kept. */
export function localFacts(): Record<string, unknown> {
  return factsOf(thisMachine());
}

/** @internal Left out of the declarations, which must not need Node's types. */
export function factsOf(machine: Machine): Facts {
  const family = (): string => (facts.os as { family: string }).family;
  const facts = lazily({
    identity: () => identity(machine),
    kernel: () => kernel(machine),
    kernelmajversion: () => kernelVersion(machine, 2),
    kernelrelease: () => machine.os.release(),
    kernelversion: () => kernelVersion(machine, 3),
    memory: () => memory(machine),
    networking: () => networking(machine),
    os: () => operatingSystem(machine),
    package_provider: () => packageProvider(machine, family()),
    path: () => machine.environment.PATH,
    processors: () => processors(machine),
    root_home: () => rootHome(machine),
    service_provider: () => serviceProvider(machine, family()),
    ...puppetFacts(machine),
    ...enterpriseFacts(machine),
  });
  return facts;
}

/** The same defaults as in `$settings`. */
function puppetFacts({ platform, environment }: Machine): Gatherers {
  const windowsRoot = (): string => `${(environment.ProgramData ?? 'C:/ProgramData').replaceAll('\\', '/')}/PuppetLabs`;
  const under = (unixRoot: string, path: string) => (): string =>
    `${platform === 'win32' ? windowsRoot() : unixRoot}/${path}`;
  return {
    puppet_environmentpath: under('/etc/puppetlabs', 'code/environments'),
    puppet_server: () => 'puppet',
    puppet_vardir: under('/opt/puppetlabs', 'puppet/cache'),
    puppetversion: () => PUPPET_VERSION,
  };
}

/** The `pe_*` facts exist only where Puppet Enterprise is installed, so that much must be known from the start. */
function enterpriseFacts(machine: Machine): Gatherers {
  if (!machine.exists(ENTERPRISE_VERSION_FILE)) return { is_pe: () => false };
  const version = (): string => machine.read(ENTERPRISE_VERSION_FILE).trim();
  const part = (index: number) => (): string => version().split(/[.-]/)[index];
  return {
    is_pe: () => true,
    pe_version: version,
    pe_major_version: part(0),
    pe_minor_version: part(1),
    pe_patch_version: part(2),
  };
}

function lazily(gatherers: Gatherers): Facts {
  const facts: Facts = {};
  for (const [name, gather] of Object.entries(gatherers)) {
    const keep = (value: unknown): unknown => {
      Object.defineProperty(facts, name, { value, writable: true });
      return value;
    };
    Object.defineProperty(facts, name, { get: () => keep(gather()), set: keep, enumerable: true, configurable: true });
  }
  return facts;
}
