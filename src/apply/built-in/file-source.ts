import type { Stats } from 'node:fs';
import { realpath, stat } from 'node:fs/promises';
import { isAbsolute, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { realPathOf, unlessMissing } from '../atomic-file.js';
import type { Context } from '../provider.js';
import type { FileAttributes } from './file.js';
import { ancestorsOf, isInside } from './paths.js';

const IN_MODULE = /^puppet:\/\/\/modules\/([^/]+)(.*)$/s;

export function checkSource(source: unknown): void {
  const text = String(source);
  if (isAbsolute(text) || text.startsWith('file:/')) return;
  if (!IN_MODULE.test(text)) throw new Error(`expects an absolute path or puppet:///modules/NAME/FILE, got '${text}'`);
  if (text.split('/').includes('..')) throw new Error(`must stay inside its module, got '${text}'`);
}

function localPath(source: string, context: Context): string | undefined {
  const [, moduleName, rest] = IN_MODULE.exec(source) ?? [];
  if (moduleName === undefined) return source.startsWith('file:') ? fileURLToPath(source) : source;
  const folder = context.moduleFolder(moduleName);
  return folder && join(folder, 'files', rest);
}

export interface Source {
  readonly path: string;
  readonly stats: Stats;
}

/** A copy must neither replace or purge its own source, nor go on for ever. */
async function checkApart(source: Source, { path, recurse }: FileAttributes): Promise<void> {
  const [from, to] = [await realpath(source.path), await realPathOf(path)];
  const isFolder = source.stats.isDirectory();
  if (isFolder && recurse === 'false') return;
  if (isInside(from, to) || isInside(resolve(source.path), path))
    throw new Error(`its source ${source.path} is inside it`);
  if (!isFolder) return;
  if (isInside(to, from)) throw new Error(`it is inside its source ${source.path}`);
  if (from === resolve(source.path)) return;
  for (const folder of ancestorsOf(resolve(source.path))) {
    if ((await realpath(folder)) === from) throw new Error(`its source ${source.path} leads back to ${folder}`);
  }
}

/** The sources that exist and are used, of which there is at least one. */
export async function findSources(attributes: FileAttributes, context: Context): Promise<Source[]> {
  const { source: sources = [], sourceselect } = attributes;
  const found: Source[] = [];
  for (const source of sources) {
    const path = localPath(source, context);
    const stats = path === undefined ? undefined : await unlessMissing(stat(path));
    if (path === undefined || !stats) continue;
    await checkApart({ path, stats }, attributes);
    found.push({ path, stats });
    if (sourceselect === 'first') break;
  }
  if (found.length === 0) throw new Error(`its source ${sources.join(' or ')} does not exist`);
  return found;
}
