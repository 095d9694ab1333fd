import { readFileSync, readdirSync, statSync } from 'node:fs';
import { messageOf, raise } from '../diagnostics/error.js';
import type { FileSystem } from '../evaluator/host.js';

const REASONS = new Map([
  ['ENOENT', 'there is no such file'],
  ['ENOTDIR', 'a part of its path is not a folder'],
  ['EISDIR', 'it is a folder, not a file'],
  ['EACCES', 'permission is denied'],
  ['ELOOP', 'its symbolic links form a loop'],
]);

export function errorCodeOf(thrown: unknown): string {
  return thrown instanceof Error && 'code' in thrown ? String(thrown.code) : '';
}

/** Turns the operating system's refusal into an error that names the cause. */
export function reading<T>(path: string, read: () => T): T {
  try {
    return read();
  } catch (cause) {
    return raise('input', `cannot read ${path}: ${REASONS.get(errorCodeOf(cause)) ?? messageOf(cause)}`, { cause });
  }
}

export const localFiles: FileSystem = {
  kind(path) {
    try {
      const stats = statSync(path, { throwIfNoEntry: false });
      return stats && (stats.isDirectory() ? 'folder' : 'file');
    } catch {
      return undefined;
    }
  },
  read: (path) => reading(path, () => readFileSync(path)),
  list: (path) => reading(path, () => readdirSync(path).sort()),
};
