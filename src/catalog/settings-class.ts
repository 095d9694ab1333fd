import type { Run } from '../evaluator/run.js';
import { Hash } from '../values/hash.js';
import type { Value } from '../values/value.js';

/** `$settings::name`. Poppet has no puppet.conf, so these are the defaults of Puppet's packages. */
export function settingsVariable(name: string, run: Run): Value | undefined {
  const all = run.state(allSettings);
  return name === 'all_local' ? all : all.get(name);
}

function allSettings({ settings: { strict, host, store }, node }: Run): Hash {
  return Hash.from(
    Object.entries({
      ca_server: 'puppet',
      certname: node,
      codedir: '/etc/puppetlabs/code',
      confdir: '/etc/puppetlabs/puppet',
      environment: 'production',
      environmentpath: '/etc/puppetlabs/code/environments',
      group: 'puppet',
      libdir: '/opt/puppetlabs/puppet/cache/lib',
      localcacert: '/etc/puppetlabs/puppet/ssl/certs/ca.pem',
      logdir: '/var/log/puppetlabs/puppet',
      modulepath: host.modulepath?.join(':') ?? '',
      noop: false,
      rundir: '/var/run/puppetlabs',
      server: 'puppet',
      serverport: 8140,
      ssldir: '/etc/puppetlabs/puppet/ssl',
      storeconfigs: store !== undefined,
      strict: strict ? 'error' : 'warning',
      strict_variables: strict,
      user: 'puppet',
      vardir: '/opt/puppetlabs/puppet/cache',
    }),
  );
}
