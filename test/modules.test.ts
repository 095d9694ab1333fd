import { describe, expect, test, vi } from 'vitest';
import { createEngine, memoryHost } from '../src/index.js';
import { fails, failure, gives } from './support.js';

const host = memoryHost({
  'functions/environment/twice.pp': 'function environment::twice($n) { $n * 2 }',
  'modules/web/manifests/init.pp': 'class web { include web::inner  $from = $module_name } class web::extra { $v = 1 }',
  'modules/web/manifests/inner.pp': 'class web::inner { assert_private() }',
  'modules/web/manifests/site/vhost.pp': 'define web::site::vhost (Web::Port $port) { }',
  'modules/web/manifests/stray.pp': 'class web::stray { } notice(1)',
  'modules/web/manifests/wrong.pp': 'class elsewhere { }',
  'modules/web/functions/url.pp': 'function web::url(Web::Port $port) { "http://localhost:${port}" }',
  'modules/web/types/port.pp': 'type Web::Port = Integer[1, 65535]',
  'modules/web/templates/list.epp':
    '<%- | Array $items, $mark = "*" | -%>\n<% $items.each |$i| { -%>\n<%= $mark %> <%= $i %>\n<% } -%>\n',
  'modules/web/templates/local.epp': '<%= $local %>',
  'modules/web/templates/old.erb': '<%= @x %>',
  'modules/web/lib/puppet/functions/web/hash.rb': '',
  'modules/web/lib/puppet/type/web_route.rb': `Puppet::Type.newtype(:web_route) do
  # newparam(:commented)
  ensurable
  def self.title_patterns
    [[%r{^(\\w+) (/.*)$}, [[:verb], [:path]]]]
  end
  newparam(:verb, namevar: true)
  newparam :path do
    isnamevar
  end
  newproperty(:handler)
end`,
  'modules/web/lib/puppet/type/web_option.rb': 'OPTIONS.each { |name| newproperty(name) }',
  'modules/web/lib/puppet/type/web_limit.rb': `newparam(:name)
%w[soft hard].each { |bound| newproperty(bound.to_sym) }
[:burst, :rate].each do |bound|
  newparam(bound) do
  end
end`,
  'modules/web/lib/puppet/type/web_rebound.rb': '[:a].each { |n| newparam(n) }\nMORE.each { |n| newparam(n) }',
  'modules/web/lib/puppet/type/web_shared.rb': "require_relative '../../web/common'\nnewparam(:name)\nCommon.add(self)",
  'modules/web/lib/web/common.rb': 'def self.add(type)\n type.newparam(:owner)\nend',
  'modules/web/lib/puppet/type/web_peer.rb': `require 'web/titles'
newparam(:host, namevar: true)
newparam(:port, namevar: true)
def self.title_patterns
  Web::Titles.pair(:host, :port)
end`,
  'modules/web/lib/web/titles.rb': `def self.pair(first, second, glue = ':')
  same = lambda { |x| x }
  if glue == '/'
    part = /.+/
  else
    part = Regexp.new(/[a-z0-9]+/i)
  end
  [[/^(#{part})#{glue}(#{part})$/, [[first, same], [second]]]]
end`,
  'modules/web/lib/puppet/type/web_loop.rb':
    'newparam(:name)\ndef self.title_patterns\n [title_patterns, title_patterns]\nend',
  'modules/web/lib/puppet/type/web_cert.rb': `Puppet::ResourceApi.register_type(
  name: 'web_cert',
  docs: <<-TEXT,
    It's { unbalanced
  TEXT
  title_patterns: [{ pattern: %r{^(?<site>\\w+)/(?<usage>\\w{1,9})$}, desc: 'both' }],
  attributes: {
    site: { type: 'String', behaviour: :namevar },
    :usage => { :type => 'String', :behaviour => :namevar },
    days: { type: "Integer[#{LEAST}]", default: Days.usual * 2 },
  },
)`,
  'modules/web/templates/seen.epp': '<%= $seen %><% notify { shown: } %>',
  'modules/web/manifests/heir.pp': 'class web::heir inherits web::extra { $caller = $caller_module_name }',
  'modules/web/manifests/needy.pp': 'define web::needy ($before) { }',
  'modules/torn/metadata.json': '{"name":',
  'modules/torn/manifests/init.pp': 'class torn { }',
  'functions/web/misplaced.pp': 'function web::misplaced() { 1 }',
});

