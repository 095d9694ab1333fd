import { readdir, readlink } from 'node:fs/promises';
import { join } from 'node:path';
import { statsOf } from '../atomic-file.js';
import type { Context, ManagedResource } from '../provider.js';
import type { Attributes, GeneratedResource } from '../resource-type.js';
import { findSource } from './file-source.js';
import type { FileAttributes } from './file.js';

/** The names in a folder, or none if the path is anything else, even a link to a folder. */
async function namesIn(path: string): Promise<string[]> {
  return (await statsOf(path))?.isDirectory() ? readdir(path) : [];
}

function wildcardPattern(wildcard: string): RegExp {
  const source = wildcard
    .replace(/[$()+.\\^{|}]/g, '\\$&')
    .replaceAll('*', '.*')
    .replaceAll('?', '.');
  return new RegExp(`^${source.replaceAll('[!', '[^')}$`, 's');
}

/** Whether removing a folder would take something with it that is declared or ignored. */
async function holdsKept(folder: string, isKept: (path: string, name: string) => boolean): Promise<boolean> {
  for (const name of await namesIn(folder)) {
    if (isKept(join(folder, name), name) || (await holdsKept(join(folder, name), isKept))) return true;
  }
  return false;
}

/** A resource for each thing directly in a folder that recurses. Those that are folders go on from there. */
export async function filesBelow(
  { attributes }: ManagedResource<FileAttributes>,
  context: Context,
): Promise<GeneratedResource[]> {
  const { path, ensure, source, recurse, recurselimit, purge, force, ignore = [] } = attributes;
  if (recurse === 'false' || recurselimit === 0 || ensure === 'absent' || ensure === 'link') return [];
  // With replace off, something else may stand where the folder should be.
  if ((await statsOf(path))?.isDirectory() === false) return [];
  const origin = source && (await findSource(source, context));
  const copied = new Set(origin?.stats.isDirectory() ? await readdir(origin.path) : []);
  const ignored = ignore.map(wildcardPattern);
  const isKept = (child: string, name: string): boolean =>
    ignored.some((pattern) => pattern.test(name)) || context.isDeclared('file', child);
  const { owner, group, mode, replace, backup, show_diff } = attributes;
  const inherited = { owner, group, mode, replace, backup, show_diff, recurse, purge, force, ignore };

  async function ownAttributes(name: string): Promise<Attributes> {
    const child = join(path, name);
    if (origin && copied.has(name)) {
      const from = join(origin.path, name);
      const stats = await statsOf(from);
      if (stats?.isSymbolicLink()) return { target: await readlink(from) };
      return { source: from, ensure: stats?.isDirectory() ? 'directory' : 'file' };
    }
    if (!purge) return {};
    const isFolder = (await statsOf(child))?.isDirectory();
    return isFolder && (!force || (await holdsKept(child, isKept))) ? {} : { ensure: 'absent' };
  }

  const generated: GeneratedResource[] = [];
  for (const name of [...new Set([...copied, ...(recurse === 'true' ? await namesIn(path) : [])])].sort()) {
    const title = join(path, name);
    // A backup is not purged, or each run would back up the backup.
    if (isKept(title, name) || (backup?.startsWith('.') && name.endsWith(backup) && !copied.has(name))) continue;
    const limit = recurselimit === undefined ? undefined : recurselimit - 1;
    generated.push({
      type: 'file',
      title,
      attributes: { ...inherited, recurselimit: limit, ...(await ownAttributes(name)) },
    });
  }
  return generated;
}
