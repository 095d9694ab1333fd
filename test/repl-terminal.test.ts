import { existsSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { beforeEach, describe, expect, test } from 'vitest';
import { folderWith } from './command.js';
import { atPrompt, hasTerminal, onTerminal } from './pseudo-terminal.js';

const [CTRL_C, CTRL_D, CTRL_R, UP, LEFT, RIGHT] = ['\x03', '\x04', '\x12', '\x1b[A', '\x1b[D', '\x1b[C'];
/** The command has ended, and has left the terminal in its usual mode. */
const ended = (status) => new RegExp(`status ${status}  ?icanon\\.`);

beforeEach(({ skip }) => skip(!hasTerminal, 'neither script nor python3 is here to open a pseudo-terminal'));

describe('typing', () => {
  test('poppet alone opens the REPL, and Ctrl-D leaves it', async () => {
    const terminal = await atPrompt([]);
    expect(await terminal.enter('$name = 20')).toBe('20');
    expect(await terminal.enter('$name + $_ + 2')).toBe('42');
    await terminal.send(CTRL_D, ended(0));
  });

  test('unfinished input goes on over lines', async () => {
    const terminal = await atPrompt();
    for (const line of ['[1 +', '2, @(END)]', '  :quit', '']) expect(await terminal.enter(line)).toBe('');
    expect(await terminal.enter('END')).toBe('[3, "  :quit\\n\\n"]');
  });

  test('the cursor keys edit the line', async () => {
    const terminal = await atPrompt();
    expect(await terminal.enter(`13${LEFT}2`)).toBe('123');
  });

  test('Tab completes variables, keys, methods, types, commands and paths', async () => {
    const terminal = await atPrompt(['repl'], { folder: folderWith({ 'lib/seven.pp': '7' }) });
    await terminal.enter("$zone_data = {'network' => {'address' => 'here'}}");
    await terminal.send('$zone_\t', /\$zone_data/);
    await terminal.send('[\t', /'network'\]/);
    await terminal.send("['a\t", /ddress'\]/);
    await terminal.send('.upc\t', /ase/);
    expect(await terminal.enter('')).toBe("'HERE'");
    expect(await terminal.enter('1 =~ Integ\t')).toBe('true');
    await terminal.send(':lo\t', /ad /);
    await terminal.send('li\t', /b\//);
    expect(await terminal.enter('\t')).toBe('7');
  });

  test('a dim hint shows the only completion, and Right takes it', async () => {
    const terminal = await atPrompt(['repl'], { env: { NO_COLOR: '' } });
    await terminal.send("'a'.upc", /ase$/);
    expect(terminal.raw).toContain('\x1b[2mase\x1b[0m');
    expect(await terminal.enter(RIGHT)).toBe("'A'");
  });
});

describe('pasting', () => {
  const script =
    'if false {\r\t1\r}\relse {\r\t$a = twice(2)\r}\rfunction twice($n) {\r\t$n * 2\r}\r[$a]\r\t.map |$n| { $n + 1 }';

  test.each([
    ['plain', (text) => text],
    ['bracketed', (text) => `\x1b[200~${text}\x1b[201~`],
  ])('a %s paste of a script is one entry', async (_, wrap) => {
    const terminal = await atPrompt();
    expect(await terminal.send(wrap(`${script}\r`), /poppet> $/)).toMatch(/\}\n\[5\]\npoppet> $/);
    expect(await terminal.enter(':reset')).toBe('Took back 1 entry.');
    await terminal.send(wrap(script), /\$n \+ 1 \}$/);
    expect(await terminal.enter('.max')).toBe('5');
    await terminal.send(wrap("'up\tx'"), /x'$/);
    expect(await terminal.enter('')).toBe('"up\\tx"');
  });

  test('a paste that is no script is run entry by entry', async () => {
    const terminal = await atPrompt();
    expect(await terminal.send('$a = 1\r$a = 2\r$a * 5\r:vars\r', /poppet> $/)).toMatch(/\n1\n2\n10\n\$a = 2\n/);
  });

  test('a paste that is larger than the terminal passes on at once stays whole', async () => {
    const terminal = await atPrompt();
    const lines = Array.from({ length: 600 }, (_, index) => `$v${index} = later(${index})\r`).join('');
    const paste = `\x1b[200~${lines}function later($n) { $n }\r$v599\r\x1b[201~`;
    expect(await terminal.send(paste, /poppet> $/)).toMatch(/\n599\npoppet> $/);
  });
});

describe('Ctrl-C', () => {
  test('drops the entry being typed', async () => {
    const terminal = await atPrompt();
    await terminal.enter('$a = [1,');
    await terminal.send(`2${CTRL_C}`, /poppet> $/);
    expect(await terminal.enter(':vars')).toBe('There are no variables.');
    await terminal.send(CTRL_C, /To leave/);
  });

  test('stops a running entry, again and again, and keeps the state', async () => {
    const terminal = await atPrompt(['repl', '--limit', 'time=none', '--limit', 'steps=none']);
    await terminal.enter("$kept = 'yes'");
    for (let round = 0; round < 3; round++) {
      const loop = 'Integer[0, 1000000000000].each |$n| { if $n % 1000 == 0 { notice($n) } }';
      await terminal.send(`$kept = 'no'; ${loop}\r`, /Notice: 1000\n/);
      await terminal.send(CTRL_C, /error\[aborted\][^]*poppet> $/);
      expect(await terminal.enter('notice($kept); $kept')).toBe("Notice: yes\n'yes'");
    }
    await terminal.send(':quit\r', ended(0));
  });
});

describe('history', () => {
  test('lasts between starts, in a private file, with entries of several lines whole', async () => {
    const folder = folderWith();
    const options = { folder, env: { POPPET_HISTORY: undefined, XDG_STATE_HOME: join(folder, 'state') } };
    const first = await atPrompt(['repl'], options);
    for (const line of ["'needle'.size", '[1, # one', '2]']) await first.enter(line);
    await first.send(CTRL_D, ended(0));
    expect(statSync(join(folder, 'state/poppet/history')).mode & 0o777).toBe(0o600);

    const second = await atPrompt(['repl'], options);
    expect(await second.enter(UP)).toBe('[1, 2]');
    await second.send(`${CTRL_R}eedl`, /\(search 'eedl'\) 'needle'/);
    expect(await second.enter('')).toBe('6');
  });

  test('goes in the home folder by default, and nowhere when POPPET_HISTORY is empty', async () => {
    const usual = await atPrompt(['repl'], { env: { POPPET_HISTORY: undefined } });
    await usual.enter('1');
    expect(readFileSync(join(usual.folder, '.local/state/poppet/history'), 'utf8')).toBe('1\n');
    const none = await atPrompt(['repl'], { env: { POPPET_HISTORY: '' } });
    await none.enter('1');
    expect(existsSync(join(none.folder, '.local'))).toBe(false);
  });

  test('that cannot be written is reported once', async () => {
    const folder = folderWith({ 'taken/file': '' });
    const terminal = await atPrompt(['repl'], { folder, env: { POPPET_HISTORY: join(folder, 'taken') } });
    expect(await terminal.enter('1')).toMatch(/^History will not be kept: .*\n1$/);
    expect(await terminal.enter('2')).toBe('2');
  });
});

describe('output', () => {
  test('is coloured and fits the width', async () => {
    const terminal = await atPrompt(['repl'], { columns: 30, env: { NO_COLOR: '' } });
    expect(await terminal.enter('{a => range(1, 12)}')).toBe(
      "{\n  'a' => [\n    1, 2, 3, 4, 5, 6, 7, 8, 9,\n    10, 11, 12,\n  ],\n}",
    );
    expect(terminal.raw).toContain("\x1b[32m'a'\x1b[0m");
  });

  test('holds no control character from a value', async () => {
    const terminal = await atPrompt();
    await terminal.enter('$s = "\\u{1B}]0;x\\u{7}\\u{9B}"');
    for (const code of ['notice($s)', 'fail($s)', 'Regexp("\\u{1B}\\u{7}")', 'Enum[$s]', '$h = {$s => 1}', ':vars']) {
      expect(await terminal.enter(code)).toContain('\\u{7}');
    }
    await terminal.enter('$h[\t\t1]');
    expect(terminal.raw).not.toMatch(/\x1b\]|\x07|\x9b/);
  });

  test('of eval is laid out for a terminal too', async () => {
    const terminal = onTerminal(['eval', 'range(1, 500)'], { columns: 40 });
    expect(await terminal.until(ended(0))).toMatch(/^\[\n {2}1, 2, [^]*… 400 more,\n\]\n/);
  });
});

