// A type for the lines of /etc/shells, on the parsed-file helper. See docs/resource-types.md.
import { defineParsedFileProvider, defineType } from 'poppet/apply';

const shells = defineType({
  name: 'shells',
  doc: 'A login shell that users may choose.',
  ensurable: true,
  parameters: {
    name: { doc: "The shell's path.", namevar: true, type: 'Stdlib::Unixpath' },
    target: { doc: 'The file, if not /etc/shells.', type: 'Stdlib::Unixpath' },
  },
  autorequire: { file: ({ name, target }) => [name, target] },
});

export const resourceTypes = [shells];

export const providers = [
  defineParsedFileProvider(shells, {
    name: 'parsed',
    defaultTarget: '/etc/shells',
    mode: 0o644,
    parse: (line) => (line.startsWith('/') ? { name: line.trim() } : undefined),
    format: ({ name }) => name,
  }),
];
