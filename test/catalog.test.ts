import { describe, expect, test } from 'vitest';
import { createEngine, inspect } from '../src/index.js';
import { fails, failure, gives } from './support.js';

const compile = (code, input) => createEngine().compile(code).run(input).catalog;
const declared = (catalog) => JSON.parse(JSON.stringify(catalog)).resources.slice(3);

/** Each resource on a line: `Notify[a] {message => 'hi'}`. */
function summary(code, input) {
  return compile(code, input)
    .resources.slice(3)
    .map(({ type, title, parameters }) => {
      const attributes = Array.from(parameters, ([name, value]) => `${name} => ${inspect(value)}`);
      return `${type}[${title}]${attributes.length > 0 ? ` {${attributes.join(', ')}}` : ''}`;
    });
}

function compiles(cases) {
  test.each(cases)('%s', (code, ...resources) => expect(summary(code)).toEqual(resources));
}

describe('resources', () => {
  compiles([
    ['user { [ann, [bo]]: uid => 5 }', 'User[ann] {uid => 5}', 'User[bo] {uid => 5}'],
    ['user { default: uid => 1, gid => 2; ann: * => {uid => 3} }', 'User[ann] {uid => 3, gid => 2}'],
    ["file { '/srv/': ; log: name => '/var/log' }", "File[/srv/] {path => '/srv'}", "File[log] {path => '/var/log'}"],
    [
      'user { early: } User { uid => 1 } user { late: ; own: uid => undef }',
      'User[early]',
      'User[late] {uid => 1}',
      'User[own]',
    ],
    ['User[ann] { uid => 1 } user { ann: }', 'User[ann] {uid => 1}'],
    ['exec { [one, two]: command => date }', "Exec[one] {command => 'date'}", "Exec[two] {command => 'date'}"],
  ]);
  fails([
    ["file { '/a': ; other: path => '/a' }", 'evaluation', 'File[other] is already declared as File[/a]'],
    ['user { ann: uid => 1, * => {uid => 2} }', 'evaluation', "'uid' is set twice"],
    ['user { ann: uid => 1 } User[ann] { uid => 2 }', 'evaluation', "already has a value for 'uid'"],
    ['User[ann] { uid => 2 }', 'evaluation', 'not declared'],
    ['user { ann: stage => main }', 'evaluation', 'only a class can have a stage'],
    ['user { 5: }', 'type-mismatch', 'a title must be a String'],
    ['usr { ann: }', 'unknown-type'],
  ]);

  test('a duplicate names both places', () => {
    expect(failure('user { ann: }\nuser { ann: }').format()).toMatch(/<script>:2:8: error[^]*<script>:1:8: note/);
  });

  test('an unknown attribute suggests the nearest', () => {
    expect(failure("file { '/a': onwer => root }")).toMatchObject({
      hint: "did you mean 'owner'?",
      range: { start: { column: 14 } },
    });
  });
});

