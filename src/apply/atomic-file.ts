import { randomBytes } from 'node:crypto';
import type { Stats } from 'node:fs';
import { lstat, open, readFile, readlink, realpath, rename, rm, stat, writeFile } from 'node:fs/promises';
import { basename, dirname, join, resolve } from 'node:path';
import { errorCodeOf } from '../node/files.js';

export interface Permissions {
  readonly mode?: number | undefined;
  readonly uid?: number | undefined;
  readonly gid?: number | undefined;
}

const SET_ID_BITS = 0o6000;
const MOST_LINKS = 40;

/** Undefined in place of an error, when the path leads nowhere. */
export async function unlessMissing<T>(operation: Promise<T>): Promise<T | undefined> {
  try {
    return await operation;
  } catch (error) {
    if (['ENOENT', 'ENOTDIR'].includes(errorCodeOf(error))) return undefined;
    throw error;
  }
}

/** A link is not followed. */
export function statsOf(path: string): Promise<Stats | undefined> {
  return unlessMissing(lstat(path));
}

/** Only a regular file is read: a pipe would never end, and a device must not be replaced by its edited text. */
export async function contentOf(path: string): Promise<Buffer | undefined> {
  const stats = await unlessMissing(stat(path));
  if (stats && !stats.isFile()) throw new Error(`${path} is not a regular file`);
  return stats && readFile(path);
}

/** The path without links among its folders. Its last part stays, even if that is a link. */
export async function realPathOf(path: string): Promise<string> {
  const folder = dirname(path);
  return join((await unlessMissing(realpath(folder))) ?? (await realPathOf(folder)), basename(path));
}

/** Where a path leads, even if nothing is there yet. */
export async function behindLinks(path: string): Promise<string> {
  let place = path;
  for (let count = 0; (await statsOf(place))?.isSymbolicLink(); count++) {
    if (count === MOST_LINKS) throw new Error(`the link ${path} leads round in a circle`);
    place = (await unlessMissing(realpath(place))) ?? resolve(await realpath(dirname(place)), await readlink(place));
  }
  return place;
}

/** Makes something under a temporary name beside `path`, and then gives it that name in one step. */
export async function putInPlace(path: string, make: (temporary: string) => Promise<void>): Promise<void> {
  const folder = dirname(path);
  if (!(await statsOf(folder))) throw new Error(`its folder ${folder} does not exist`);
  const temporary = join(folder, `.poppet-${randomBytes(6).toString('hex')}`);
  try {
    await make(temporary);
    await rename(temporary, path);
  } catch (error) {
    await rm(temporary, { force: true });
    throw error;
  }
}

/**
 * Replaces a file so that a kill or a full disk leaves the old content or the new. It keeps the old mode and owner,
 * except where `permissions` says otherwise. `check` may look at the new file first, and throw.
 */
export async function replaceFile(
  path: string,
  content: Uint8Array | AsyncIterable<Uint8Array>,
  permissions: Permissions = {},
  check?: (temporary: string) => Promise<unknown>,
): Promise<void> {
  const found = await statsOf(path);
  const old = found?.isFile() ? found : undefined;
  const { uid = old?.uid, gid = old?.gid } = permissions;
  // As with chown, a new owner does not get the old one's set-id bits.
  const mode = permissions.mode ?? (old && (uid === old.uid && gid === old.gid ? old.mode : old.mode & ~SET_ID_BITS));
  await putInPlace(path, async (temporary) => {
    // Nobody else can open it before it has its final mode. A new file without one follows the umask.
    const file = await open(temporary, 'wx', mode === undefined ? 0o666 : 0o600);
    try {
      await writeFile(file, content);
      const made = await file.stat();
      if ((uid ?? made.uid) !== made.uid || (gid ?? made.gid) !== made.gid) await file.chown(uid ?? -1, gid ?? -1);
      // After the owner, since a change of owner clears the set-id bits.
      if (mode !== undefined) await file.chmod(mode & 0o7777);
      await file.sync();
    } finally {
      await file.close();
    }
    await check?.(temporary);
  });
}

/** `replaceFile` for an edit: if the path is a link, it is the file behind it that changes. */
export async function rewriteFile(path: string, content: Uint8Array, modeIfNew?: number): Promise<void> {
  const real = await behindLinks(path);
  await replaceFile(real, content, (await statsOf(real)) ? {} : { mode: modeIfNew });
}
