import { describe, expect, test } from 'vitest';
import { createEngine } from '../src/index.js';
import { deferredCall } from '../src/types/index.js';
import { failure, fails, gives } from './support.js';

/** The same rows, each with the declarations in front of its code. */
const after = (declarations, rows) => rows.map(([code, ...rest]) => [`${declarations}\n${code}`, ...rest]);
const valueOf = (code) => createEngine().compile(code).run().value;

const DISK = `type Disk = { attributes => { label => Optional[String], size => Integer }, constants => { bus => sata } }
  type Ssd = Disk { attributes => { trim => { type => Boolean, value => true } } }`;

describe('instances', () => {
  gives(
    after(DISK, [
      ['Disk(8, boot)', "Disk({'label' => 'boot', 'size' => 8})"],
      ['Ssd(size => 8, trim => true)', "Ssd({'size' => 8})"],
      ['$d = Ssd(8); [$d.size, $d.label, $d.bus, $d.trim]', "[8, undef, 'sata', true]"],
      ['[Ssd(8) =~ Disk, Disk(8) =~ Ssd, Ssd(8) =~ RichData, Ssd(8) =~ Data]', '[true, false, true, false]'],
      ['[Disk(8) == Disk(8), Disk(8) == Ssd(8), Disk(8, a) == Disk(8, "A")]', '[true, false, false]'],
      ['$h = {Disk(1) => a, Disk(2) => b}; $h[Disk(2)]', "'b'"],
      ["String(Disk(8), '%#p').split('\\n')", "['Disk({', '  \\'size\\' => 8', '})']"],
      ['Disk(8).tree_each({ include_root => false }).map |$visit| { $visit[1] }', "[undef, 8, 'sata']"],
      ['[8, [8, a], Disk(8), a].map |$it| { $it =~ Init[Disk] }', '[true, true, true, false]'],
      ['[Init[Disk] >= Integer, Init[Disk] >= String]', '[true, false]'],
      ['Disk(Ssd(8))', "Ssd({'size' => 8})"],
      ['type([Disk(1), Ssd(2)], reduced)', 'Array[Disk, 2, 2]'],
    ]),
  );
  fails(
    after(DISK, [
      ['Disk()', 'type-mismatch', 'takes 1 to 2 arguments, got 0'],
      ['Disk(big)', 'type-mismatch', "attribute 'size' of Disk expects Integer"],
      ['Disk(size => 1, lable => a)', 'type-mismatch', "'lable'"],
      ['Disk(1).size(2)', 'type-mismatch', 'takes no arguments'],
      ['Disk[1]', 'type-mismatch', 'takes no parameters'],
    ]),
  );
  gives([
    ['type K = { attributes => { id => Any, n => Any }, equality => id } K(1, a) == K(1, b)', 'true'],
    ['type L = { attributes => { rest => Optional[L], n => Any } } L(1, L(2)).rest.n', '2'],
    ['type Kids = Array[T] type T = { attributes => { kids => Kids } } T([T([])]).kids', "[T({'kids' => []})]"],
    ["Deferred('f', [Sensitive('pw')])", "Deferred({'name' => 'f', 'arguments' => [Instance of Sensitive[String]]})"],
  ]);
  fails([
    ['Object[{ attributes => { n => Any } }](1)', 'evaluation', 'needs a name'],
    ['type F = { functions => { go => Callable } } F().go', 'evaluation', 'nothing implements it'],
  ]);

  test('reach the host as plain objects', () => {
    expect(createEngine().evaluate(`${DISK} Ssd(8)`)).toEqual({ label: null, size: 8, trim: true });
  });
});

describe('definitions', () => {
  gives([
    [
      'type P = { attributes => { n => { type => Integer, kind => constant, value => 1 }, s => String }, equality => s } P',
      "Object[{name => 'P', attributes => {'s' => String}, constants => {'n' => 1}, equality => ['s']}]",
    ],
    ['type P = {} type Q = P {} [Q < P, P < Object, Array[Q]]', '[true, true, Array[Q]]'],
  ]);
  fails([
    ['type P = { atributes => {} } P', 'type-mismatch', "'atributes'"],
    ['type P = Q {} type Q = P {} P', 'evaluation', 'inherits from itself'],
    ['type P = Missing {} P', 'unknown-type', 'Missing'],
    ['type P = { attributes => { n => { type => String, value => 1 } } } P', 'type-mismatch', 'the value of'],
    ['type P = { constants => { n => 1 }, equality => n } P', 'evaluation', 'which is a constant'],
    ['type P = { constants => { n => 1 }, functions => { n => Callable } } P', 'evaluation', 'same name'],
    ...after(DISK, [
      ['type P = Disk { attributes => { size => Integer } } P', 'evaluation', 'needs override => true'],
      ['type P = Disk { attributes => { size => { type => Any, override => true } } } P', 'type-mismatch', 'not fit'],
      ['type P = Disk { attributes => { bus => { type => String, override => true } } } P', 'evaluation', 'final'],
      ['type P = Disk { equality => size } P', 'evaluation', 'a parent compares already'],
    ]),
  ]);

  test('a fault is shown at the definition, not where the type is used', () => {
    expect(failure('$a = 1\ntype P = { equality => nope }\nP').range.start.line).toBe(2);
  });
});

