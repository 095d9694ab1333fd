import { describe, expect, test } from 'vitest';
import { createEngine, memoryHost } from '../src/index.js';
import { folderWith, poppet } from './command.js';
import { fails, failure, gives, show } from './support.js';

const config = (...levels) => `version: 5\nhierarchy: [${levels.map((level, at) => `{name: L${at}, ${level}}`)}]`;
const common = (data, more = {}) => ({
  host: memoryHost({ 'hiera.yaml': 'version: 5', 'data/common.yaml': data, ...more }),
});

const SITE = {
  'hiera.yaml': config('path: "os/%{facts.family}.yaml"', 'path: common.yaml'),
  'data/os/Debian.yaml': `
port: 8080
tools: [git, --vim]
users: {ann: {shell: zsh, groups: [ops]}}
rules: [{port: 22}]
numbered: {1: a}
web::ports: [443]
`,
  'data/common.yaml': `
port: 80
tools: [vim, [curl], git]
users: {bob: {shell: sh}, ann: {uid: 7, groups: [dev]}}
rules: [{from: lan}, {from: wan}]
hosts: {example.com: [a, b]}
nothing: ~
numbered: {2: b}
web::user: www
web::group: ~
password: hunter2
classes: [web]
lookup_options:
  password: {convert_to: Sensitive}
  ^web::po: {merge: unique}
`,
  'modules/web/hiera.yaml': `version: 5\ndefault_hierarchy: [{name: last, path: last.yaml}]`,
  'modules/web/data/common.yaml': '{web::ports: [80], web::user: nobody, stray: 1}',
  'modules/web/data/last.yaml': '{web::ports: [1], web::root: /srv}',
  'modules/web/manifests/init.pp': 'class web($ports, $user = x, $group = staff, $root = y) { }',
};
const site = { host: memoryHost(SITE), facts: { family: 'Debian' } };

describe('lookup', () => {
  gives(
    [
      ['lookup(port)', '8080'],
      ['lookup([absent, nothing, port])', 'undef'],
      ['lookup(\'hosts."example.com".1\')', "'b'"],
      ["lookup('users.bob.shell', String, first, none)", "'none'"],
      ["lookup('users.bob.shell', String, hash)", "'sh'"],
      ['lookup([a, b]) |$names| { $names }', "['a', 'b']"],
      ['lookup({name => absent, default_value => undef})', 'undef'],
      ['lookup(port, {override => {port => 1}})', '1'],
      ['lookup([a, b], {default_values_hash => {b => 2}, default_value => 3})', '2'],
      ['lookup(tools, Array, unique)', "['git', '--vim', 'vim', 'curl']"],
      ['lookup(users, Hash, hash)', "{'bob' => {'shell' => 'sh'}, 'ann' => {'shell' => 'zsh', 'groups' => ['ops']}}"],
      ["lookup('users.ann', Hash, deep)", "{'uid' => 7, 'groups' => ['dev', 'ops'], 'shell' => 'zsh'}"],
      ["lookup(tools, Array, {strategy => deep, knockout_prefix => '--'})", "[['curl'], 'git']"],
      ['lookup(web::ports, Array, {strategy => deep, sort_merged_arrays => true})', '[80, 443]'],
      [
        'lookup(rules, Array, {strategy => deep, merge_hash_arrays => true})',
        "[{'from' => 'lan', 'port' => 22}, {'from' => 'wan'}]",
      ],
      ['lookup(password)', 'Sensitive [value redacted]'],
      ['[lookup(web::ports), lookup(web::ports, Array, first)]', '[[443, 80], [443]]'],
      ['lookup(stray, Any, first, none)', "'none'"],
      ['include web; [$web::ports, $web::user, $web::group, $web::root]', "[[443, 80], 'www', 'staff', '/srv']"],
      ['class { web: user => me, root => undef }; [$web::user, $web::root]', "['me', '/srv']"],
      ['[hiera(web::ports), hiera_array(port), hiera_hash(users).keys]', "[[443], [8080, 80], ['bob', 'ann']]"],
      ['hiera_include(classes); $web::user', "'www'"],
    ],
    site,
  );
  fails(
    [
      ['lookup(tools, undef, unique)', 'type-mismatch', 'expects Type'],
      ['lookup([a, b])', 'evaluation', "found no value for 'a' or 'b'"],
      ['lookup(lookup_options)', 'evaluation', 'found no value'],
      ['lookup(port, String)', 'type-mismatch', "the value of 'port'"],
      ['lookup(absent, String, first, 1)', 'type-mismatch', 'the default value'],
      ["lookup('port.x')", 'type-mismatch', "cannot read 'x'"],
      ["lookup('a..b')", 'evaluation', 'empty part'],
      ['lookup(port, Any, hash)', 'type-mismatch', 'a hash merge takes hashes'],
      ['lookup(numbered, Any, hash)', 'type-mismatch', 'takes only Data'],
      ['lookup(users, Any, unique)', 'type-mismatch', 'a unique merge'],
      ['lookup(port, Any, wide)', 'evaluation', 'unknown merge strategy'],
      ["lookup(port, Any, {strategy => deep, knockout => '-'})", 'evaluation', "no option 'knockout'"],
    ],
    site,
  );
});