describe('pry', () => {
  const folder = () =>
    folderWith({
      'site.pp': [
        'type Small = Integer[0, 9]',
        'function twice($n) { $n * 2 }',
        "$top = 'top'",
        '[3, 4].map |$n| { pry(); $n }',
      ].join('\n'),
    });

  test("opens the REPL in the caller's scope, and the script goes on unchanged", async () => {
    const terminal = onTerminal(['run', 'site.pp', '--var', 'given=g'], { folder: folder() });
    expect(await terminal.until(/pry> $/)).toContain('Stopped at site.pp:4:19');
    expect(await terminal.enter('[twice($n), $n =~ Small, $top, $given]')).toBe("[6, true, 'top', 'g']");
    await terminal.enter('$n = 100');
    await terminal.send(CTRL_D, /Stopped[^]*pry> $/);
    expect(await terminal.enter(':vars')).toBe("$n = 4\n$top = 'top'\n$given = 'g'");
    expect(await terminal.send(':quit\r', ended(0))).toContain('[3, 4]');
  });

  test(':abort ends the script', async () => {
    const terminal = await atPrompt(['run', 'site.pp'], { folder: folder() });
    expect(await terminal.send(':abort\r', ended(1))).toContain('error[aborted]');
  });

  test('works inside an entry of the REPL', async () => {
    const terminal = await atPrompt();
    await terminal.send('[5].map |$n| { pry(); $n + 1 }\r', /pry> $/);
    expect(await terminal.enter('$n')).toBe('5');
    await terminal.send(CTRL_D, /\[6\]\npoppet> $/);
    expect(await terminal.enter('$_')).toBe('[6]');
  });

  test('is skipped in the sandbox', async () => {
    const terminal = onTerminal(['run', 'site.pp', '--sandbox'], { folder: folder() });
    expect(await terminal.until(ended(0))).toMatch(/^Warning: pry\(\) was skipped.*\n\[3, 4\]\n/);
  });
});
