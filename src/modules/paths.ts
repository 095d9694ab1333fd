import { filesOf } from '../evaluator/capabilities.js';
import type { Host } from '../evaluator/host.js';

/** Joins with single slashes. `..` is left for the file system, which knows about links. */
export function joinPath(first: string, ...rest: string[]): string {
  return rest.reduce((path, part) => (path === '' || path.endsWith('/') ? path + part : `${path}/${part}`), first);
}

export function isAbsolutePath(path: string): boolean {
  return /^(?:\/|[A-Za-z]:[\\/])/.test(path);
}

/** The folder of the first module of that name on the module path. */
export function moduleFolder(host: Host, name: string): string | undefined {
  const files = filesOf(host);
  if (!/^[a-z][a-z0-9_]*$/.test(name)) return undefined;
  return host.modulepath?.map((folder) => joinPath(folder, name)).find((folder) => files.kind(folder) === 'folder');
}

/** Where an absolute path or `module/file` leads, if anything is there. `area` is the folder within the module. */
export function findModuleFile(host: Host, area: 'files' | 'templates', reference: string): string | undefined {
  const path = isAbsolutePath(reference) ? reference : pathInModule(host, area, reference);
  return path !== undefined && filesOf(host).kind(path) ? path : undefined;
}

function pathInModule(host: Host, area: string, reference: string): string | undefined {
  const [name] = reference.split('/', 1);
  const folder = moduleFolder(host, name);
  return folder === undefined || name === reference
    ? undefined
    : joinPath(folder, area, reference.slice(name.length + 1));
}
