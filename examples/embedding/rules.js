// Rules that customers wrote: checked when they are saved, compiled once, and run on every request under tight limits.
//   node examples/embedding/rules.js
import { PoppetError, createEngine } from 'poppet';

const engine = createEngine({ limits: { sourceSize: 10_000, steps: 10_000, memory: 2 ** 20, time: 50 } });

const submitted = {
  admin: "$request['path'] =~ /^\\/admin/ and !('admin' in $request['roles'])",
  network: "$request['ip'].stdlib::ip_in_range('203.0.113.0/24')",
  typo: "$request['path'].lenght > 100",
  greedy: "$request['path'] == '/search' and 1000000000.any |$n| { false }",
};

const rules = Object.entries(submitted).flatMap(([name, source]) => {
  const problems = engine.check(source, { filename: name });
  for (const problem of problems) console.log(`not saved: ${problem.format()}`);
  return problems.length > 0 ? [] : [{ name, blocks: engine.compile(source, { filename: name, returns: 'Boolean' }) }];
});

function decide(request) {
  try {
    const rule = rules.find(({ blocks }) => blocks.evaluate({ request }));
    return rule ? `blocked by ${rule.name}` : 'allowed';
  } catch (error) {
    if (!(error instanceof PoppetError)) throw error;
    return `blocked, because ${error.range.file} failed: ${error.message}`;
  }
}

for (const request of [
  { path: '/admin/users', ip: '192.0.2.1', roles: ['admin'] },
  { path: '/admin/users', ip: '192.0.2.2', roles: [] },
  { path: '/', ip: '203.0.113.9', roles: [] },
  { path: '/search', ip: '192.0.2.3', roles: [] },
]) {
  console.log(`${request.ip} ${request.path}: ${decide(request)}`);
}
