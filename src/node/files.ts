import { closeSync, constants, lstatSync, openSync, readSync, readdirSync, statSync, type Stats } from 'node:fs';
import { PoppetError, messageOf, raise } from '../diagnostics/error.js';
import type { FileSystem } from '../evaluator/host.js';
import { activeBudget, exceeded } from '../values/budget.js';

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
    if (cause instanceof PoppetError) throw cause;
    return raise('input', `cannot read ${path}: ${REASONS.get(errorCodeOf(cause)) ?? messageOf(cause)}`, { cause });
  }
}

const CHUNK_SIZE = 2 ** 16;

/** Refuses what might never end. Sizes are counted while reading too, since some files misstate theirs. */
function readOrdinaryFile(path: string): Uint8Array {
  // Scripts name it as the last choice of `file`, to get an empty text.
  if (path === '/dev/null') return new Uint8Array();
  const stats = statSync(path);
  if (!stats.isFile() && !stats.isDirectory()) raise('input', `cannot read ${path}: it is a pipe, socket or device`);
  const limit = activeBudget().limits.sourceSize;
  if (stats.isFile() && stats.size > limit) exceeded('sourceSize');
  const descriptor = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK);
  try {
    const chunks: Uint8Array[] = [];
    for (let total = 0; total <= limit;) {
      const chunk = Buffer.allocUnsafe(total < stats.size ? stats.size - total : CHUNK_SIZE);
      const count = readSync(descriptor, chunk);
      if (count === 0) return Buffer.concat(chunks);
      chunks.push(chunk.subarray(0, count));
      total += count;
    }
    return exceeded('sourceSize');
  } finally {
    closeSync(descriptor);
  }
}

/** Undefined for a path that is missing or cannot be looked at. */
export function statsOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

export const localFiles: Required<FileSystem> = {
  kind(path) {
    const stats = statsOf(path);
    return stats && (stats.isDirectory() ? 'folder' : 'file');
  },
  isLink(path) {
    try {
      return lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink() ?? false;
    } catch {
      return false;
    }
  },
  read: (path) => reading(path, () => readOrdinaryFile(path)),
  list: (path) => reading(path, () => readdirSync(path).sort()),
};
