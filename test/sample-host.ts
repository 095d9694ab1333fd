import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { afterAll } from 'vitest';
import { nodeHost } from '../src/node/index.js';
import { folderWith } from './command.js';
import { selfSigned } from './key-pair.js';

export const hasAugeas = !spawnSync('augparse', ['--version']).error;

/** The host that the functions' examples run with. Its files last as long as the calling test file. */
export function sampleHost() {
  const { certificate, key } = selfSigned();
  const environment = folderWith(
    {
      'modules/site/metadata.json': '{"name": "example-site", "version": "1.4.0"}',
      'modules/site/templates/greeting.epp': 'Hello, <%= $who %>',
      'modules/site/templates/plain.erb': 'No tags',
      'modules/site/files/motd.txt': 'Welcome\n',
      'modules/site/files/ports.json': '{"http": 80}',
      'modules/site/files/ports.yaml': 'http: 80\n',
      'modules/site/files/site.crt': certificate,
      'modules/site/files/site.key': key,
    },
    afterAll,
  );
  return nodeHost({ environment, modulepath: [join(environment, 'modules')], allowCommands: true });
}
