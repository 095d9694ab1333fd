import { raise } from '../diagnostics/error.js';
import type { Host } from '../evaluator/host.js';
import { encodeUtf8 } from '../values/bytes.js';

/** From the root, with `.` and `..` worked out. */
function normalPath(path: string): string {
  const parts: string[] = [];
  for (const part of path.split('/')) {
    if (part === '..') parts.pop();
    else if (part !== '' && part !== '.') parts.push(part);
  }
  return `/${parts.join('/')}`;
}

/**
 * A host whose only files are these, for browsers and tests. Their root is the environment, and `modules` in it is the
 * module path: `{ 'modules/ntp/manifests/init.pp': 'class ntp { … }', 'hiera.yaml': '…' }`.
 */
export function memoryHost(files: Readonly<Record<string, string | Uint8Array>>): Host {
  const contents = new Map(Object.entries(files).map(([path, content]) => [normalPath(path), content]));
  const folders = new Map([['/', new Set<string>()]]);
  for (const path of contents.keys()) {
    let folder = '/';
    for (const name of path.split('/').slice(1)) {
      folders.set(folder, (folders.get(folder) ?? new Set<string>()).add(name));
      folder = normalPath(`${folder}/${name}`);
    }
  }
  return {
    environment: '/',
    modulepath: ['/modules'],
    files: {
      kind: (path) => (contents.has(normalPath(path)) ? 'file' : folders.has(normalPath(path)) ? 'folder' : undefined),
      read(path) {
        const content = contents.get(normalPath(path)) ?? raise('input', `cannot read ${path}: there is no such file`);
        return typeof content === 'string' ? encodeUtf8(content) : content;
      },
      list: (path) => [...(folders.get(normalPath(path)) ?? [])].sort(),
    },
  };
}
