import { isIP } from 'node:net';
import { defineParsedFileProvider } from '../parsed-file.js';
import { defineType } from '../resource-type.js';
import { checkAbsolute } from './paths.js';

interface HostAttributes {
  name: string;
  ensure: string;
  ip?: string;
  host_aliases?: string[];
  comment?: string;
  target: string;
}

const HOSTS_FILE = '/etc/hosts';
const HOST_NAME = /^\w[\w.-]*$/;

export const hostType = defineType<HostAttributes>({
  name: 'host',
  doc: 'An entry in a hosts file. Of several lines for one name, the first is managed.',
  ensurable: true,
  parameters: {
    name: { doc: 'The host name.', namevar: true, values: [HOST_NAME] },
    target: { doc: 'The file.', default: HOSTS_FILE, validate: checkAbsolute },
  },
  properties: {
    ip: {
      doc: 'An IPv4 or IPv6 address. A new entry needs one.',
      validate(ip) {
        if (isIP(String(ip)) === 0) throw new Error(`expects an IP address, got '${String(ip)}'`);
      },
    },
    host_aliases: { doc: 'Other names.', kind: 'orderedList', values: [HOST_NAME] },
    comment: { doc: 'Goes at the end of the line.', values: [/^[^\r\n]*$/], munge: (text) => String(text).trim() },
  },
});

export const hostProvider = defineParsedFileProvider(hostType, {
  name: 'parsed',
  defaultTarget: HOSTS_FILE,
  mode: 0o644,
  parse(line) {
    const [, entry, comment = ''] = /^([^#]*)(?:#(.*))?$/s.exec(line) ?? [];
    const [ip, name, ...aliases] = entry.trim().split(/\s+/);
    return name === undefined ? undefined : { ip, name, host_aliases: aliases, comment: comment.trim() };
  },
  format({ ip, name, host_aliases = [], comment }) {
    if (ip === undefined) throw new Error('a new entry needs an ip');
    return [ip, name, host_aliases.join(' '), comment && `# ${comment}`].filter(Boolean).join('\t');
  },
});
