import { describe } from 'vitest';
import { fails, gives } from './support.js';

describe('editing strings', () => {
  gives([
    ["upcase({'straße' => ['x', 2]})", "{'STRASSE' => ['X', 2]}"],
    ["downcase('ΟΔΟΣ')", "'οδοσ'"],
    ["capitalize(['ǆEM', 'ßO', ''])", "['ǅem', 'Sso', '']"],
    ["camelcase('_two__WORDS')", "'TwoWords'"],
    ['strip("\\t x\\u{a0}\\u{0}\\n").length', '2'],
    ['chomp(["a\\n\\n", "b\\r", "c"])', `["a\\n", 'b', 'c']`],
    ['chop(["a😀", "b\\r\\n", ""])', "['a', 'b', '']"],
    ["[1, [], [undef, 2.0], {'k' => 'v'}].join('|')", `'1|||2.0|{"k"=>"v"}'`],
    [`shellquote('', 'a$b', "it's!")`, `'"" \\'a$b\\' "it\\'s\\!"'`],
  ]);
  fails([
    ['upcase([true])', 'type-mismatch', 'only strings and numbers'],
    ["strip(['a', 1])", 'type-mismatch'],
    ['shellquote(7)', 'type-mismatch', 'takes strings'],
  ]);
});

describe('patterns', () => {
  gives([
    ["':x::y::'.split(':')", "['', 'x', '', 'y']"],
    ["'x=1'.split(/(=)/)", "['x', '=', '1']"],
    ["' x y'.split(' ')", "['', 'x', 'y']"],
    ["'x😀'.split('')", "['x', '😀']"],
    ["'x.y'.split('.')", '[]'],
    ["Sensitive('x:y').split(':').unwrap", "['x', 'y']"],
    ["'Xx'.regsubst('x', '-', 'GI')", "'--'"],
    ["['on', 'no'].regsubst(/[no]/, {'n' => 'N'}, 'G')", "['N', 'N']"],
    ["'k=v'.regsubst('(.)=(.)', '\\2$1\\1')", "'v$1k'"],
    ["Sensitive('key').regsubst('k', 'h').unwrap", "'hey'"],
    ["'y'.match(/(x)?(y)/)", "['y', undef, 'y']"],
    ["['x1', 'y'].match([/z/, '\\d'])", "[['1'], undef]"],
  ]);
  fails([
    ["'x'.regsubst(/x/, 'y', 'I')", 'type-mismatch'],
    ["'x'.match(5)", 'type-mismatch', 'needs a pattern'],
  ]);
});

describe('versioncmp', () => {
  gives([
    ["versioncmp('3.12', '3.9')", '1'],
    ["versioncmp('3.012', '3.9')", '-1'],
    ["versioncmp('3-1', '3.1')", '-1'],
    ["versioncmp('3.1b', '3.1B')", '0'],
    ["versioncmp('3.1', '3.1.0')", '-1'],
    ["versioncmp('3.1-x', '3.1.0-x', true)", '0'],
    ["versioncmp('99999999999999999998', '99999999999999999999')", '-1'],
  ]);
});
