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
  'modules/web/lib/puppet/type/web_option.rb': '%w[a b].each { |name| newproperty(name) }',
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
