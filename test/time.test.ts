import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { writeYaml } from '../src/formats/yaml.js';
import { createEngine } from '../src/index.js';
import { Timespan } from '../src/values/time.js';
import { fails, failure, gives } from './support.js';

describe('Timestamp', () => {
  gives([
    ["Timestamp('2031-07-04')", "Timestamp('2031-07-04T00:00:00.000000000 UTC')"],
    ["Timestamp('2031-07-04 18:05:09.25 -07:00')", "Timestamp('2031-07-05T01:05:09.250000000 UTC')"],
    ["Timestamp('2031-07-04T18:05:09 NZDT')", "Timestamp('2031-07-04T05:05:09.000000000 UTC')"],
    ["Timestamp('2031-02-30')", "Timestamp('2031-03-02T00:00:00.000000000 UTC')"],
    ["Timestamp('2031-12-31 23:59:60')", "Timestamp('2032-01-01T00:00:00.000000000 UTC')"],
    ["Timestamp('4 jul 31, 6:05 pm', '%e %b %y, %l:%M %p')", "Timestamp('2031-07-04T18:05:00.000000000 UTC')"],
    [
      "Timestamp('20310704180509', '%Y%m%d%H%M%S', 'Eastern Standard Time')",
      "Timestamp('2031-07-04T23:05:09.000000000 UTC')",
    ],
    [
      "Timestamp({string => '04/07/2031', format => ['%F', '%d/%m/%Y'], timezone => '+5.5'})",
      "Timestamp('2031-07-03T18:30:00.000000000 UTC')",
    ],
    ['Timestamp(-0.25)', "Timestamp('1969-12-31T23:59:59.750000000 UTC')"],
    ['Timestamp(9223372036854775807)', "Timestamp('292277026596-12-04T15:30:07.000000000 UTC')"],
    ['Timestamp(100) - Timestamp(40)', "Timespan('0-00:01:00.0')"],
    [
      '[0.5 + Timestamp(1), Timespan(2) + Timestamp(1)]',
      "[Timestamp('1970-01-01T00:00:01.500000000 UTC'), Timestamp('1970-01-01T00:00:03.000000000 UTC')]",
    ],
    ['[Timestamp(1.5) == 1, Timestamp(1.5) > 1.0, Timestamp(1) == Timespan(1)]', '[true, true, false]'],
    ['[Integer(Timestamp(-1.5)), Float(Timestamp(1.25))]', '[-2, 1.25]'],
    ["Timestamp(5) =~ Timestamp[1, '1970-01-02']", 'true'],
    ['Timestamp[1, 2] < Timestamp[1]', 'true'],
    ['type(Timestamp(0))', "Timestamp['1970-01-01T00:00:00.000000000 UTC']"],
  ]);
});

describe('strftime', () => {
  gives([
    ["Timestamp('2027-01-03T04:05:06.789').strftime('%G-W%V-%u %U %W %j %C%g')", "'2026-W53-7 01 00 003 2026'"],
    [
      "Timestamp('2027-01-03T04:05:06.789').strftime('%-d|%_m|%5H|%^a|%#p|%10B|%12N|%1L')",
      "'3| 1|00004|SUN|am|   January|789000000000|7'",
    ],
    [
      "Timestamp('2027-01-03T04:05:06').strftime('%c|%v|%r|%12D|%Ey|%Ed|%q|%%')",
      "'Sun Jan  3 04:05:06 2027| 3-JAN-2027|04:05:06 AM|    01/03/27|27|%Ed|%q|%'",
    ],
    [
      "Timestamp(0).strftime('%z %:z %::z %:::z %_8z [%Z] %R', '-03:30')",
      "'-0330 -03:30 -03:30:00 -03:30     -330 [] 20:30'",
    ],
    ["Timestamp('-0044-03-15').strftime('%Y %C %y %A')", "'-0044 -1 56 Thursday'"],
    ["Timespan(200000).strftime('%D %H %M %S')", "'2 07 33 20'"],
    ["Timespan(-200000).strftime('%_6H|%-M|%3S')", "'-    55|33|020'"],
    ["Timespan(1.25).strftime('%S.%N|%-N|%_5L|%2N')", "'01.250000000|25|25   |25'"],
  ]);
});

