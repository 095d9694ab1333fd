import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, symlinkSync } from 'node:fs';
import { Worker } from 'node:worker_threads';
import { afterAll, describe, expect, test } from 'vitest';
import { nodeHost } from '../src/node/index.js';
import { folderWith } from './command.js';
import { selfSigned } from './key-pair.js';
import { hasAugeas } from './sample-host.js';
import { fails, failure, gives, show } from './support.js';

const top = folderWith(
  {
    'open/a.txt': 'a',
    'open/b/c.txt': 'c',
    'open/b/.d/e.txt': 'e',
    'open/b.yaml': '[',
    'open/big': 'x'.repeat(2000),
    'open/latin': Buffer.of(0xe9),
    'opener/secret.txt': 'secret',
  },
  afterAll,
);
symlinkSync(`${top}/opener`, `${top}/open/out`);
symlinkSync(`${top}/opener/nothing`, `${top}/open/dangling`);
symlinkSync('a.txt', `${top}/open/in`);
symlinkSync('loop', `${top}/open/loop`);
execFileSync('mkfifo', [`${top}/open/pipe`]);
const variables = { top, open: `${top}/open` };
const relative = (pattern) => `glob("\${open}/${pattern}").map |$path| { $path[${top.length + 6}, -1] }`;

describe('without a host', () => {
  fails(
    [
      "file('/a')",
      "binary_file('a/b')",
      "find_file('/a')",
      "loadyaml('/a', {})",
      "loadjson('/a', {})",
      "glob('/*')",
      "get_module_path('a')",
      "module_directory('a')",
      "load_module_metadata('a', true)",
      "generate('/bin/true')",
      "validate_cmd('', 'true')",
      "validate_augeas('', 'Hosts.lns')",
      "validate_x509_rsa_key_pair('', '')",
    ].map((code) => [code, 'denied']),
  );
});

describe('files', () => {
  const options = { host: nodeHost(), variables };
  gives(
    [
      ['file("${open}/nothing", "/dev/null")', "''"],
      ['file("${open}/latin")', "'é'"],
      ['loadyaml("${open}/b.yaml", 1)', '1'],
      ['loadjson("${open}/nothing")', 'undef'],
      [relative('**/*.txt'), "['a.txt', 'b/c.txt']"],
      [relative('{b/c,a}.t?t'), "['b/c.txt', 'a.txt']"],
      [relative('[!b-z]*'), "['a.txt']"],
      [relative('*/'), "['b/', 'out/']"],
      [relative('b/.*/*'), "['b/./c.txt', 'b/.d/e.txt']"],
    ],
    options,
  );
  fails(
    [
      ['file("${open}/pipe")', 'input', 'pipe, socket or device'],
      ['file($open)', 'input', 'it is a folder'],
      ['file("${open}/nothing")', 'input', 'there is no file'],
      ['loadyaml("${open}/b.yaml")', 'input'],
      ["get_module_path('..')", 'evaluation', 'no module'],
      ["generate('/bin/true')", 'denied'],
      [`glob('${'{a,b}'.repeat(40)}')`, 'limit'],
    ],
    { ...options, limits: { steps: 100_000 } },
  );
  fails([['loadyaml("${open}/big", 1)', 'limit', 'sourceSize']], { ...options, limits: { sourceSize: 1000 } });
});

describe('roots', () => {
  const options = { host: nodeHost({ roots: [variables.open] }), variables };
  gives(
    [
      ['file("${open}/b/../in")', "'a'"],
      ['find_file("${open}/no/such", "${open}/loop")', 'undef'],
      [relative('**/*.txt'), "['a.txt', 'b/c.txt']"],
    ],
    options,
  );
  fails(
    [
      'file("${top}/opener/secret.txt")',
      'file("${open}/../opener/secret.txt")',
      'file("${open}/out/secret.txt")',
      'find_file("${open}/out/../open.txt")',
      'find_file("${open}/out/nothing")',
      'find_file("${open}/dangling")',
      'loadyaml("${open}/out/secret.txt", 1)',
      'glob("${top}/*")',
      'glob("${open}/out/*")',
    ].map((code) => [code, 'denied']),
    options,
  );
});