describe('interpolation', () => {
  const options = common(`
text: "%{who} on %{net.ports.1}%{net.none}%{}"
keyed: {"%{scope('who')}": ["%{lookup('text')}"]}
list: [1, two]
same: "%{alias('list')}"
percent: "%{literal('%')}{who}"
inside: "a %{alias('list')}"
ping: "%{lookup('pong')}"
pong: "%{hiera('ping')}"
unset: "%{whom}"
odd: "%{upcase('a')}"
loopback: ::1
`);
  options.variables = { who: 'ann', net: { ports: [80, 443] } };
  gives(
    [
      ['lookup(keyed)', "{'ann' => ['ann on 443']}"],
      ['lookup(same)', "[1, 'two']"],
      ['lookup(percent)', "'%{who}'"],
      ['lookup(text, {override => {who => bob}})', "'bob on 443'"],
    ],
    options,
  );
  gives([['lookup(unset)', "''"]], { ...options, strict: false });
  fails(
    [
      ['lookup(inside)', 'evaluation', 'must be the whole string'],
      ['lookup(ping)', 'evaluation', 'ping -> pong -> ping'],
      ['lookup(unset)', 'unknown-variable', "'$whom' in the data for 'unset'"],
      ['lookup(odd)', 'evaluation', "function 'upcase'"],
      ['lookup(loopback)', 'input', 'Ruby symbol ::1'],
    ],
    options,
  );

  test('data that doubles at each step meets a limit', () => {
    const steps = Array.from({ length: 60 }, (_, at) => `k${at}: ["%{alias('k${at + 1}')}", "%{alias('k${at + 1}')}"]`);
    expect(failure('lookup(k0)', { ...common(steps.join('\n')), limits: { steps: 50_000 } }).code).toBe('limit');
  });
});

describe('hiera.yaml', () => {
  const files = {
    'data/a.yaml': 'k: a',
    'data/b.yaml': 'k: b',
    'data/c.json': '{"k": 1.0}',
    'data/d.conf': 'k = d',
    'data/list.yaml': '[k]',
    'data/secret.eyaml': 'k: ENC[PKCS7,AAAA]',
    'other/a.yaml': 'k: other',
  };
  const using = (text) => ({ host: memoryHost({ ...files, 'hiera.yaml': text }), variables: { roles: ['b', 'a'] } });

  test.each([
    [config('paths: [b.yaml, none.yaml, "%{unset}a.yaml"]'), "['b', 'a']"],
    [config('glob: "?.yaml"'), "['a', 'b']"],
    [config('mapped_paths: [roles, role, "%{role}.yaml"]'), "['b', 'a']"],
    [config('datadir: other, path: a.yaml', 'path: ../data/b.yaml'), "['other', 'b']"],
    [config('data_hash: json_data, path: c.json', 'data_hash: hocon_data, path: d.conf'), "[1.0, 'd']"],
    [config('lookup_key: eyaml_lookup_key, path: a.yaml'), "['a']"],
    ['version: 4\nhierarchy: [{name: b, backend: yaml}, {name: x, backend: json, path: c}]', "['b', 1.0]"],
  ])('%s gives %s', (text, result) => expect(show('lookup(k, Array, unique)', using(text))).toBe(result));

  test.each([
    ['hierarchy: []', 'version 3'],
    ['version: 6', 'the version must be 5'],
    [config('pth: a.yaml'), 'pth'],
    [config('path: a.yaml, glob: b'), 'only one of path and glob'],
    [config('path: a.yaml, options: {uri: x}'), "option named 'uri'"],
    [config('path: a.yaml, data_hash: yml_data'), 'no such function'],
    [config('path: "%{lookup(\'k\')}"'), 'only variables'],
    [config('path: list.yaml'), 'must hold a hash'],
    [config('datadir: data'), 'needs a level with path'],
    [config('lookup_key: eyaml_lookup_key, path: secret.eyaml'), 'is encrypted'],
    ['version: 5\nhierarchy: [{name: a}, {name: a}]', "two levels are named 'a'"],
    ['version: 5\ndefaults: {datadir: data}', 'needs a backend'],
    ['version: 5\ndefault_hierarchy: []', 'only a module'],
  ])('%s is refused', (text, words) => expect(failure('lookup(k)', using(text)).message).toContain(words));

  test('the hierarchy follows the variables of each lookup', () => {
    expect(show('[a, b, a].map |$v| { lookup(k) }', using(config('path: "%{v}.yaml"')))).toBe("['a', 'b', 'a']");
  });

  test('a module may set options only for its own keys', () => {
    const module = { 'modules/m/hiera.yaml': 'version: 5', 'modules/m/data/common.yaml': 'lookup_options: {^k: {}}' };
    expect(failure('lookup(m::k)', common('', module)).message).toContain('not its own');
  });

  test('metadata.json may name a data function', () => {
    const module = {
      'modules/m/metadata.json': '{"data_provider": "function"}',
      'modules/m/functions/data.pp': 'function m::data() { { m::k => 1 } }',
    };
    expect(show('lookup(m::k)', common('', module))).toBe('1');
  });

  test('an engine reads each file once, whatever the facts', () => {
    const read = [];
    const files = { ...site.host.files, read: (path) => (read.push(path), site.host.files.read(path)) };
    const script = createEngine({ host: { ...site.host, files } }).compile('lookup(port)');
    expect(['Debian', 'Arch', 'Debian'].map((family) => script.run({ facts: { family } }).value)).toEqual([
      8080, 80, 8080,
    ]);
    expect(read).toEqual(['/hiera.yaml', '/data/os/Debian.yaml', '/data/common.yaml']);
  });
});