describe('autoloading', () => {
  gives(
    [
      ['include web, web::extra; [$web::from, $web::extra::v]', "['web', 1]"],
      ['web::url(environment::twice(40))', "'http://localhost:80'"],
      ['web::site::vhost { a: port => 80 }', "[Web::Site::Vhost['a']]"],
    ],
    { host },
  );
  fails(
    [
      ['web::site::vhost { a: port => 0 }', 'type-mismatch', 'expects Web::Port'],
      ['include web::inner', 'fail', "private to the module 'web'"],
      ['include web::stray', 'evaluation', 'only definitions'],
      ['include web::wrong', 'evaluation', "which is for 'web::wrong'"],
      ['include "web::../../functions"', 'evaluation', 'unknown class'],
    ],
    { host },
  );

  test('a missing class says where it would be', () => {
    expect(failure('include web::db', { host }).hint).toContain('/modules/web/manifests/db.pp');
  });

  test('a file is read once for each engine', () => {
    const read = vi.fn(host.files.read);
    const engine = createEngine({ host: { ...host, files: { ...host.files, read } } });
    for (const port of [1, 2]) engine.evaluate(`web::url(${port})`);
    expect(read).toHaveBeenCalledTimes(2);
  });

  test("a module's code sees the definitions of the script that is running", () => {
    const engine = createEngine({
      host: memoryHost({ 'modules/m/functions/f.pp': 'function m::f() { [own(), 1 =~ Own] }' }),
    });
    expect(engine.evaluate('function own() { 1 } type Own = Integer m::f()')).toEqual([1, true]);
    expect(engine.evaluate('function own() { 2 } type Own = String m::f()')).toEqual([2, false]);
  });
});

describe('templates', () => {
  gives(
    [
      ["epp('web/list', {items => [a, b]})", '"* a\\n* b\\n"'],
      ["with(1) |$local| { inline_epp('<%= $local + $n %>', {n => 2}) }", "'3'"],
      ["inline_epp('<%= { $a = 2 $a * 2 } %> <%= {a => 1} %> <%%')", "'4 {a => 1} <%'"],
      [
        "inline_epp('pin=<%= Sensitive(1) %>').then |$text| { [$text, $text.unwrap] }",
        "[Sensitive [value redacted], 'pin=1']",
      ],
    ],
    { host },
  );
  fails(
    [
      ["with(1) |$local| { epp('web/local.epp') }", 'unknown-variable'],
      ["epp('web/list.epp', {item => []})", 'type-mismatch', "has no parameter 'item'"],
      ["epp('web/none.epp')", 'evaluation', 'there is no template'],
      ["$t = '<%= inline_epp($t) %>' inline_epp($t)", 'limit'],
    ],
    { host },
  );
});

describe('what is loaded, and what it sees', () => {
  gives([['include web::heir; $web::heir::caller', "'web'"]], { host });
  fails(
    [
      ['web::misplaced()', 'unknown-function'],
      ['include torn', 'evaluation', 'is not JSON'],
      ['web::needy { a: }', 'evaluation', 'is a metaparameter'],
      ["epp('web/old.erb')", 'evaluation', 'there is no template'],
    ],
    { host },
  );

  test('a template file belongs to the node, and not to the class that renders it', () => {
    const code = "$seen = top class c { $seen = c notice(epp('web/seen')) } node default { $seen = inner include c }";
    const { logs, catalog } = createEngine({ host }).compile(code).run();
    expect(logs[0].message).toBe('inner');
    expect(catalog.edges).toContainEqual({ source: 'Node[default]', target: 'Notify[shown]' });
  });
});

describe('Ruby types read as text', () => {
  test.each([
    ['web_limit { a: soft => 1, rate => 2 }', { soft: 1, rate: 2 }],
    ['web_rebound { x: other => 1 }', { other: 1 }],
    ['web_shared { x: owner => 1 }', { owner: 1 }],
    ["web_peer { 'DB1:5432': }", { host: 'DB1', port: '5432' }],
    ['web_loop { a: }', {}],
    ["web_cert { 'shop/tls': days => 9 }", { site: 'shop', usage: 'tls', days: 9 }],
  ])('%s', (code, parameters) => {
    const { catalog } = createEngine({ host }).compile(code).run();
    expect(Object.fromEntries(catalog.resources.at(-1).parameters)).toEqual(parameters);
  });
  fails(
    [
      ['web_limit { a: firm => 1 }', 'evaluation', "no attribute 'firm'"],
      ["web_cert { 'shop/tls': weeks => 1 }", 'evaluation', "no attribute 'weeks'"],
      ["web_peer { 'a-b:1': }", 'evaluation', 'not a form of title'],
    ],
    { host },
  );
});

describe('Ruby', () => {
  fails(
    [
      ["template('web/old.erb')", 'unsupported', '/modules/web/templates/old.erb'],
      ['web::hash(1)', 'unsupported', '/modules/web/lib/puppet/functions/web/hash.rb'],
      ["web_route { 'GET /': commented => 1 }", 'evaluation', "no attribute 'commented'"],
      ["web_route { 'GET /': ; 'PUT /x': verb => 'GET', path => '/' }", 'evaluation', 'duplicate declaration'],
    ],
    { host },
  );
  gives([["web_route { 'GET /': ensure => present, handler => h } web_option { o: any => 1 }", "[Web_option['o']]"]], {
    host,
  });
  gives([['web::hash(1)', '2']], {
    host,
    functions: [{ name: 'web::hash', signatures: { 'Integer $n': (n) => n + 1 } }],
  });
});