describe('classes and defined types', () => {
  compiles([
    ['class a ($x = 1, $y = $x + 1) { } class { a: x => 5 } include a', 'Class[A] {x => 5, y => 6}'],
    ['define d { user { $name: } } d { x: } group { g: }', 'D[x]', 'Group[g]', 'User[x]'],
    [
      'class base { user { u: groups => a } } class more inherits base { User[u] { groups +> b } } include more',
      'Class[Base]',
      'Class[More]',
      "User[u] {groups => ['a', 'b']}",
    ],
    [
      'class a { User { uid => 1 } include b } class b { user { u: } } include a',
      'Class[A]',
      'Class[B]',
      'User[u] {uid => 1}',
    ],
    [
      'stage { pre: } class a { include b } class b { } class { a: stage => pre }',
      'Stage[pre]',
      "Class[A] {stage => 'pre'}",
      "Class[B] {stage => 'pre'}",
    ],
    ['define d { user { u: } } d { x: noop => true }', 'D[x] {noop => true}', 'User[u] {noop => true}'],
  ]);
  gives([
    ['class a { $v = 1 } class b inherits a { $w = $v + 1 } include b; [$b::v, $b::w, $b::title]', "[1, 2, 'b']"],
    ['class a ($x = 1) { $y = 2 } include a; [$x, $y] = Class[a]; $x + $y', '3'],
    ['class outer { class inner { $v = 1 } } include outer::inner; $outer::inner::v', '1'],
  ]);
  fails([
    ['class a { $v = 1 include b } class b { notice($v) } include a', 'unknown-variable'],
    ['class a ($x, $y) { } include a', 'type-mismatch', 'Class[A] needs a value for $x and $y'],
    ['define d (Integer $n) { } d { x: n => one }', 'type-mismatch', 'D[x] parameter $n expects Integer'],
    ['class a { } include a class { a: }', 'evaluation', 'duplicate declaration'],
    ['class a inherits b { } class b inherits a { } include a', 'evaluation', 'inherits from itself'],
    ['define d { d { "x${name}": } } d { x: }', 'limit', 'callDepth'],
  ]);

  test('contain adds an edge, and tags flow inwards', () => {
    const catalog = compile('class app { contain app::db } class app::db { user { u: tag => "Extra" } } include app');
    expect(catalog.edges).toContainEqual({ source: 'Class[App]', target: 'Class[App::Db]' });
    expect(catalog.resources.at(-1).tags.toSorted()).toEqual(['app', 'app::db', 'class', 'db', 'extra', 'u', 'user']);
  });

  test("an error in a defined type's body shows where it was declared", () => {
    expect(failure('define d { fail(no) }\nd { x: }').callStack).toMatchObject([
      { name: 'D[x]', range: { start: { line: 2 } } },
    ]);
  });
});

describe('relationships and collectors', () => {
  compiles([
    [
      'user { [a, b]: } User[a] -> User[b] <~ group { g: }',
      "User[a] {before => ['User[b]']}",
      'User[b]',
      "Group[g] {notify => ['User[b]']}",
    ],
    ['user { [a, b]: } User[a] -> Group <| |> -> User[b]', "User[a] {before => ['User[b]']}", 'User[b]'],
    [
      '@user { a: groups => [dev]; b: groups => ops; c: } User <| groups == dev or title == c |> { uid => 1 }',
      "User[a] {groups => ['dev'], uid => 1}",
      'User[c] {uid => 1}',
    ],
    ['realize(User[a]) @user { [a, b]: }', 'User[a]'],
    ['define d { @user { u: } } @d { x: } User <| |> D <| |>', 'D[x]', 'User[u]'],
  ]);
  fails([
    ['user { ann: require => Group[staf] } group { staff: }', 'evaluation', 'Group[staf] is not declared'],
    ['user { ann: before => 1 }', 'evaluation', 'refers to no resource'],
    ['realize(User[ann])', 'evaluation', 'cannot realize'],
  ]);
});

describe('nodes', () => {
  const site =
    "node default { user { other: } } node /^(db)\\d/ { $role = $1 include c } node 'DB1' { user { exact: } } class c { user { $role: } }";
  test.each([
    ['db1', 'User[exact]'],
    ['db2', 'User[db]'],
    ['web', 'User[other]'],
  ])('%s gets %s', (node, resource) => expect(summary(site, { node }).at(-1)).toBe(resource));
  fails([['node web { }', 'evaluation', 'no node definition matches']]);
});

describe("stdlib's functions and classes", () => {
  compiles([
    [
      'package { git: ensure => present } ensure_packages([git, vim])',
      "Package[git] {ensure => 'present'}",
      "Package[vim] {ensure => 'installed'}",
    ],
    [
      'class { stdlib::manage: create_resources => {user => {ann => {uid => 1}}} } 1',
      "Class[Stdlib::Manage] {create_resources => {'user' => {'ann' => {'uid' => 1}}}}",
      'User[ann] {uid => 1}',
    ],
  ]);
  gives([
    ['include stdlib; defined(Stage[deploy])', 'true'],
    ["user { 'a[1]': } stdlib::str2resource('user[a[1]]')", "User['a[1]']"],
  ]);
  fails([['user { ann: uid => 1 } ensure_resource(user, ann, {uid => 2})', 'evaluation', 'duplicate declaration']]);
});

