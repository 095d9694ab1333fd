import { SSH_KEY_TITLES } from '../../catalog/known-types.js';
import { defineParsedFileProvider } from '../parsed-file.js';
import { defineType } from '../resource-type.js';
import { checkAbsolute } from './paths.js';

interface SshKeyAttributes {
  name: string;
  type: string;
  ensure: string;
  key?: string;
  host_aliases?: string[];
  target: string;
}

const KNOWN_HOSTS_FILE = '/etc/ssh/ssh_known_hosts';
const HOST = /^[^\s,#@][^\s,]*$/;

export const sshKeyType = defineType<SshKeyAttributes>({
  name: 'sshkey',
  doc: 'A host key in a known-hosts file. The title is HOST or HOST@TYPE.',
  ensurable: true,
  titlePatterns: SSH_KEY_TITLES,
  parameters: {
    name: { doc: 'The host.', namevar: true, values: [HOST] },
    type: {
      doc: 'The kind of key.',
      namevar: true,
      required: true,
      values: ['ssh-rsa', 'ssh-dss', 'ssh-ed25519', /^ecdsa-sha2-nistp(256|384|521)$/, /^sk-[\w-]+@openssh\.com$/],
      aliases: { rsa: 'ssh-rsa', dsa: 'ssh-dss', ed25519: 'ssh-ed25519' },
    },
    target: { doc: 'The file.', default: KNOWN_HOSTS_FILE, validate: checkAbsolute },
  },
  properties: {
    key: { doc: 'The key in Base64. A new entry needs one.', values: [/^\S+$/] },
    host_aliases: { doc: 'Other names and addresses of the host.', kind: 'orderedList', values: [HOST] },
  },
});

export const sshKeyProvider = defineParsedFileProvider<SshKeyAttributes & { comment?: string }>(sshKeyType, {
  name: 'parsed',
  defaultTarget: KNOWN_HOSTS_FILE,
  mode: 0o644,
  parse(line) {
    // A line with a marker such as @revoked is left alone.
    const [, hosts, type, key, comment] = /^\s*([^\s#@]\S*)\s+(\S+)\s+(\S+)\s*(.*)$/.exec(line) ?? [];
    const [name, ...aliases] = hosts?.split(',') ?? [];
    return name === undefined ? undefined : { name, type, key, host_aliases: aliases, comment };
  },
  format({ name, type, key, host_aliases = [], comment }) {
    if (key === undefined) throw new Error('a new entry needs a key');
    return [[name, ...host_aliases].join(','), type, key, comment].filter(Boolean).join(' ');
  },
});