describe('commands', () => {
  const options = { host: nodeHost({ allowCommands: true }) };
  gives(
    [
      ["generate('/bin/echo', '$HOME', ['*', 1])", '"\\$HOME * 1\\n"'],
      ["validate_cmd('a b', 'grep -qx \"a b\"')", 'undef'],
      ["validate_cmd('a', 'cmp % %')", 'undef'],
    ],
    options,
  );
  fails(
    [
      ["generate('echo')", 'evaluation', 'absolute path'],
      ["generate('/bin/false')", 'evaluation', 'status 1'],
      ["generate('/no/such/program')", 'evaluation', 'no such program'],
      ["validate_cmd('a', 'grep -q b', 'needs a b')", 'evaluation', 'needs a b'],
      ["validate_cmd('a', 'false || true')", 'unsupported', 'shell'],
      ["validate_cmd('a', 'grep \"a')", 'evaluation', 'unfinished'],
      ["validate_cmd('a', ' ')", 'evaluation', 'empty'],
      ["validate_augeas('a', 'A.b let')", 'evaluation', 'expected a lens'],
    ],
    options,
  );

  test('the temporary file is removed after a failure', () => {
    const path = failure(`validate_cmd('a', "sh -c 'ls \\$0; false'")`, options).message.split('\n')[1];
    expect(path).toMatch(/\/content$/);
    expect(existsSync(path)).toBe(false);
  });

  describe.skipIf(!hasAugeas)('Augeas', () => {
    gives([["validate_augeas('::1 a b', 'Hosts.lns', ['$file/*[canonical=\"b\"]'])", 'undef']], options);
    fails(
      [
        ["validate_augeas('lonely', 'Hosts.lns')", 'evaluation', 'does not fit'],
        ["validate_augeas('::1 a b', 'Hosts.lns', ['$file/*[canonical=\"a\"]'], 'no a')", 'evaluation', 'no a'],
      ],
      options,
    );
  });
});

describe('key pairs', () => {
  const options = { host: nodeHost(), variables: { ...selfSigned(), other: selfSigned().key } };
  gives([['validate_x509_rsa_key_pair($certificate, $key)', 'undef']], options);
  fails(
    [
      ['validate_x509_rsa_key_pair($certificate, $other)', 'evaluation', 'not signed with this key'],
      ['validate_x509_rsa_key_pair($certificate, $certificate)', 'evaluation', 'the key is not'],
      ['validate_x509_rsa_key_pair($key, $key)', 'evaluation', 'the certificate is not'],
    ],
    options,
  );
});

describe('URLs', async () => {
  // The host blocks this thread while it reads, so the server needs its own.
  const server = new Worker(
    `const server = require('node:http').createServer(({ url, headers }, response) => {
      response.statusCode = url === '/' ? 200 : 404;
      response.end(JSON.stringify([headers.authorization ?? 'anonymous']));
    });
    server.listen(0, '127.0.0.1', () => require('node:worker_threads').parentPort.postMessage(server.address().port));`,
    { eval: true },
  );
  afterAll(() => server.terminate());
  const [port] = await once(server, 'message');
  const variables = { address: `127.0.0.1:${port}` };

  test('are denied unless the host allows them', () => {
    expect(failure('loadjson("http://${address}/", 1)', { host: nodeHost(), variables }).code).toBe('denied');
  });

  test.each([
    ['loadjson("http://${address}/")', "['anonymous']"],
    ['loadyaml("http://a:b@${address}/")', "['Basic YTpi']"],
    ['loadjson("http://${address}/missing", 1)', '1'],
  ])('%s gives %s', (code, result) => {
    expect(show(code, { host: nodeHost({ allowUrls: true }), variables })).toBe(result);
  });
});