describe('the result', () => {
  test('is absent when nothing was declared', () => expect(compile('class unused { } 1')).toBeUndefined());

  test("is Puppet's JSON", () => {
    const code =
      'user { u: password => Sensitive(pw), comment => [/x/, {1 => 2}], require => Class[c] }\nclass c { } include c';
    expect(declared(compile(code))[0]).toEqual({
      ...{ type: 'User', title: 'u', tags: ['user', 'u', 'class'], file: '<script>', line: 1, exported: false },
      parameters: {
        password: 'pw',
        comment: [
          { __ptype: 'Regexp', __pvalue: 'x' },
          { __ptype: 'Hash', __pvalue: [1, 2] },
        ],
        require: 'Class[C]',
      },
      sensitive_parameters: ['password'],
    });
  });

  test('is the same on every run', () => {
    const script = createEngine().compile(
      'user { [a, b]: before => [Group[g]] } group { [g, h]: } User[a] -> Group[h]',
    );
    expect(JSON.stringify(script.run().catalog)).toBe(JSON.stringify(script.run().catalog));
  });

  test('several files share one top scope, and errors name their own file', () => {
    const files = [
      { filename: 'a.pp', text: '$who = ann' },
      { filename: 'b.pp', text: 'user { $who: }' },
    ];
    expect(declared(compile(files))).toMatchObject([{ title: 'ann', file: 'b.pp' }]);
    expect(failure(() => compile(files.toReversed())).range.file).toBe('b.pp');
  });
});

describe('what a body sees and may assign', () => {
  compiles([
    ['class c ($x = $n) { } [7].each |$n| { include c }', 'Class[C] {x => 7}'],
    ["class c ($x = $1) { } if 'v9' =~ /(\\d)/ { include c }", "Class[C] {x => '9'}"],
    ['define d ($x = $name) { } d { one: name => false }', "D[one] {name => false, x => 'one'}"],
    ['class c ($x = $module_name) { } include c', "Class[C] {x => ''}"],
    ['class c { User { uid => 4 } inline_epp("<% user { u: } %>") } include c', 'Class[C]', 'User[u] {uid => 4}'],
    ['class c ($x = $n) { } function add($n) { include c } add(3)', 'Class[C] {x => 3}'],
    ['class holder { node default { user { u: } } }', 'Node[default]', 'User[u]'],
    ['class main { user { u: } } include main', 'Class[Main]', 'User[u]'],
  ]);
  gives([["'x' =~ /x/; defined('$3')", 'true']]);
  fails([
    ['define d { $title = 1 } d { one: }', 'evaluation', 'cannot reassign $title'],
    ['define d { $noop = 1 } d { one: noop => true }', 'evaluation', 'cannot reassign $noop'],
    ["inline_epp('<% $n = 2 %>', {n => 1})", 'evaluation', 'cannot reassign $n'],
    ["inline_epp('', {trusted => 1})", 'evaluation', 'reserved'],
    ['class c ($facts = 1) { } include c', 'evaluation', 'reserved'],
    ['class c ($module_name = 1) { } include c', 'evaluation', 'cannot be a parameter'],
    ['define d ($schedule) { }', 'evaluation', 'is a metaparameter'],
    ['node default { return() }', 'evaluation'],
  ]);
});

