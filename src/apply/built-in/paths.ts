import { dirname, isAbsolute } from 'node:path';

export function checkAbsolute(path: unknown): void {
  if (typeof path !== 'string' || !isAbsolute(path) || path.includes('\0')) {
    throw new Error(`expects an absolute path, got '${String(path)}'`);
  }
}

/** The folders above a path, nearest first. */
export function ancestorsOf(path: string): string[] {
  return dirname(path) === path ? [] : [dirname(path), ...ancestorsOf(dirname(path))];
}

export function isInside(path: string, folder: string): boolean {
  return ancestorsOf(path).includes(folder);
}
