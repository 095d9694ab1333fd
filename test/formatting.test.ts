import { describe, expect, test } from 'vitest';
import { createEngine } from '../src/index.js';
import { fails, gives } from './support.js';

/** A test for each `[code, the string that it gives]`. */
function prints(cases) {
  test.each(cases)('%s', (code, text) => expect(createEngine().evaluate(code)).toBe(text));
}

describe('sprintf', () => {
  prints([
    ["sprintf('%06d|%-6d|%+.4d|%.0d', -73, 73, 73, 0)", '-00073|73    |+0073|'],
    ["sprintf('%#x %#o %#B %#x', 171, 9, 6, 0)", '0xab 011 0B110 0'],
    ["sprintf('%x %08b %#X % x', -171, -6, -1, -171)", '..f55 ..111010 0X..F -ab'],
    ["sprintf('%d %d %d', '0x1_0', -2.9, 1e20)", '16 -2 100000000000000000000'],
    ["sprintf('%.0f %.0f %.2f %.2f', 3.5, 4.5, 5.015, 5.025)", '4 4 5.02 5.02'],
    ["sprintf('%.25f', 0.3)", '0.2999999999999999888977698'],
    ["sprintf('%.1f', 9223372036854775807)", '9223372036854775807.0'],
    ["sprintf('%.2e %G %g %#.3g %g', 999.9, 0.00001, 123456789, 2, 0.0001)", '1.00e+03 1E-05 1.23457e+08 2.00 0.0001'],
    ["sprintf('%a %.1a %A', 0.75, 1.999, 5e-324)", '0x1.8p-1 0x1.0p+1 0X1P-1074'],
    ["sprintf('%05f', '-1e999')", ' -Inf'],
    ["sprintf('%3s|%-3c|%.1s|%p', '😀', 233, '😀x', ['a', undef])", '  😀|é  |😀|["a", nil]'],
    ["sprintf('%*d|%.*f', -3, 7, 1, 0.26)", '7  |0.3'],
    ["sprintf('%2$s-%1$s', 'x', 'y')", 'y-x'],
    ["sprintf('%<n>03d%%%-4{s}|', {'n' => 7, 's' => 'ab'})", '007%ab  |'],
    ["sprintf('%s', Sensitive('x'))", 'Sensitive [value redacted]'],
  ]);
  fails([
    ["sprintf('%s %s', 1)", 'evaluation', 'at least 2 values, got 1'],
    ["sprintf('50%')", 'evaluation', 'ends in the middle'],
    ["sprintf('%y', 1)", 'evaluation', "no conversion '%y'"],
    ["sprintf('%1$s %s', 1)", 'evaluation', 'both by number and by order'],
    ["sprintf('%{port}', {})", 'evaluation', "'port'"],
    ["sprintf('%d', 'ten')", 'type-mismatch', "String 'ten'"],
    ["sprintf('%c', -1)", 'type-mismatch', 'code point'],
    ["sprintf('%2000000000d', 1)", 'limit'],
    ["sprintf('%.2000000000f', 0.1)", 'limit'],
    ["sprintf('%*s', 2000000000, 'x')", 'limit'],
  ]);
});

describe('String', () => {
  prints([
    ['String(2.5)', '2.500000'],
    ["String([2.5, 'a', undef, {/x/ => default}])", "[2.5, 'a', undef, {/x/ => default}]"],
    ["String(171, '%#010x')", '0x000000ab'],
    ["String(2.9, '%d')", '2'],
    ["String('web::main', '%#C')", "'Web::Main'"],
    ["String(false, '%#-3Y')", 'N  '],
    ["String(undef, '%#n')", 'null'],
    ["String(Binary('Qf8='), '%#s')", String.raw`"A\xFF"`],
    ["String(Timespan(90.5), '%.1f')", '90.5'],
    ["String([SemVer('1.2.3'), SemVerRange('2.x'), URI('a:b')])", "[1.2.3, >=2.0.0 <3.0.0, URI('a:b')]"],
    ["String(12, {Numeric => '%o', Integer[10, 20] => '%x'})", 'c'],
    [
      "String([10, 'a'], {Array => {format => '%<a', separator => ';', string_formats => {Integer => '%x'}}})",
      "<a;'a'>",
    ],
    ["String({'a' => 1}, {Hash => {format => '% h', separator2 => '='}})", "'a'=1"],
    ["String([7, [8], 9], '%#a')", '[7,\n  [8],\n  9]'],
    ["String([10, 20], '%#3a')", '[ 10,\n  20]'],
    ["String({'a' => {'b' => 1}}, '%#h')", "{\n  'a' => {\n    'b' => 1\n  }\n}"],
    ["String(Deferred('f', [1]), '%#p')", "Deferred({\n  'name' => 'f',\n  'arguments' => [1]\n})"],
  ]);
  fails([
    ["String('a', '%x')", 'evaluation', 'String has no format %x'],
    ["String(1, 'n=%d')", 'evaluation', 'is not valid'],
    ["String(1, '%++d')", 'evaluation', 'repeats a flag'],
    ["String(1, '%(d')", 'evaluation', 'for arrays and hashes'],
    ["String('a', '%2000000000s')", 'limit'],
  ]);
});

describe('scanf', () => {
  gives([
    ["scanf('-12 0x2a 052 2a', '%d %i %i %x')", '[-12, 42, 42, 42]'],
    ["scanf('20240229', '%4d%2d%2d')", '[2024, 2, 29]'],
    ["scanf('load=.5e1 up', 'load=%f %s')", "[5.0, 'up']"],
    ["scanf('ab12 😀', '%[[:alpha:]]%*d %c')", "['ab', '😀']"],
    ["scanf('7% x 8', '%d%% %d %d')", '[7]'],
    ["scanf('3 4', '%d %d') |$sides| { $sides[0] * $sides[1] }", '12'],
  ]);
  fails([["scanf('99999999999999999999', '%d')", 'evaluation', 'does not fit']]);
});
