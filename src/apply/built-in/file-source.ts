import type { Stats } from 'node:fs';
import { stat } from 'node:fs/promises';
import { isAbsolute, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { unlessMissing } from '../atomic-file.js';
import type { Context } from '../provider.js';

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

/** The first of the sources that exists. */
export async function findSource(
  sources: readonly string[],
  context: Context,
): Promise<{ path: string; stats: Stats }> {
  for (const source of sources) {
    const path = localPath(source, context);
    const stats = path === undefined ? undefined : await unlessMissing(stat(path));
    if (path !== undefined && stats) return { path, stats };
  }
  throw new Error(`its source ${sources.join(' or ')} does not exist`);
}
