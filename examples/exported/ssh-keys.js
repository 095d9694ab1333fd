// Hosts that collect each other's SSH keys. A host knows those that were compiled before it, so it takes two rounds.
//   node examples/exported/ssh-keys.js
import { readFileSync } from 'node:fs';
import { createEngine, memoryStore } from 'poppet';

const store = memoryStore();
const manifest = createEngine({ store }).compile(readFileSync(new URL('ssh-keys.pp', import.meta.url), 'utf8'));

function compile(host, number) {
  const facts = { ssh: { ed25519: { key: `AAAAC3NzaC1lZDI1NTE5${host}` } }, networking: { ip: `192.0.2.${number}` } };
  const { catalog } = manifest.run({ node: `${host}.example.com`, facts });
  const keys = catalog.resources.filter(({ type }) => type === 'Sshkey');
  console.log(`  ${host} knows ${keys.map(({ parameters }) => parameters.get('host_aliases')[0]).join(', ')}`);
}

for (const round of [1, 2]) {
  console.log(`Round ${round}`);
  ['db', 'mail', 'web'].forEach((host, index) => compile(host, index + 1));
}

console.log('Without mail');
store.remove('mail.example.com');
compile('db', 1);
