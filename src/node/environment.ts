import { realpathSync } from 'node:fs';
import { basename, delimiter, dirname, isAbsolute, join, resolve } from 'node:path';
import { decodeText } from '../formats/decode.js';
import { DEFAULT_LIMITS, guarded } from '../values/budget.js';
import { localFiles, reading } from './files.js';

/** Where an environment keeps its code. */
export interface EnvironmentLayout {
  readonly modulepath: readonly string[];
  /** A file, or a folder of them. */
  readonly manifest: string;
}

/** Reads `environment.conf`, if there is one. */
export function environmentLayout(folder: string): EnvironmentLayout {
  const path = join(folder, 'environment.conf');
  const read = (): string => decodeText(localFiles.read(path), path).text;
  const text = localFiles.kind(path) === 'file' ? guarded(DEFAULT_LIMITS, read) : '';
  const settings = new Map<string, string>();
  for (const line of text.split('\n')) {
    const [, name, value] = /^(\w+)\s*=(.*)$/.exec(line.trim()) ?? [];
    if (name) settings.set(name, value.trim().replace(/^(["'])(.*)\1$/, '$2'));
  }
  const expand = (setting: string): string => setting.replace(/\$environment\b/g, () => basename(resolve(folder)));
  const manifest = expand(settings.get('manifest') || 'manifests');
  // Other variables, such as $basemodulepath, name folders of a Puppet installation.
  const folders = expand(settings.get('modulepath') ?? 'modules')
    .split(delimiter)
    .filter((entry) => entry !== '' && !entry.includes('$'));
  return {
    modulepath: folders.flatMap((entry) => matching(resolve(folder, entry))),
    manifest: isAbsolute(manifest) ? manifest : join(folder, manifest),
  };
}

/** The folders that a path stands for, where `*` is any name. */
function matching(path: string): string[] {
  if (!path.includes('*')) return [path];
  const pieces = basename(path)
    .split('*')
    .map((piece) => piece.replace(/\W/g, '\\$&'));
  const pattern = new RegExp(`^${pieces.join('.*')}$`);
  return matching(dirname(path)).flatMap((parent) =>
    visibleNames(parent)
      .filter((name) => pattern.test(name))
      .map((name) => join(parent, name)),
  );
}

function visibleNames(folder: string): string[] {
  return localFiles.kind(folder) === 'folder' ? localFiles.list(folder).filter((name) => !name.startsWith('.')) : [];
}

/**
 * The files below a folder whose names match, in alphabetical order, with a folder's files in the place of its name.
 * Hidden names and `node_modules` are left out, and a folder that several links lead to is read once.
 */
export function filesBelow(folder: string, pattern: RegExp, seen: Set<string> = new Set()): string[] {
  const real = reading(folder, () => realpathSync(folder));
  if (seen.has(real)) return [];
  seen.add(real);
  return visibleNames(folder).flatMap((name) => {
    const path = join(folder, name);
    const kind = localFiles.kind(path);
    if (kind === 'folder') return name === 'node_modules' ? [] : filesBelow(path, pattern, seen);
    return kind === 'file' && pattern.test(name) ? [path] : [];
  });
}
