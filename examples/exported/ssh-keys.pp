# Each host offers its SSH host key, and learns those of all the others. ssh-keys.js compiles it for three hosts.

@@sshkey { $trusted['certname']:
  type         => 'ssh-ed25519',
  key          => $facts['ssh']['ed25519']['key'],
  host_aliases => [$trusted['hostname'], $facts['networking']['ip']],
}

Sshkey <<| |>>
