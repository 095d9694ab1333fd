import { fromJavaScript } from '../../values/from-javascript.js';
import { toText } from '../../values/print.js';
import { defineProvider } from '../provider.js';
import { defineType } from '../resource-type.js';

export const anchorType = defineType({
  name: 'anchor',
  doc: 'A point to hang relationships on. It changes nothing, and passes events on.',
  refresh: () => true,
});

export const notifyType = defineType<{ name: string; message: unknown; withpath: boolean }>({
  name: 'notify',
  doc: 'Prints a message. As in Puppet, that counts as a change on every run, so it can be subscribed to.',
  parameters: { withpath: { doc: 'Has no effect: a message always names its resource.', kind: 'boolean' } },
  properties: {
    message: {
      doc: 'The default is the name.',
      default: ({ name }) => name,
      arrayMatching: 'all',
      insync: () => false,
      changeMessage: (_, redacted, { attributes, sensitive }) =>
        sensitive.has('message') ? redacted : toText(fromJavaScript(attributes.message, 'the message')),
    },
  },
});

export const resourcesType = defineType<{ name: string; purge: boolean }>({
  name: 'resources',
  doc: 'Acts on all that exists of the type that its title names.',
  parameters: { purge: { doc: 'Removes those that the catalog does not declare.', kind: 'boolean', default: false } },
  async generate({ attributes: { name: type, purge } }, context) {
    const unwanted = purge ? await context.undeclared(type) : [];
    return unwanted.map((resource) => ({ ...resource, attributes: { ...resource.attributes, ensure: 'absent' } }));
  },
});

export const simpleProviders = [
  defineProvider(anchorType, { name: 'default' }),
  defineProvider(resourcesType, { name: 'default' }),
  // The message is the event itself.
  defineProvider(notifyType, { name: 'default', set: { message: () => undefined } }),
];
