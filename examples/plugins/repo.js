// A type for working copies, with a provider for git and one for Subversion. See docs/resource-types.md.
import { existsSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { defineProvider, defineType } from 'poppet/apply';

// A value that starts with a dash would be read as an option.
const NOT_AN_OPTION = [/^[^-]/];

const repo = defineType({
  name: 'repo',
  doc: 'A working copy of a repository.',
  ensurable: true,
  features: { shallow: 'It can leave out old history.' },
  parameters: {
    path: { doc: 'Where the working copy goes.', namevar: true, type: 'Stdlib::Absolutepath' },
    source: { doc: "The repository's address.", values: NOT_AN_OPTION },
    depth: { doc: 'How many commits to fetch.', type: 'Integer[1]', features: ['shallow'] },
  },
  properties: {
    revision: { doc: 'A commit, tag or revision number.', values: NOT_AN_OPTION },
  },
  validate({ ensure, source }) {
    if (ensure === 'present' && !source) throw new Error('it needs a source');
  },
  autorequire: { file: ({ path }) => dirname(path) },
});

const destroy = ({ attributes }) => rm(attributes.path, { recursive: true });

const checkOut = (path, revision, git) => git(['-C', path, 'checkout', '--quiet', '--detach', revision, '--']);

const git = defineProvider(repo, {
  name: 'git',
  commands: { git: 'git' },
  features: ['shallow'],
  defaultFor: { kernel: ['Linux', 'Darwin'] },
  exists: ({ attributes }) => existsSync(join(attributes.path, '.git')),
  async create({ attributes: { path, source, depth, revision } }, { commands }) {
    await commands.git(['clone', '--quiet', ...(depth ? [`--depth=${depth}`] : []), source, path]);
    if (revision) await checkOut(path, revision, commands.git);
  },
  destroy,
  get: {
    async revision({ attributes: { path, revision } }, { commands }) {
      const commitOf = async (name) => (await commands.git(['-C', path, 'rev-parse', `${name}^{commit}`])).trim();
      const head = await commitOf('HEAD');
      return head === (await commitOf(revision).catch(() => undefined)) ? revision : head;
    },
  },
  set: {
    async revision(revision, { attributes: { path } }, { commands }) {
      await commands.git(['-C', path, 'fetch', '--quiet', '--tags']);
      await checkOut(path, revision, commands.git);
    },
  },
});

const svn = defineProvider(repo, {
  name: 'svn',
  commands: { svn: 'svn' },
  exists: ({ attributes }) => existsSync(join(attributes.path, '.svn')),
  create: ({ attributes: { path, source, revision = 'HEAD' } }, { commands }) =>
    commands.svn(['checkout', '--non-interactive', '--revision', revision, source, path]),
  destroy,
  get: {
    revision: async ({ attributes: { path } }, { commands }) =>
      (await commands.svn(['info', '--show-item', 'revision'], { cwd: path })).trim(),
  },
  set: {
    revision: (revision, { attributes: { path } }, { commands }) =>
      commands.svn(['update', '--non-interactive', '--revision', revision], { cwd: path }),
  },
});

export const resourceTypes = [repo];
export const providers = [git, svn];
