import { readlinkSync, realpathSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, sep } from 'node:path';
import { raise } from '../diagnostics/error.js';
import type { FileSystem } from '../evaluator/host.js';
import { localFiles } from './files.js';

const MOST_LINKS = 40;
const LONGEST_PATH = 4096;

/** Where a path leads, or would lead if it existed, so that a refusal says nothing about what is there. */
function destination(path: string, links = { left: MOST_LINKS }): string {
  try {
    return realpathSync.native(path);
  } catch {
    if (dirname(path) === path) return path;
    const parent = destination(dirname(path), links);
    const place = join(parent, basename(path));
    if (!localFiles.isLink(place) || links.left-- <= 0) return place;
    const target = readlinkSync(place);
    return destination(isAbsolute(target) ? target : parent + sep + target, links);
  }
}

/** This machine's files, as far as their real paths are inside one of the roots. */
export function confinedFiles(roots: readonly string[]): FileSystem {
  const prefixes = roots.map((root) => join(destination(root), sep));
  const isInside = (path: string): boolean => {
    if (path.length > LONGEST_PATH) return false;
    const place = join(destination(path), sep);
    return prefixes.some((prefix) => place.startsWith(prefix));
  };
  const allowed = (path: string): string =>
    isInside(path) ? path : raise('denied', `${path} is outside the folders that the host lets scripts read`);
  return {
    kind: (path) => localFiles.kind(allowed(path)),
    read: (path) => localFiles.read(allowed(path)),
    list: (path) => localFiles.list(allowed(path)),
    // A link lives in its folder, wherever it points.
    isLink: (path) => localFiles.isLink(isInside(dirname(path)) ? path : allowed(path)),
  };
}
