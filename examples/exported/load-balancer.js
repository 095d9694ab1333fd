// A load balancer that collects its members.
//   node examples/exported/load-balancer.js
import { readFileSync } from 'node:fs';
import { createEngine, memoryStore } from 'poppet';

const source = readFileSync(new URL('load-balancer.pp', import.meta.url), 'utf8');
const manifest = createEngine({ store: memoryStore() }).compile(source);

for (const host of ['shop2', 'blog1', 'shop1']) manifest.run({ node: `${host}.example.com` });

const { catalog } = manifest.run({ node: 'lb.example.com' });
for (const { type, title, parameters } of catalog.resources) {
  if (type === 'File') console.log(`${title}: ${parameters.get('content').trim()}`);
}
for (const { source, target } of catalog.relationships()) console.log(`${source} refreshes ${target}`);
