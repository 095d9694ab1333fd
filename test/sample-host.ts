import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { afterAll } from 'vitest';
import { nodeHost } from '../src/node/index.js';
import { selfSigned } from './key-pair.js';

/** A folder with these files, which is removed after the tests. */
export function folderWith(files) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'poppet-test-')));
  afterAll(() => rmSync(folder, { recursive: true }));
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content);
  }
  return folder;
}

export const hasAugeas = !spawnSync('augparse', ['--version']).error;

/** The host that the functions' examples run with. Its files last as long as the calling test file. */
export function sampleHost() {
  const { certificate, key } = selfSigned();
  const environment = folderWith({
    'modules/site/metadata.json': '{"name": "example-site", "version": "1.4.0"}',
    'modules/site/templates/greeting.epp': 'Hello, <%= $who %>',
    'modules/site/templates/plain.erb': 'No tags',
    'modules/site/files/motd.txt': 'Welcome\n',
    'modules/site/files/ports.json': '{"http": 80}',
    'modules/site/files/ports.yaml': 'http: 80\n',
    'modules/site/files/site.crt': certificate,
    'modules/site/files/site.key': key,
  });
  return nodeHost({ environment, modulepath: [join(environment, 'modules')], allowCommands: true });
}
