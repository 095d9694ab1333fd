import { describe } from 'vitest';
import { fails, gives } from './support.js';

describe('booleans and numbers', () => {
  gives([
    ["['0.9', '1e1', 'No', undef, {}].map |$value| { any2bool($value) }", '[false, true, false, false, true]'],
    ["['absent', true].map |$state| { stdlib::ensure($state, 'package') }", "['absent', 'installed']"],
    ["convert_base('18446744073709551615', 16)", "'ffffffffffffffff'"],
    ["[to_bytes('.5M'), to_bytes('12 B')]", '[524288, 12]'],
  ]);
  fails([
    ["str2bool('perhaps')", 'evaluation', 'neither true nor false'],
    ['convert_base(9, 40)', 'evaluation', 'from 2 to 36'],
    ["to_bytes('3 X')", 'evaluation', 'prefix'],
  ]);
});

describe('strings and paths', () => {
  gives([
    ["squeeze(['xx--yy', '😀😀'], '^x')", "['xx-y', '😀']"],
    ["swapcase(['Ét', 3])", "['éT', 3]"],
    ['unix2dos("x\\r\\ny\\n")', '"x\\r\\ny\\r\\n"'],
    [`shell_split("x' y'z '' \\"q\\\\\\"\\"")`, `['x yz', '', 'q"']`],
    [`['', "x\\ny", '$é;'].with |$words| { shell_split(shell_join($words)) == $words }`, 'true'],
    ["uriescape('😀 50%')", "'%F0%9F%98%80%2050%25'"],
    ["[basename('/x/y.tar.gz/', '.*'), basename('/'), dirname('x'), dirname('/x//')]", "['y.tar', '/', '.', '/']"],
    ["stdlib::extname('x.d/..y')", "''"],
  ]);
  fails([
    [`shell_split('x "y')`, 'evaluation', 'never closed'],
    ["squeeze('x', 'z-a')", 'evaluation', 'backwards'],
  ]);
});

describe('addresses', () => {
  gives([
    ["enclose_ipv6(['1:0:0:2:0:0:0:3', '::ffff:a00:1'])", "['[1:0:0:2::3]', '[::ffff:10.0.0.1]']"],
    ["['10.0.0.0/7', '10.9.0.0/16', '::1'].map |$a| { stdlib::ip_in_range($a, '10.0.0.0/8') }", '[false, true, false]'],
  ]);
  fails([["enclose_ipv6('10.0.0')", 'evaluation', 'not an IP address']]);
});

describe('facts', () => {
  const networking = { interfaces: { en1: { ip: '10.1.1.5', network: '10.1.1.0' } } };
  gives(
    [
      [`[fact('"x.y".-1'), fact('"x.y".z')]`, '[8, undef]'],
      ["[os_version_gte('Rocky', '9'), os_version_gte('Rocky', '11')]", '[true, false]'],
      ["[has_interface_with('en1'), has_ip_address('10.1.1.5'), has_ip_network('10.1.2.0')]", '[true, true, false]'],
    ],
    { facts: { 'x.y': [7, 8], os: { name: 'Rocky', release: { major: '10' } }, networking } },
  );
  gives([["[has_interface_with('mtu', '1280'), has_interface_with('en3')]", '[true, false]']], {
    facts: { interfaces: 'en1,en2', mtu_en2: '1280' },
  });
});
