import type { Stats } from 'node:fs';
import { chmod, lchown, lstat, mkdir, readFile, readlink, rm, symlink } from 'node:fs/promises';
import { dirname } from 'node:path';
import { putInPlace, replaceFile, statsOf } from '../atomic-file.js';
import { runProcess } from '../processes.js';
import { defineProvider, type Context, type ManagedResource } from '../provider.js';
import { findId, nameOf, requireId } from './accounts.js';
import { formatMode, modeBits } from './file-mode.js';
import { findSource } from './file-source.js';
import { fileType, type FileAttributes } from './file.js';

type FileResource = ManagedResource<FileAttributes>;

const USUAL_FILE_MODE = 0o644;
const USUAL_FOLDER_MODE = 0o755;

function kindOf(stats: Stats): string {
  return stats.isFile() ? 'file' : stats.isDirectory() ? 'directory' : stats.isSymbolicLink() ? 'link' : 'special';
}

/** A source is read when the resource's turn comes, since an earlier resource may have made it. */
async function takeFromSource(attributes: FileAttributes, context: Context): Promise<void> {
  if (!attributes.source || attributes.ensure === 'absent') return;
  const { path, stats } = await findSource(attributes.source, context);
  if (attributes.ensure === 'present') attributes.ensure = stats.isDirectory() ? 'directory' : 'file';
  if (attributes.ensure !== kindOf(stats)) throw new Error(`its source ${path} is not a ${attributes.ensure}`);
  if (stats.isFile()) attributes.content = await readFile(path);
}

/** An owner that is the wanted one is given in the manifest's own words, be that a name or a number. */
async function accountName(
  database: 'passwd' | 'group',
  id: number,
  wanted: string | undefined,
): Promise<string | undefined> {
  return wanted === undefined || (await findId(database, wanted)) === id ? wanted : nameOf(database, id);
}

async function read({ attributes }: FileResource, context: Context): Promise<Partial<FileAttributes> | undefined> {
  await takeFromSource(attributes, context);
  const { path, content, owner, group, mode } = attributes;
  const stats = await statsOf(path);
  if (!stats) return undefined;
  const isLink = stats.isSymbolicLink();
  // A link has no mode of its own.
  const hasMode =
    mode === undefined || isLink || modeBits(mode, stats.mode, stats.isDirectory()) === (stats.mode & 0o7777);
  return {
    ensure: kindOf(stats),
    content: content && stats.isFile() ? await readFile(path) : undefined,
    target: isLink ? await readlink(path) : undefined,
    owner: await accountName('passwd', stats.uid, owner),
    group: await accountName('group', stats.gid, group),
    mode: hasMode ? mode : formatMode(stats.mode),
  };
}

async function keepBackup({ path, backup }: FileAttributes): Promise<void> {
  const stats = backup?.startsWith('.') ? await statsOf(path) : undefined;
  if (stats?.isFile()) await replaceFile(path + backup, await readFile(path), stats);
}

async function remove({ attributes }: FileResource): Promise<void> {
  const { path, force } = attributes;
  if ((await lstat(path)).isDirectory() && !force) throw new Error('it is a folder, which only force => true removes');
  await keepBackup(attributes);
  await rm(path, { recursive: true });
}

async function validate(command: string, file: string): Promise<void> {
  // The path is an argument, so that nothing in it is read by the shell.
  const { status, output } = await runProcess('/bin/sh', ['-c', command.replaceAll('%', '"$1"'), 'sh', file]);
  if (status !== 0) throw new Error(`validate_cmd refused the new content\n${output}`.trim());
}

/** The new file has its owner and mode before it has its name, so a secret is never readable on the way. */
async function writeContent({ attributes }: FileResource): Promise<void> {
  const { path, content = new Uint8Array(), owner, group, mode, validate_cmd: command } = attributes;
  const old = await statsOf(path);
  const permissions = {
    uid: await requireId('passwd', owner),
    gid: await requireId('group', group),
    mode: mode === undefined ? undefined : modeBits(mode, old?.isFile() ? old.mode : USUAL_FILE_MODE, false),
  };
  await replaceFile(path, content, permissions, async (temporary) => {
    if (command !== undefined) await validate(command, temporary);
    await keepBackup(attributes);
    if (old?.isDirectory()) await rm(path, { recursive: true });
  });
}

async function writeLink({ attributes }: FileResource): Promise<void> {
  const { path, target = '', owner, group } = attributes;
  const [uid = -1, gid = -1] = [await requireId('passwd', owner), await requireId('group', group)];
  await putInPlace(path, async (temporary) => {
    await symlink(target, temporary);
    await lchown(temporary, uid, gid);
    await keepBackup(attributes);
    if ((await statsOf(path))?.isDirectory()) await rm(path, { recursive: true });
  });
}

async function setPermissions({ attributes: { path, owner, group, mode } }: FileResource): Promise<void> {
  const [uid = -1, gid = -1] = [await requireId('passwd', owner), await requireId('group', group)];
  const stats = await lstat(path);
  if ((uid >= 0 && uid !== stats.uid) || (gid >= 0 && gid !== stats.gid)) await lchown(path, uid, gid);
  if (mode !== undefined && !stats.isSymbolicLink()) await chmod(path, modeBits(mode, stats.mode, stats.isDirectory()));
}

async function makeFolder(resource: FileResource): Promise<void> {
  const { path, owner, group, mode } = resource.attributes;
  await Promise.all([requireId('passwd', owner), requireId('group', group)]);
  if (!(await statsOf(dirname(path)))) throw new Error(`its folder ${dirname(path)} does not exist`);
  if (resource.current) await remove(resource);
  await mkdir(path, mode === undefined ? undefined : modeBits(mode, USUAL_FOLDER_MODE, true));
  await setPermissions(resource);
}

async function create(resource: FileResource): Promise<void> {
  const { ensure, force, target } = resource.attributes;
  if (resource.current?.ensure === 'directory' && !force)
    throw new Error('it is a folder, which only force => true replaces');
  await (ensure === 'directory' ? makeFolder : target !== undefined && ensure !== 'file' ? writeLink : writeContent)(
    resource,
  );
}

export const fileProvider = defineProvider(fileType, {
  name: 'posix',
  read,
  create,
  destroy: remove,
  set: {
    content: (_, resource) => writeContent(resource),
    target: (_, resource) => writeLink(resource),
    owner: (_, resource) => setPermissions(resource),
    group: (_, resource) => setPermissions(resource),
    mode: (_, resource) => setPermissions(resource),
  },
});
