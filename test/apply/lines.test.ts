import { execFileSync } from 'node:child_process';
import { lstatSync, symlinkSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { machine } from './support.js';

describe('file_line', () => {
  test.each([
    ['line => c', 'a\nb', 'a\nb\nc\n'],
    ['line => c', 'a\r\n', 'a\r\nc\r\n'],
    ['line => a', '\ufeffa\n', '\ufeffa\n'],
    ["line => 'x=\\1$&', match => '^x='", 'x=1\ny=2', 'x=\\1$&\ny=2'],
    ["line => 'x=3', match => '^x', multiple => true", 'x=1\nx=2\n', 'x=3\nx=3\n'],
    ["line => 'x=3', match => '^x', replace => false", 'x=1\n', 'x=1\n'],
    ["line => 'x=3', match => '^x', append_on_no_match => false", 'y\n', 'y\n'],
    [
      "line => 'x=3', match => '^x', multiple => true, replace_all_matches_not_matching_line => true",
      'x=3\nx=1\n',
      'x=3\nx=3\n',
    ],
    ["line => n, after => '^a'", 'a\nb\n', 'a\nn\nb\n'],
    ["line => n, after => '^a', multiple => true", 'a\na\n', 'a\nn\na\nn\n'],
    ["line => n, after => '^z'", 'a\n', 'a\nn\n'],
    ["line => n, match => '^n', after => '^a'", 'a\na\n', 'a\nn\na\n'],
    ['line => "c\\r"', 'a\r\n', 'a\r\nc\r\n'],
    ["ensure => absent, line => a, match => '^x', match_for_absence => true", 'a\nx\n', 'a\n'],
    ['ensure => absent, line => a', 'a\nb\na\n', 'b\n'],
    ["ensure => absent, line => a, match => '^b'", 'b\n', 'b\n'],
    ["ensure => absent, match => '^x', match_for_absence => true, multiple => true", 'x1\ny\nx2\n', 'y\n'],
  ])('%s on %j', async (attributes, before, after) => {
    const { converge, read } = machine({ f: before });
    await converge(`file_line { l: path => "\${dir}/f", ${attributes} }`);
    expect(read('f')).toBe(after);
  });

  test.each([
    ['iso-8859-1', 'é', 'e40a', 'e40ae90a'],
    ['windows-1251', 'я', '980a', '980aff0a'],
    ['UTF-16LE', 'é', 'fffe61000a00', 'fffe61000a00e9000a00'],
  ])('writes %s', async (encoding, line, before, after) => {
    const { converge, read } = machine({ f: Buffer.from(before, 'hex') });
    await converge(`file_line { l: path => "\${dir}/f", line => '${line}', encoding => '${encoding}' }`);
    expect(read('f', 'hex')).toBe(after);
  });

  test.each([
    [{ f: 'x1\nx2\n' }, '2 lines match /^x/'],
    [{ f: Buffer.from('e40a', 'hex') }, 'not valid utf-8'],
    [{}, '/f does not exist'],
  ])('fails on %j', async (files, words) => {
    const events = await machine(files).events('file_line { l: path => "${dir}/f", line => x, match => \'^x\' }');
    expect(events).toEqual([expect.stringContaining(words)]);
  });

  test('edits the file behind a link', async () => {
    const { converge, read, path } = machine({ real: '' });
    symlinkSync('real', path('f'));
    await converge('file_line { l: path => "${dir}/f", line => x }');
    expect([read('real'), lstatSync(path('f')).isSymbolicLink()]).toEqual(['x\n', true]);
  });
});

describe('parsed files', () => {
  test('host leaves all other lines as they were', async () => {
    const others = '# caf\xe9\n\n127.0.0.1   localhost  # loop\n';
    const { converge, read } = machine({
      hosts: Buffer.from(`${others}192.0.2.1 db  sql # main\n192.0.2.9 old\n::9 old`, 'latin1'),
    });
    await converge(`Host { target => "\${dir}/hosts" }
      host { db: ip => '192.0.2.2'; old: ensure => absent; web: ip => '2001:db8::1', host_aliases => [www, shop]; localhost: ip => '127.0.0.1' }`);
    expect(read('hosts', 'latin1')).toBe(`${others}192.0.2.2\tdb\tsql\t# main\n2001:db8::1\tweb\twww shop\n`);
  });

  test('sshkey tells the keys of one host apart by type', async () => {
    const { converge, read } = machine({ known: '@revoked db ssh-rsa BAD\ndb ssh-rsa OLD note\n' });
    await converge(`Sshkey { target => "\${dir}/known" }
      sshkey { db: type => rsa, key => 'NEW'; 'db@ssh-ed25519': key => 'ED', host_aliases => '192.0.2.1' }`);
    expect(read('known')).toBe('@revoked db ssh-rsa BAD\ndb ssh-rsa NEW note\ndb,192.0.2.1 ssh-ed25519 ED\n');
  });

  test('an edit from elsewhere between two records is kept', async () => {
    const { run, read } = machine({ hosts: '::1 a\n::2 b\n::3 c' });
    await run(`Host { target => "\${dir}/hosts" }
      host { a: ensure => absent; d: ip => '::4'; b: ip => '::5' }
      exec { "/bin/echo ::6 e >> \${dir}/hosts": }
      host { e: ip => '::6'; f: ip => '::7' }`);
    expect(read('hosts')).toBe('::5\tb\n::3 c\n::4\td\n::6 e\n::7\tf\n');
  });

  test('a link to a file that is not there yet stays a link', async () => {
    const { converge, read, path } = machine();
    symlinkSync('real', path('hosts'));
    await converge('host { a: ip => "::1", target => "${dir}/hosts" }');
    expect([read('real'), lstatSync(path('hosts')).isSymbolicLink()]).toEqual(['::1\ta\n', true]);
  });

  test.each(['host { a: ip => "::1", target => "${dir}/pipe" }', 'file_line { a: line => x, path => "${dir}/pipe" }'])(
    'a special file is neither read nor replaced by %s',
    async (code) => {
      const { events, path } = machine();
      execFileSync('mkfifo', [path('pipe')]);
      expect(await events(code)).toEqual([expect.stringContaining('/pipe is not a regular file')]);
    },
  );

  test('a value cannot add a line of its own', async () => {
    const code = 'host { a: ip => "::1", comment => "x\\n::2 bank", target => "${dir}/hosts" }';
    await expect(machine().run(code)).rejects.toThrow("attribute 'comment'");
  });
});
