import { describe } from 'vitest';
import { fails, gives } from './support.js';

describe('SemVer', () => {
  gives([
    ["SemVer(4, 0, 1, 'beta.2', 'x86')", "SemVer('4.0.1-beta.2+x86')"],
    ["SemVer({major => 4, minor => 0, patch => 1, build => 'b7'})", "SemVer('4.0.1+b7')"],
    [
      "['2.0.0', '2.0.0-b', '2.0.0-10', '2.0.0-9', '2.0.0-b.1', '1.10.0', '1.9.0'].map |$v| { SemVer($v) }.sort.join(' ')",
      "'1.9.0 1.10.0 2.0.0-9 2.0.0-10 2.0.0-b 2.0.0-b.1 2.0.0'",
    ],
    ["[SemVer('4.0.1+a') == SemVer('4.0.1+b'), SemVer('4.0.1+a') <= SemVer('4.0.1+b')]", '[false, true]'],
    ["'4.0.1' ? { SemVer('4.0.1') => yes, default => no }", "'yes'"],
    ["['4.0.1' =~ Init[SemVer], '4.0' =~ Init[SemVer]]", '[true, false]'],
    ["SemVer['4.x', '6.x'] > SemVer['~6.1']", 'true'],
    ["SemVer['4.x', '5.x'] == SemVer['>=4.0.0 <6.0.0']", 'true'],
    ["type(SemVer('4.0.1'))", "SemVer['4.0.1 - 4.0.1']"],
  ]);
});

describe('SemVerRange', () => {
  gives([
    ["String(SemVerRange('~4.2.1'), '%p')", "'>=4.2.1 <4.3.0'"],
    ["String(SemVerRange('^0.4.2 || ^4.2'), '%p')", "'>=0.4.2 <0.5.0 || >=4.2.0 <5.0.0'"],
    ["String(SemVerRange('> 4.2 <=5'), '%p')", "'>=4.3.0 <6.0.0'"],
    ["String(SemVerRange('4.1 - 4.3.2'), '%p')", "'>=4.1.0 <=4.3.2'"],
    ["String(SemVerRange('4.x || 5.x'), '%p')", "'>=4.0.0 <6.0.0'"],
    ["String(SemVerRange('>5.0.0 <4.0.0'), '%p')", "'<0.0.0'"],
    [
      "['4.2.0-rc.2', '4.3.0-rc.2', '4.3.0', 'four'].map |$v| { $v =~ SemVerRange('>=4.2.0-rc.1') }",
      '[true, false, true, false]',
    ],
    ["'4.3.0-rc.2' in SemVerRange('*')", 'true'],
    ["SemVer('5.0.0') in [SemVerRange('4.x'), SemVerRange('5.x')]", 'true'],
    ["SemVer('5.0.0') in SemVerRange(SemVer('4.0.0'), SemVer('5.0.0'), true)", 'false'],
  ]);
});

describe('bad input', () => {
  fails([
    ["SemVer('4.0')", 'type-mismatch', 'SemVer'],
    ["SemVer('4.0.1-01')", 'type-mismatch', 'not a semantic version'],
    ["SemVerRange('>=4<5')", 'evaluation', 'not a range'],
    ["SemVer('4.0.1') < '5.0.0'", 'type-mismatch', 'cannot compare'],
  ]);
});