describe('finer points of declaring', () => {
  compiles([
    ['user { [a, b]: } User[a, a] -> User[b, b]', "User[a] {before => ['User[b]']}", 'User[b]'],
    ["@file { f: path => '/f' } File <| name == '/f' |>"],
    ["file { f: name => '/n', path => '/p' }", "File[f] {path => '/n'}"],
    ['@user { u: tag => red } $any = [blue, red] User <| tag == $any |>', "User[u] {tag => 'red'}"],
    ['define d (Integer $n = 1) { } @d { unused: }'],
    ['ensure_resource(user, [a, [b]])', 'User[a]', 'User[b]'],
    ['ensure_resource(user, a, {}, surplus)', 'User[a]'],
    [
      'class a { include b tag(late) } class b { @user { u: } } include a User <| tag == late |>',
      ...['Class[A]', 'Class[B]', 'User[u]'],
    ],
  ]);
  gives([["user { u: } [getparam(User[u], title), defined_with_params(User[u], {home => ''})]", "['u', false]"]]);
  fails([
    ['define d ($n) { } @d { unused: }', 'type-mismatch', 'needs a value for $n'],
    ['define d (Integer $n) { } @@d { unused: n => one }', 'type-mismatch', 'expects Integer'],
    ['User <| tag == 8 |>', 'type-mismatch', 'not a number'],
    ['define d (Intger $n = 1) { } @d { unused: }', 'unknown-type'],
    ['User <| groups == [a] |>', 'evaluation', 'only plain values'],
    ['User <| Group == a |>', 'evaluation', 'only plain values'],
    ['$type = User $type { u: }', 'type-mismatch', 'the name of a resource type'],
    ['Resource[user] { uid => 1 }', 'type-mismatch', 'only a resource can be overridden'],
    ['getparam(User, uid)', 'evaluation', 'is not like'],
    ['include()', 'type-mismatch'],
    ['tag(undef)', 'type-mismatch'],
  ]);

  test('a class that is contained twice has one edge, and a tag that is given twice counts once', () => {
    const many = 'range(1, 40).map |$n| { "t${n}" }';
    const catalog = compile(`class a { contain b, b } class b { user { u: tag => [${many}, ${many}] } } include a`);
    expect(catalog.edges.filter(({ source }) => source === 'Class[A]')).toHaveLength(1);
    expect(catalog.find('user', 'u').tags).toHaveLength(45);
  });

  test('tags that reach a class by a longer way do not go on to its resources', () => {
    const catalog = compile('class inner { user { u: } } class outer { contain inner } contain inner, outer');
    expect(catalog.find('class', 'inner').tags).toContain('outer');
    expect(catalog.find('user', 'u').tags).not.toContain('outer');
  });

  test('a virtual stage contains nothing', () => {
    const { edges } = compile('@stage { late: } class c { } class { c: stage => late }');
    expect(edges.filter(({ source }) => source === 'Stage[late]')).toEqual([]);
  });
});

describe('large catalogs', () => {
  const within = (limits, code) => createEngine({ limits }).compile(code).run().catalog;

  test.each(['title', 'tag', 'home'])('collectors that ask for a %s do not each scan everything', (attribute) => {
    const code = `Integer[1, 2000].each |$n| { @user { "u$n": home => "U$n" } User <| ${attribute} == "u$n" |> }`;
    expect(within({ steps: 500_000 }, code).resources).toHaveLength(2003);
  });

  test('nor do those with alternatives, which still collect in the order of declaration', () => {
    const code = `user { [z, y]: } group { g: } Integer[1, 2000].each |$n| { @user { "u$n": } User <| title == "u$n" or tag == none |> }
      Group[g] -> User <| title == y or title == z |>`;
    expect(within({ steps: 500_000 }, code).find('group', 'g').parameters.get('before')).toEqual([
      'User[z]',
      'User[y]',
    ]);
  });

  test('a text that many resources share counts for each when the catalog is written', () => {
    const code = `$long = sprintf('%50000s', x) Integer[1, 200].each |$n| { user { "u$n": comment => $long } }`;
    const catalog = within({ memory: 4_000_000 }, code);
    expect(() => JSON.stringify(catalog)).toThrow('the memory limit');
  });

  test('a collector sees what an earlier one among many has changed', () => {
    const code = `@user { u: home => old } Integer[1, 300].each |$n| { @user { "v$n": } User <| home == "h$n" |> }
      User <| home == old |> { home => new } User <| home == new |> { home => newer } User <| home != old and title == u |> { home => last } `;
    expect(summary(code)).toEqual(["User[u] {home => 'last'}"]);
  });

  test.each([
    'Integer[1, 100000].each |$n| { tag("t$n") }',
    'Integer[1, 1000].each |$n| { tag("t$n") user { "u$n": } }',
    'define d { } Integer[1, 1000].each |$n| { tag("t$n") d { "d$n": } }',
  ])('tags count as memory: %s', (code) => {
    expect(() => within({ memory: 4_000_000 }, code)).toThrow('the memory limit');
  });
});
