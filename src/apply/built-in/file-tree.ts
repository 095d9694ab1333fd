import { isUtf8 } from 'node:buffer';
import { readdir, readlink } from 'node:fs/promises';
import { join } from 'node:path';
import { statsOf } from '../atomic-file.js';
import type { Context, ManagedResource } from '../provider.js';
import type { Attributes, GeneratedResource } from '../resource-type.js';
import { isBackup } from './file-backup.js';
import { findSources } from './file-source.js';
import type { FileAttributes } from './file.js';

/** A name that is not text could be neither copied nor compared with what is declared. */
async function namesIn(folder: string): Promise<string[]> {
  return (await readdir(folder, 'buffer')).map((name) => {
    if (!isUtf8(name)) throw new Error(`the name of ${join(folder, name.toString())} is not valid UTF-8`);
    return name.toString();
  });
}

export function wildcardPattern(wildcard: string): RegExp {
  const source = wildcard
    .replace(/[$()+.\\^{|}]/g, '\\$&')
    .replaceAll('*', '.*')
    .replaceAll('?', '.');
  try {
    return new RegExp(`^${source.replaceAll('[!', '[^')}$`, 's');
  } catch {
    throw new Error(`expects a name with wildcards, got '${wildcard}'`);
  }
}

/** Whether removing a folder would take something with it that is declared or ignored. */
async function holdsKept(folder: string, isKept: (path: string, name: string) => boolean): Promise<boolean> {
  for (const entry of await readdir(folder, { withFileTypes: true })) {
    const path = join(folder, entry.name);
    if (isKept(path, entry.name) || (entry.isDirectory() && (await holdsKept(path, isKept)))) return true;
  }
  return false;
}

/** A resource for each thing directly in a folder that recurses. Those that are folders go on from there. */
export async function filesBelow(
  { attributes }: ManagedResource<FileAttributes>,
  context: Context,
): Promise<GeneratedResource[]> {
  const { path, place, ensure, source, recurse, recurselimit, purge, force, ignore = [] } = attributes;
  if (recurse === 'false' || recurselimit === 0 || ['absent', 'link', 'file'].includes(ensure ?? '')) return [];
  const isThere = (await statsOf(place))?.isDirectory();
  // With replace off, something else may stand where the folder should be.
  if (isThere === false) return [];
  const copied = new Map<string, string[]>();
  for (const origin of source ? await findSources(attributes, context) : []) {
    for (const name of origin.stats.isDirectory() ? await namesIn(origin.path) : []) {
      copied.set(name, [...(copied.get(name) ?? []), join(origin.path, name)]);
    }
  }
  const ignored = ignore.map(wildcardPattern);
  const isKept = (child: string, name: string): boolean =>
    ignored.some((pattern) => pattern.test(name)) || context.isDeclared('file', child);
  const { stated, replace, backup, show_diff, links, sourceselect, source_permissions } = attributes;
  const inherited = { ...stated, replace, backup, show_diff, recurse, purge, force, ignore };

  async function ownAttributes(name: string): Promise<Attributes> {
    const child = join(path, name);
    const from = copied.get(name);
    if (from) {
      if (links === 'manage' && (await statsOf(from[0]))?.isSymbolicLink()) return { target: await readlink(from[0]) };
      return { source: from, links, sourceselect, source_permissions };
    }
    if (!purge) return {};
    const isFolder = (await statsOf(child))?.isDirectory();
    return isFolder && (!force || (await holdsKept(child, isKept))) ? {} : { ensure: 'absent' };
  }

  const generated: GeneratedResource[] = [];
  for (const name of [
    ...new Set([...copied.keys(), ...(isThere && recurse === 'true' ? await namesIn(path) : [])]),
  ].sort()) {
    const title = join(path, name);
    // A backup is not purged, or each run would back up the backup.
    if (isKept(title, name) || (isBackup(name, backup) && !copied.has(name))) continue;
    const limit = recurselimit === undefined ? undefined : recurselimit - 1;
    generated.push({
      type: 'file',
      title,
      attributes: { ...inherited, recurselimit: limit, ...(await ownAttributes(name)) },
    });
  }
  return generated;
}