describe('Error and Deferred', () => {
  gives([
    ["Error('late', 'net/timeout').message", "'late'"],
    ["$l = [[a]]; Deferred('join', [[Deferred('upcase', [Deferred('$l', [0, 0])]), b], '-']).call", "'A-b'"],
    ["Deferred('unwrap', [Sensitive(Deferred('upcase', [a]))]).call", "'A'"],
    ["[1].get('x') |$error| { [$error.issue_code, $error.details[walked_path]] }", "['EXPECTED_INTEGER_INDEX', ['x']]"],
    ["type(Error('late', 'net/timeout'))", "Error['net/timeout', undef]"],
    ['[Error[/^net/], Error[default, x], Error[undef]].map |$t| { Error(m, net) =~ $t }', '[true, false, false]'],
    ['[Error[net, x] < Error[net], Error[net] < Error[/e/], Error[net] < Error[disk]]', '[true, true, false]'],
    ['type Late = Error { attributes => { wait => Integer } } Late(m, 3) =~ Error', 'true'],
  ]);
  fails([
    ["Deferred('$none').call", 'unknown-variable', '$none'],
    ['Error[default]', 'type-mismatch', 'other than default'],
    ['Error[{ knd => a }]', 'type-mismatch', "no type parameter 'knd'"],
    ["Deferred('Upcase')", 'type-mismatch', "attribute 'name' of Deferred"],
  ]);

  test('deferredCall reads only a Deferred', () => {
    expect(deferredCall(valueOf("Deferred('join', [1, 2])"))).toEqual({ name: 'join', args: [1, 2] });
    expect(deferredCall(valueOf("Deferred('$x')"))).toEqual({ name: '$x', args: [] });
    expect(deferredCall(valueOf('type D = { attributes => { name => String } } D(f)'))).toBeUndefined();
  });
});

describe('annotations', () => {
  const NOTE =
    'type Note = Annotation { attributes => { n => Any } } type T = { annotations => { Note => { n => 1 } } }';
  gives(
    after(NOTE, [
      ['Note.annotate(T).n', '1'],
      ['$t = T(); Note.annotate($t, { n => 2 }); [Note.annotate($t).n, Note.annotate(T())]', '[2, undef]'],
      ['$t = T(); Note.annotate($t) || { { n => 3 } }; [Note.annotate($t, clear).n, Note.annotate($t)]', '[3, undef]'],
      ['Note.annotate(Pcore.annotate(T(), { Note => { n => 4 } })).n', '4'],
    ]),
  );
  fails(after(NOTE, [['Note.annotate(T, clear)', 'evaluation', 'cannot be changed']]));

  test('last for one run', () => {
    const script = createEngine().compile(`${NOTE} $old = Note.annotate(Note); Note.annotate(Note, { n => 5 }); $old`);
    expect([script.evaluate(), script.evaluate()]).toEqual([null, null]);
  });
});

describe('TypeSet', () => {
  const CAR = `type Car = TypeSet { pcore_version => '1.0.0', version => '1.2.0',
    types => { Doors => Integer[2, 5], Body => { attributes => { doors => Doors } } } }`;
  const fleet = (range) => `type Fleet = TypeSet { pcore_version => '1.0.0',
    references => { C => { name => 'Car', version_range => '${range}' } }, types => { All => Array[C::Body] } }`;
  gives(
    after(CAR, [
      ['[Car < TypeSet, Car::Body(3), 9 =~ Car::Doors]', "[true, Car::Body({'doors' => 3}), false]"],
      [
        "type S = TypeSet { pcore_version => '1.0.0', types => { Van => Car::Body { checks => 1 } } } S::Van < Car::Body",
        'true',
      ],
      [`${fleet('1.x')} [Car::Body(2)] =~ Fleet::All`, 'true'],
    ]),
  );
  fails([
    [`${CAR} ${fleet('2.x')} Fleet`, 'evaluation', 'has version 1.2.0, but 2.x is wanted'],
    [`${fleet('1.x')} Fleet`, 'unknown-type', 'unknown TypeSet Car'],
    [`${CAR} Car::Wheel`, 'unknown-type', 'Car::Wheel'],
    ["type S = TypeSet { pcore_version => '3.0.0' } S", 'evaluation', 'pcore_version'],
  ]);
});
