// Application config as a script: the host supplies a function and a schema, and gets a checked plain object.
//   node examples/embedding/config.js production
import { readFileSync } from 'node:fs';
import { PoppetError, createEngine } from 'poppet';

const vault = new Map([['production/database', 'postgres://db.example.com/shop']]);

async function secret(path) {
  if (!vault.has(path)) throw new Error(`there is no secret at ${path}`);
  return vault.get(path);
}

const engine = createEngine({
  functions: [{ name: 'secret', doc: 'Reads from the vault.', signatures: { 'String[1] $path >> String': secret } }],
  types: {
    'App::Database': 'Struct[{ url => Pattern[/\\Apostgres:/], pool => Integer[1, 100] }]',
    'App::Config': 'Struct[{ port => Stdlib::Port, workers => Array[Stdlib::Fqdn, 1], database => App::Database }]',
  },
});

try {
  const source = readFileSync(new URL('config.pp', import.meta.url), 'utf8');
  const script = engine.compile(source, { filename: 'config.pp', returns: 'App::Config' });
  const config = await script.evaluateAsync({ stage: process.argv[2] }, { signal: AbortSignal.timeout(5000) });
  console.log(JSON.stringify(config, null, 2));
} catch (error) {
  if (!(error instanceof PoppetError)) throw error;
  console.error(error.format());
  process.exitCode = 1;
}