describe('Timespan', () => {
  gives([
    ["Timespan('2-03:04:05.6')", "Timespan('2-03:04:05.6')"],
    ["Timespan('-90')", "Timespan('-0-00:01:30.0')"],
    ["Timespan('2h15', ['%M:%S', '%Hh%M'])", "Timespan('0-02:15:00.0')"],
    ['Timespan(0, 25, 61, 0, 500)', "Timespan('1-02:01:00.5')"],
    ['Timespan({negative => true, minutes => 90})', "Timespan('-0-01:30:00.0')"],
    [
      '[Timespan(9) / 2, Timespan(9) / Timespan(2), Timespan(9) % 2, 2 * Timespan(9), 1 - Timespan(9), -Timespan(9)]',
      "[Timespan('0-00:00:04.5'), 4.5, 1, Timespan('0-00:00:18.0'), Timespan('-0-00:00:08.0'), Timespan('-0-00:00:09.0')]",
    ],
    ['Timespan[{minutes => 1}, 120]', "Timespan['0-00:01:00.0', '0-00:02:00.0']"],
    ['Timespan(3) =~ Timespan[default, 2]', 'false'],
  ]);
});

describe('bad input', () => {
  fails([
    ["Timestamp('2031-13-01')", 'evaluation', 'as a Timestamp'],
    ["Timestamp('12:30', '%H:%M')", 'evaluation', 'no year'],
    ["Timestamp('2031-07-04 Atlantis')", 'evaluation', 'unknown time zone'],
    ["Timestamp('2031 UTC', '%Y %z', 'CET')", 'evaluation', 'has a time zone'],
    ["Timestamp(0).strftime('%z', '+24:00')", 'evaluation', 'out of range'],
    ["Timestamp(0).strftime('100%')", 'evaluation', 'middle of a directive'],
    ["Timestamp(0).strftime('%99999999999d')", 'limit', 'memory'],
    ["Timespan(0).strftime('%99999999999H')", 'limit', 'memory'],
    ["Timespan(0).strftime('%Y')", 'evaluation', 'unknown directive'],
    ["Timespan('5', '%L')", 'evaluation', 'no larger unit'],
    ['Timespan(1e300)', 'evaluation', 'out of range'],
    ['Timespan(1) / Timespan(0)', 'evaluation', 'division by zero'],
    ['Timestamp(1) + Timestamp(1)', 'type-mismatch', "cannot apply '+'"],
    ['Timestamp(1) < Timespan(1)', 'type-mismatch', 'cannot compare'],
    ['Timespan[2, 1]', 'evaluation', 'above its maximum'],
  ]);
});

describe('the host', () => {
  gives(
    [
      ['Timestamp()', "Timestamp('2001-09-09T01:46:40.250000000 UTC')"],
      ["[time(), stdlib::time('CET'), strftime('%R', 'CET')]", "[1000000000, 1000000000, '02:46']"],
    ],
    { host: { now: () => 1_000_000_000_250 } },
  );

  test('a Date goes in and comes back', () => {
    expect(createEngine().evaluate('$at + 1.5', { at: new Date(-2000) })).toEqual(new Date(-500));
  });

  test('an invalid Date is refused', () => {
    expect(failure('$at', { variables: { at: new Date(NaN) } }).message).toContain('$at is an invalid Date');
  });
});

test('any moment reads back from its text, and agrees with Date', () => {
  const engine = createEngine();
  const moments = fc.date({ min: new Date('0000-01-01'), max: new Date('9999-12-31'), noInvalidDate: true });
  const property = fc.property(moments, (at) => {
    expect(engine.evaluate("[Timestamp(String($at)), $at.strftime('%FT%T.%LZ')]", { at })).toEqual([
      at,
      at.toISOString(),
    ]);
  });
  fc.assert(property, { seed: 1 });
});

test('YAML holds a time as a Ruby object', () => {
  expect(writeYaml([new Timespan(5n)])).toBe('---\n- !ruby/object:Puppet::Pops::Time::Timespan\n  nsecs: 5\n');
});