describe('backends', () => {
  const using = (level, more = {}) => ({
    host: memoryHost({ 'hiera.yaml': config(level) }),
    variables: { x: 'X' },
    ...more,
  });

  gives(
    [
      [
        "function f($options, Puppet::LookupContext $c) { { k => [$options, '%{x}'] } } lookup(k)",
        "[{'size' => 'X', 'uri' => 'db:X'}, 'X']",
      ],
      ['function f($options, $c) { $c.not_found } lookup(k, Any, first, none)', "'none'"],
    ],
    using('data_hash: f, uri: "db:%{x}", options: {size: "%{x}"}'),
  );
  gives(
    [
      [
        "function f($k, $o, $c) { if $k != k { $c.not_found } ['%{x}', $c.interpolate('%{x}')] } lookup(k)",
        "['%{x}', 'X']",
      ],
      [
        'function f($k, $o, $c) { if $k == lookup_options { $c.not_found } $c.cache(n, $c.cached_value(n).lest || { 0 } + 1) } [a, b, a].map |$k| { lookup($k) }',
        '[1, 2, 1]',
      ],
    ],
    using('lookup_key: f'),
  );
  gives(
    [["function f($path, $o, $c) { if $path[0] != k { $c.not_found } $path } lookup('k.0.a')", "['k', 0, 'a']"]],
    using('data_dig: f'),
  );

  test('a host function can be an asynchronous backend', async () => {
    const vault = async (key, options, context) =>
      key === 'token' ? context.interpolate(`${options.uri}/%{x}`) : context.notFound();
    const functions = [
      { name: 'vault', signatures: { 'String $key, Hash $options, Puppet::LookupContext $context': vault } },
    ];
    const engine = createEngine({ host: using('lookup_key: vault, uri: v').host, functions });
    expect(await engine.evaluateAsync('[lookup(token), lookup(other, Any, first, 0)]', { x: 'X' })).toEqual(['v/X', 0]);
  });
});

describe('poppet lookup', () => {
  const run = (...args) =>
    poppet(['lookup', '--facts', 'facts.yaml', ...args], {
      cwd: folderWith({ ...SITE, 'facts.yaml': 'family: Debian' }),
    });

  test('prints the value', () => {
    expect(JSON.parse(run('port', '--merge', 'unique', '--format', 'json').stdout)).toEqual([8080, 80]);
    expect(run('absent', '--default', "it's").stdout).toBe("'it\\'s'\n");
  });

  test.each([
    [['absent'], "found no value for 'absent'"],
    [['port', '--type', 'String'], "the value of 'port'"],
    [['port', '--sort-merged-arrays'], 'need --merge deep'],
  ])('%s fails', (args, words) => {
    const { status, stdout, stderr } = run(...args);
    expect([status, stdout]).toEqual([1, '']);
    expect(stderr).toContain(words);
    expect(stderr).not.toContain('<lookup>');
  });

  test('explains each layer and the merge', () => {
    expect(run('web::ports', '--explain').stdout).toMatch(
      /environment layer[^]*Debian\.yaml \(from os\/%\{facts\.family\}\.yaml\)\n +found \[443\][^]*no such key[^]*module 'web' layer[^]*merged \[443, 80\]/,
    );
  });

  test('never shows a value that becomes Sensitive', () => {
    const { stdout } = run('password', '--explain');
    expect(stdout).toContain('found Sensitive [value redacted]');
    expect(stdout).not.toContain('hunter2');
  });
});
