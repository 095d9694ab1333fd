import { createHash } from 'node:crypto';
import { dirname, isAbsolute, resolve } from 'node:path';
import { createTwoFilesPatch } from 'diff';
import { decodeStrictUtf8 } from '../../values/bytes.js';
import { defineType } from '../resource-type.js';
import { MODE_FORMS } from './file-mode.js';
import { checkSource } from './file-source.js';
import { filesBelow } from './file-tree.js';

export interface FileAttributes {
  path: string;
  ensure?: string;
  content?: Uint8Array;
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
  backup?: string;
  show_diff: boolean;
  validate_cmd?: string;
}

/** A diff of two large and quite different files could take minutes. */
const DIFF_MILLISECONDS = 5000;

export function checkAbsolute(path: unknown): void {
  if (typeof path !== 'string' || !isAbsolute(path)) throw new Error(`expects an absolute path, got '${String(path)}'`);
}

/** The folders above a path, nearest first. */
function ancestorsOf(path: string): string[] {
  return dirname(path) === path ? [] : [dirname(path), ...ancestorsOf(dirname(path))];
}

function diffOf(
  is: Uint8Array | undefined,
  should: Uint8Array,
  { path, show_diff }: FileAttributes,
): string | undefined {
  if (!show_diff) return undefined;
  const [before, after] = [is ?? new Uint8Array(), should].map((bytes) =>
    bytes.includes(0) ? undefined : decodeStrictUtf8(bytes),
  );
  if (before === undefined || after === undefined) return 'Binary content differs\n';
  const patch = createTwoFilesPatch(path, path, before, after, undefined, undefined, {
    context: 3,
    timeout: DIFF_MILLISECONDS,
  });
  return patch?.slice(patch.indexOf('--- ')) ?? 'Too much differs to show\n';
}

export const fileType = defineType<FileAttributes>({
  name: 'file',
  doc: 'A file, folder or symbolic link. A file is replaced in one step, and keeps its mode and owner. A link is never followed.',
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
      default: 'false',
    },
    recurselimit: { doc: 'How many levels down to recurse.', values: [/^\d+$/], munge: Number },
    ignore: { doc: 'Names that recursion leaves alone, with * and ? as wildcards.', kind: 'list', munge: String },
    purge: {
      doc: 'When recursing, removes what is neither in the source nor in the catalog.',
      kind: 'boolean',
      default: false,
    },
    force: { doc: 'Allows a folder to be removed, purged or replaced.', kind: 'boolean', default: false },
    backup: {
      doc: 'An ending such as .bak, under which a copy of a replaced file is kept.',
      values: ['false', /^\.[^/]+$/],
    },
    show_diff: { doc: 'Whether --show-diff may print its content.', kind: 'boolean', default: true },
    validate_cmd: {
      doc: 'A shell command that must accept new content first. % stands for the file.',
      type: 'Pattern[/%/]',
    },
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
      munge: (content) => Buffer.from(content as string),
      unmunge: (bytes) => `{sha256}${createHash('sha256').update(bytes).digest('hex').slice(0, 16)}`,
      insync: (is, should, { replace }) => is === undefined || !replace || Buffer.compare(is, should) === 0,
      diff: diffOf,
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
  },
  autorequire: {
    file: ({ path, target }, context) => [
      ancestorsOf(path).find((folder) => context.isDeclared('file', folder)),
      target && resolve(dirname(path), target),
    ],
    user: ({ owner }) => owner,
    group: ({ group }) => group,
  },
  generate: filesBelow,
});
