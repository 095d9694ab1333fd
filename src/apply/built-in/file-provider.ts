import type { Stats } from 'node:fs';
import { chmod, lchown, lstat, mkdir, readlink, rename, rm, symlink } from 'node:fs/promises';
import { dirname, resolve } from 'node:path';
import { behindLinks, putInPlace, realPathOf, replaceFile, statsOf } from '../atomic-file.js';
import { runProcess } from '../processes.js';
import { defineProvider, type Context, type ManagedResource } from '../provider.js';
import { outputToShow } from '../secrets.js';
import { findId, nameOf, requireId } from './accounts.js';
import { backupPath } from './file-backup.js';
import { chunksOf, contentOfFile } from './file-content.js';
import { formatMode, modeBits } from './file-mode.js';
import { findSources } from './file-source.js';
import { fileType, type FileAttributes } from './file.js';
import { isInside } from './paths.js';

type FileResource = ManagedResource<FileAttributes>;

const USUAL_FILE_MODE = 0o644;
const USUAL_FOLDER_MODE = 0o755;

function kindOf(stats: Stats): string {
  return stats.isFile() ? 'file' : stats.isDirectory() ? 'directory' : stats.isSymbolicLink() ? 'link' : 'special';
}

/** A source is read when the resource's turn comes, since an earlier resource may have made it. */
async function takeFromSource(attributes: FileAttributes, isNew: boolean, context: Context): Promise<void> {
  const { source, ensure, source_permissions: permissions } = attributes;
  if (!source || ensure === 'absent') return;
  const [{ path, stats }] = await findSources(attributes, context);
  if (ensure === 'present') attributes.ensure = stats.isDirectory() ? 'directory' : 'file';
  if (attributes.ensure !== kindOf(stats)) throw new Error(`its source ${path} is not a ${attributes.ensure}`);
  if (stats.isFile()) attributes.content = await contentOfFile(path);
  if (permissions === 'ignore' || (permissions === 'use_when_creating' && !isNew)) return;
  attributes.mode ??= formatMode(stats.mode);
  if (process.getuid?.() !== 0) return;
  attributes.owner ??= String(stats.uid);
  attributes.group ??= String(stats.gid);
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
  const { path, links, ensure, source, target } = attributes;
  const follows = links === 'follow' && ensure !== 'absent' && !source && target === undefined;
  const place = (attributes.place = follows ? await behindLinks(path) : path);
  const stats = await statsOf(place);
  const { owner, group, mode } = attributes;
  attributes.stated = { owner, group, mode };
  await takeFromSource(attributes, !stats, context);
  return stats && stateOf(stats, attributes);
}

async function stateOf(stats: Stats, attributes: FileAttributes): Promise<Partial<FileAttributes>> {
  const { place, ensure, replace, content, owner, group, mode } = attributes;
  const isLink = stats.isSymbolicLink();
  // A link has no mode of its own.
  const hasMode =
    mode === undefined || isLink || modeBits(mode, stats.mode, stats.isDirectory()) === (stats.mode & 0o7777);
  const comparesContent = content && replace && ensure !== 'absent' && stats.isFile();
  return {
    ensure: kindOf(stats),
    content: comparesContent ? await contentOfFile(place) : undefined,
    target: isLink ? await readlink(place) : undefined,
    owner: await accountName('passwd', stats.uid, owner),
    group: await accountName('group', stats.gid, group),
    mode: hasMode ? mode : formatMode(stats.mode),
  };
}

async function checkForce({ place, force }: FileAttributes, verb: string): Promise<void> {
  const stats = force ? undefined : await statsOf(place);
  const kind = stats?.isDirectory() ? 'folder' : (stats?.isBlockDevice() || stats?.isCharacterDevice()) && 'device';
  if (kind) throw new Error(`it is a ${kind}, which only force => true ${verb}`);
}

/** Backs up what is there, and takes a folder away. Anything else stays, so that a rename can replace it in one step. */
async function makeWay({ place, backup }: FileAttributes): Promise<void> {
  const stats = await statsOf(place);
  const copy = backupPath(place, backup);
  if (stats?.isFile() && copy) await replaceFile(copy, chunksOf(place), stats);
  if (!stats?.isDirectory()) return;
  await rm(copy ?? place, { recursive: true, force: true });
  if (copy) await rename(place, copy);
}

async function remove({ attributes }: FileResource): Promise<void> {
  await checkForce(attributes, 'removes');
  await makeWay(attributes);
  await rm(attributes.place, { force: true });
}

async function validate(resource: FileResource, file: string): Promise<void> {
  const { validate_cmd: command, validate_replacement: marker } = resource.attributes;
  if (command === undefined) return;
  // A plain path can stand inside quotes too. Any other is an argument, so that the shell reads nothing in it.
  const line = command.split(marker).join(/^[\w./-]+$/.test(file) ? file : '"$1"');
  const { status, output } = await runProcess('/bin/sh', ['-c', line, 'sh', file]);
  if (status !== 0) throw new Error(`validate_cmd refused the new content\n${outputToShow(output, resource)}`.trim());
}

/** The new file has its owner and mode before it has its name, so a secret is never readable on the way. */
async function writeContent(resource: FileResource): Promise<void> {
  const { place, content, owner, group, mode } = resource.attributes;
  const old = await statsOf(place);
  const permissions = {
    uid: await requireId('passwd', owner),
    gid: await requireId('group', group),
    mode: mode === undefined ? undefined : modeBits(mode, old?.isFile() ? old.mode : USUAL_FILE_MODE, false),
  };
  await replaceFile(place, chunksOf(content?.origin ?? new Uint8Array()), permissions, async (temporary) => {
    await validate(resource, temporary);
    await makeWay(resource.attributes);
  });
}

async function writeLink({ attributes }: FileResource): Promise<void> {
  const { place, target = '', owner, group } = attributes;
  const own = await realPathOf(place);
  const destination = await realPathOf(resolve(dirname(own), target));
  if (destination === own || isInside(destination, own)) throw new Error('the link would replace its own target');
  const [uid = -1, gid = -1] = [await requireId('passwd', owner), await requireId('group', group)];
  await putInPlace(place, async (temporary) => {
    await symlink(target, temporary);
    await lchown(temporary, uid, gid);
    await makeWay(attributes);
  });
}

async function setPermissions({ attributes: { place, owner, group, mode } }: FileResource): Promise<void> {
  const [uid = -1, gid = -1] = [await requireId('passwd', owner), await requireId('group', group)];
  const stats = await lstat(place);
  if ((uid >= 0 && uid !== stats.uid) || (gid >= 0 && gid !== stats.gid)) await lchown(place, uid, gid);
  if (mode !== undefined && !stats.isSymbolicLink())
    await chmod(place, modeBits(mode, stats.mode, stats.isDirectory()));
}

async function makeFolder(resource: FileResource): Promise<void> {
  const { place, owner, group, mode } = resource.attributes;
  await Promise.all([requireId('passwd', owner), requireId('group', group)]);
  if (!(await statsOf(dirname(place)))) throw new Error(`its folder ${dirname(place)} does not exist`);
  if (resource.current) await remove(resource);
  await mkdir(place, mode === undefined ? undefined : modeBits(mode, USUAL_FOLDER_MODE, true));
  await setPermissions(resource);
}

async function create(resource: FileResource): Promise<void> {
  const { ensure, target } = resource.attributes;
  await checkForce(resource.attributes, 'replaces');
  if (ensure === 'directory') await makeFolder(resource);
  else if (target !== undefined && ensure !== 'file') await writeLink(resource);
  else await writeContent(resource);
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
