import { existsSync } from 'node:fs';
import { isAbsolute, resolve } from 'node:path';
import { defineType, type Parameter } from '../resource-type.js';
import { USUAL_BACKUP_ENDING } from './file-backup.js';
import { contentOfBytes, diffOf, type Content } from './file-content.js';
import { MODE_FORMS } from './file-mode.js';
import { checkSource } from './file-source.js';
import { filesBelow, wildcardPattern } from './file-tree.js';
import { ancestorsOf, checkAbsolute } from './paths.js';

export interface FileAttributes {
  path: string;
  ensure?: string;
  content?: Content;
  source?: string[];
  target?: string;
  owner?: string;
  group?: string;
  mode?: string;
  replace: boolean;
  recurse: string;
  recurselimit?: number;
  ignore?: string[];
  purge: boolean;
  force: boolean;
  backup: string;
  show_diff: boolean;
  links: string;
  sourceselect: string;
  source_permissions: string;
  validate_cmd?: string;
  validate_replacement: string;
  checksum?: string;
  max_files?: string;
  selinux_ignore_defaults?: boolean;
  seluser?: string;
  selrole?: string;
  seltype?: string;
  selrange?: string;
  /** Set by the provider: the path, or what it leads to if links are followed. */
  place: string;
  /** Set by the provider: the permissions before any were taken from the source. */
  stated: Pick<FileAttributes, 'owner' | 'group' | 'mode'>;
}

const SELINUX_LABEL: Parameter<string, FileAttributes> = {
  doc: 'Has no effect where SELinux is off, and is refused where it is on.',
  validate() {
    if (existsSync('/sys/fs/selinux/enforce')) throw new Error('cannot be applied yet');
  },
};

export const fileType = defineType<FileAttributes>({
  name: 'file',
  doc: 'A file, folder or symbolic link. A file is replaced in one step, and keeps its mode and owner.',
  parameters: {
    path: { doc: 'An absolute path.', namevar: true, validate: checkAbsolute, munge: (path) => resolve(String(path)) },
    source: {
      doc: 'Where the content comes from: the first that exists of absolute paths and puppet:///modules/NAME/FILE.',
      kind: 'orderedList',
      validate: checkSource,
    },
    replace: { doc: 'Whether to replace what is already there.', kind: 'boolean', default: true },
    recurse: {
      doc: 'Manages what is in the folder too; with remote, only what is in the source.',
      values: ['true', 'false', 'remote'],
      aliases: { inf: 'true', local: 'true' },
      default: 'false',
    },
    recurselimit: { doc: 'How many levels down to recurse.', values: [/^\d+$/], munge: Number },
    ignore: {
      doc: 'Names that recursion leaves alone, with * and ? as wildcards.',
      kind: 'list',
      munge: String,
      validate: (name) => void wildcardPattern(String(name)),
    },
    purge: {
      doc: 'When recursing, removes what is neither in the source nor in the catalog.',
      kind: 'boolean',
      default: false,
    },
    force: { doc: 'Allows a folder or a device to be removed, purged or replaced.', kind: 'boolean', default: false },
    backup: {
      doc: "An ending such as .bak, under which what is replaced is kept. A filebucket's name means .NAME.puppet-bak.",
      values: ['false', /^(?!\.$)[^/]+$/],
      aliases: { true: USUAL_BACKUP_ENDING },
      default: 'false',
    },
    links: {
      doc: 'With follow, what a link leads to is managed in its place, or copied if the link is in a source folder.',
      values: ['manage', 'follow'],
      default: 'manage',
    },
    sourceselect: { doc: 'With all, recursion merges the source folders.', values: ['first', 'all'], default: 'first' },
    source_permissions: {
      doc: "Whether the source's mode is the default, and for root its owner and group too.",
      values: ['ignore', 'use', 'use_when_creating'],
      default: 'ignore',
    },
    show_diff: { doc: 'Whether --show-diff may print its content.', kind: 'boolean', default: true },
    validate_cmd: {
      doc: 'A shell command that must accept new content first. % stands for the file.',
      type: 'String[1]',
    },
    validate_replacement: { doc: 'What stands for the file in validate_cmd.', type: 'String[1]', default: '%' },
    checksum: { doc: 'Has no effect: content is always compared in full, by SHA-256.', type: 'String' },
    max_files: { doc: 'Has no effect: recursion has no limit.', values: [/^-?\d+$/] },
    selinux_ignore_defaults: { doc: 'Has no effect: no labels are set.', kind: 'boolean' },
    seluser: SELINUX_LABEL,
    selrole: SELINUX_LABEL,
    seltype: SELINUX_LABEL,
    selrange: SELINUX_LABEL,
  },
  properties: {
    ensure: {
      doc: 'present accepts whatever is there. A path means a link to it. The default follows from content, source or target.',
      values: ['absent', 'present', 'file', 'directory', 'link', /^\.{0,2}\//],
      aliases: { false: 'absent' },
      default: ({ content, source, target }) => (target ? 'link' : content ? 'file' : source ? 'present' : undefined),
      insync: (is, should, { replace }) =>
        is === should || (is !== 'absent' && should !== 'absent' && (should === 'present' || !replace)),
    },
    content: {
      doc: 'A String or a Binary.',
      type: 'Variant[String, Binary]',
      munge: (content) => contentOfBytes(Buffer.from(content as string)),
      unmunge: ({ digest }) => `{sha256}${digest.slice(0, 16)}`,
      insync: (is, should) => is === undefined || is.digest === should.digest,
      diff: (is, should, { path, show_diff }) => (is && show_diff ? diffOf(path, is, should) : undefined),
    },
    target: {
      doc: 'What a link points to.',
      type: 'String[1]',
      insync: (is, should, { replace }) => is === undefined || !replace || is === should,
    },
    owner: { doc: 'A name or a number.', munge: String },
    group: { doc: 'A name or a number.', munge: String },
    mode: {
      doc: 'Octal in quotes, or symbolic as for chmod. A folder that can be read can also be entered.',
      type: 'String',
      values: MODE_FORMS,
    },
  },
  validate(attributes) {
    if (attributes.ensure?.includes('/')) [attributes.ensure, attributes.target] = ['link', attributes.ensure];
    const given = (['content', 'source', 'target'] as const).filter((name) => attributes[name] !== undefined);
    if (given.length > 1) throw new Error(`it can have only one of ${given.join(' and ')}`);
    if (attributes.ensure === 'link' && attributes.target === undefined) throw new Error('a link needs a target');
    const { validate_cmd: command, validate_replacement: marker } = attributes;
    if (command?.includes(marker) === false)
      throw new Error(`its validate_cmd needs a ${marker} to stand for the file`);
  },
  autorequire: {
    file: ({ path, target }, context) => [
      ancestorsOf(path).find((folder) => context.isDeclared('file', folder)),
      target && isAbsolute(target) ? target : undefined,
    ],
    user: ({ owner }) => owner,
    group: ({ group }) => group,
  },
  generate: filesBelow,
});
