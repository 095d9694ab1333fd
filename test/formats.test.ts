import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import type { PoppetError } from '../src/diagnostics/error.js';
import { Source } from '../src/diagnostics/source.js';
import { readData } from '../src/formats/data.js';
import { decodeText } from '../src/formats/decode.js';
import { readJson, writeJson } from '../src/formats/json.js';
import { readYaml, writeYaml } from '../src/formats/yaml.js';
import { DEFAULT_LIMITS, guarded } from '../src/values/budget.js';
import { Hash } from '../src/values/hash.js';
import { toInteger } from '../src/values/numbers.js';
import { inspect } from '../src/values/print.js';
import { Regexp } from '../src/values/regexp.js';
import { Sensitive } from '../src/values/sensitive.js';
import { DEFAULT, Float, type Value } from '../src/values/value.js';

const json = (text: string) => readJson(new Source(text, 'data.json'));
const yaml = (text: string) => readYaml(new Source(text, 'data.yaml'));

/** `code line:column message (hint)` */
function failure(task: () => unknown, limits = {}) {
  try {
    guarded({ ...DEFAULT_LIMITS, time: Infinity, ...limits }, task);
  } catch (thrown) {
    const { code, range, message, hint } = thrown as PoppetError;
    return `${code} ${range ? `${range.start.line}:${range.start.column} ` : ''}${message} (${hint})`;
  }
  return 'no error';
}

describe('reading JSON', () => {
  it.each([
    ['[3, 3.0, 3e0, -0, 18014398509481985]', '[3, 3.0, 3.0, 0, 18014398509481985]'],
    ['{"9": 1, "3": 2, "__proto__": 3, "9": 4}', "{'9' => 4, '3' => 2, '__proto__' => 3}"],
    ['// ports\n[80, /* and */ 443]', '[80, 443]'],
    ['"\\u00fc\\ud83c\\udf89\\q"', "'ü🎉q'"],
  ])('%j', (text, expected) => expect(inspect(json(text))).toBe(expected));

  it.each([
    [' ', /^input 1:1 .*empty/],
    ['{\n  "a": 1,\n}', /^input 2:9 .*no comma/],
    ['{“a”: 1}', /^input 1:2 .*curly quotes/],
    ['["a”]', /^input 1:2 .*curly quotes/],
    ['{"a": [1, 2', /^input 1:7 this '\[' is never closed/],
    ['[007]', /^input 1:2 .*found '007'/],
    ['[True]', /^input 1:2 .*true, false and null/],
    ['"a\tb"', /^input 1:3 .*U\+0009/],
    ['"\\ud83c"', /^input 1:1 .*surrogate/],
    ['1 2', /^input 1:3 expected the end/],
  ])('refuses %j', (text, expected) => expect(failure(() => json(text))).toMatch(expected));
});

describe('writing JSON', () => {
  const sample = json('{"a":[1.0,{}],"b":[]}');
  it.each([
    [{}, '{"a":[1.0,{}],"b":[]}'],
    [{ pretty: true }, '{\n  "a": [\n    1.0,\n    {\n    }\n  ],\n  "b": [\n\n  ]\n}'],
    [{ spaceBefore: ' ', space: '\t' }, '{"a" :\t[1.0,{}],"b" :\t[]}'],
  ])('with %j', (options, expected) => expect(writeJson(sample, options)).toBe(expected));

  it('writes other keys and values as text', () => {
    expect(writeJson(yaml('{7: a, ~: b, [x, ~]: c}'))).toBe('{"7":"a","":"b","[\\"x\\", nil]":"c"}');
    expect(writeJson([new Sensitive('key'), DEFAULT])).toBe('["Sensitive [value redacted]","default"]');
    const patterns = ['x?', '(?i:x)', '(?i:x)(y)'].map((source) => Regexp.from(source));
    expect(writeJson(patterns)).toBe('["(?-mix:x?)","(?i-mx:x)","(?-mix:(?i:x)(y))"]');
  });

  it('keeps surrogate pairs whole in a long string', () => {
    const text = `a${'🎉'.repeat(70_000)}`;
    expect(writeJson(text) === `"${text}"`).toBe(true);
  });

  it('refuses NaN and too much nesting, as told', () => {
    expect(failure(() => writeJson(new Float(NaN)))).toMatch(/^evaluation .*NaN/);
    expect(writeJson(new Float(NaN), { allowNan: true })).toBe('NaN');
    expect(failure(() => writeJson(sample, { maxNesting: 2 }))).toMatch(/max_nesting/);
  });
});

describe('reading YAML', () => {
  it.each([
    ['[On, nO, y, ~, "no"]', "[true, false, 'y', undef, 'no']"],
    ['[0755, 0xff, 0b11, 2_500, 098, 2e5, 2.0e+2, 3.]', "[493, 255, 3, 2500, '098', '2e5', 200.0, 3.0]"],
    ['- 2:15\n- 1:01:01\n- 443:443\n- :name', "[8100, 3661, '443:443', 'name']"],
    ['[!!str 7, !!float 7, !other "7", !!binary b2s=, !!omap [a: 1]]', "['7', 7.0, 7, 'ok', {'a' => 1}]"],
    ['ports: [\n80,\n443\n]\nnote: "a\nb"', "{'ports' => [80, 443], 'note' => 'a b'}"],
    ['a:\r\n- b: 1\r\n  c:\r\nd: |\r\n  x\r\n', `{'a' => [{'b' => 1, 'c' => undef}], 'd' => "x\\n"}`],
    ['- >-\n\n a\n b\n\n  c\n- |+\n x\n\n', '["\\na b\\n\\n c", "x\\n\\n"]'],
    ['- &m {a: 1, b: 1}\n- {a: 0, <<: [{b: 2}, *m]}', "[{'a' => 1, 'b' => 1}, {'a' => 1, 'b' => 2}]"],
    ['!!str <<: {a: 1}', "{'<<' => {'a' => 1}}"],
    ['? [1]\n: x\n? y', "{[1] => 'x', 'y' => undef}"],
    ['%YAML 1.1\n--- first\n--- [broken', "'first'"],
    ['# only a comment', 'undef'],
  ])('%j', (text, expected) => expect(inspect(yaml(text))).toBe(expected));

  it.each([
    ['a:\n\tb: 1', /^input 2:1 .*tab/],
    ['a: 1\nb:2', /^input 2:1 .*needs a space/],
    ['a:\n    b: 1\n  c: 2', /^input 3:3 .*line up/],
    ['- a\nb: 1', /^input 2:1 expected '- '/],
    ['title: note: x', /^input 1:12 .*quotes/],
    ['a: %{fact}', /^input 1:4 .*quotes/],
    ['a: "open\nb: 1', /^input 1:4 .*never closed/],
    ['a: "C:\\dir"', /^input 1:7 .*single quotes/],
    ['day: 2031-05-06', /^input 1:6 .*date.*quotes/],
    ['a: &base 1\nb: *bsae', /^input 2:4 .*did you mean 'base'/],
    ['&loop [*loop]', /^input 1:8 .*inside the value/],
    ['!ruby/object:File {}', /^input 1:1 .*Ruby object/],
  ])('refuses %j', (text, expected) => expect(failure(() => yaml(text))).toMatch(expected));

  it('can refuse aliases', () => {
    expect(failure(() => readYaml(new Source('[&a 1, *a]', 'x'), { aliases: false }))).toMatch(/^input 1:8 aliases/);
  });
});

describe('writing YAML', () => {
  it.each<[Value, string]>([
    [['Off', '0755', '2031-05-06', '2031-02-30'], "---\n- 'Off'\n- '0755'\n- '2031-05-06'\n- 2031-02-30\n"],
    [['/srv', 'k: v', 'bell\x07'], '---\n- "/srv"\n- \'k: v\'\n- "bell\\a"\n'],
    [['p\nq\n', ' p\nq'], '---\n- |\n  p\n  q\n- |2-\n   p\n  q\n'],
    ['p\nq\n\n', '--- |+\n  p\n  q\n\n...\n'],
    ['abcdefghi '.repeat(9) + 'end', `--- ${'abcdefghi '.repeat(7)}abcdefghi\n  abcdefghi end\n`],
    [yaml('{~: 1, [a]: {b: ~}}'), "---\n! '': 1\n? - a\n: b:\n"],
    [
      [new Sensitive('key'), DEFAULT, Regexp.from('x?')],
      '---\n- Sensitive [value redacted]\n- :default\n- !ruby/regexp /x?/\n',
    ],
  ])('case %#', (value, expected) => expect(writeYaml(value)).toBe(expected));

  it.each([
    [{ indentation: 3 }, '---\n-  k: one two three\n'],
    [{ lineWidth: 8 }, '---\n- k: >-\n    one two\n    three\n'],
    [{ header: true }, '%YAML 1.1\n---\n- k: one two three\n'],
    [{ canonical: true }, '---\n[\n  {\n    ? "k"\n    : "one two three",\n  },\n]\n'],
  ])('with %j', (options, expected) => expect(writeYaml(yaml('- k: one two three'), options)).toBe(expected));
});

describe('any data', () => {
  const pieces = [...' \n\t:-#"\'\\[]{},&*!|>?é🎉.01', 'word', ': ', '- ', 'no', '<<'];
  const text = fc.string({ unit: fc.constantFrom(...pieces), maxLength: 60, size: 'max' });
  const { value } = fc.letrec<{ value: Value }>((tie) => ({
    value: fc.oneof(
      { maxDepth: 3 },
      text,
      fc.constantFrom(null, true, false),
      fc.bigInt().map(toInteger),
      fc.double({ noNaN: true, noDefaultInfinity: true }).map((number) => new Float(number)),
      fc.array(tie('value'), { maxLength: 4 }),
      fc.array(fc.tuple(text, tie('value')), { maxLength: 4 }).map((entries) => Hash.from(entries)),
    ),
  }));

  it('reads back as it was written', () => {
    const property = fc.property(value, (data) => {
      expect(inspect(json(writeJson(data, { pretty: true })))).toBe(inspect(data));
      expect(inspect(yaml(writeYaml(data)))).toBe(inspect(data));
    });
    fc.assert(property, { seed: 1, numRuns: 500 });
  });

  it('gives a value or a placed error for any text', () => {
    const property = fc.property(text, fc.constantFrom(json, yaml), (data, read) => {
      expect(failure(() => read(data))).toMatch(/^(no error|input \d+:\d+ )/);
    });
    fc.assert(property, { seed: 1, numRuns: 2000 });
  });
});

describe('limits', () => {
  const levels = Array.from({ length: 60 }, (_, level) => `- &a${level + 1} [*a${level}, *a${level}]\n`);
  const bomb = `- &a0 x\n${levels.join('')}`;
  const wide = Array.from({ length: 1000 }, (_, key) => `k${key}: 1`).join();
  it.each<[string, () => unknown, string, object]>([
    ['deep JSON', () => json('['.repeat(100_000)), 'nesting', {}],
    ['deep YAML brackets', () => yaml('{a: '.repeat(100_000)), 'nesting', {}],
    ['deep YAML lists', () => yaml('- '.repeat(100_000)), 'nesting', {}],
    ['a long text', () => yaml('a'.repeat(101)), 'sourceSize', { sourceSize: 100 }],
    ['an alias bomb written as JSON', () => writeJson(yaml(bomb)), 'steps', {}],
    ['an alias bomb written as YAML', () => writeYaml(yaml(bomb)), 'memory', { memory: 1e6 }],
    ['a merge bomb', () => yaml(`- &m {${wide}}\n${'- <<: *m\n'.repeat(1000)}`), 'memory', { memory: 1e6 }],
  ])('stop %s', (_, task, limit, limits) =>
    expect(failure(task, limits)).toMatch(new RegExp(`^limit .*the ${limit} limit`)),
  );
});

describe('data files', () => {
  const read = (text: string, name: string) => inspect(readData(new Source(text, name)));

  it('go by extension, or else by content', () => {
    expect(read('[1e3]', 'a.JSON')).toBe('[1000.0]');
    expect(read('[1e3]', 'a.yml')).toBe("['1e3']");
    expect(read('[1e3]', 'a')).toBe('[1000.0]');
    expect(read('{a: yes}', 'a')).toBe("{'a' => true}");
  });

  it.each([
    ['\n', 'a.yaml', /empty/],
    ['{“a”: 1}', 'a', /curly quotes/],
    ['  a: 1\nb: 2', 'a.yaml', /^input 2:1 .*line up/],
  ])('refuse %j', (text, name, expected) => expect(failure(() => read(text, name))).toMatch(expected));
});

describe('decoding', () => {
  const text = 'name: Zoë 🎉 \ufffd\r\n';
  const little = (content: string) => Buffer.from(content, 'utf16le');
  it.each([
    ['UTF-8', Buffer.from(text)],
    ['UTF-8 with a mark', Buffer.from(`\ufeff${text}`)],
    ['UTF-16LE', little(text)],
    ['UTF-16LE with a mark', little(`\ufeff${text}`)],
    ['UTF-16BE', little(text).swap16()],
    ['UTF-16BE with a mark', little(`\ufeff${text}`).swap16()],
  ])('reads %s', (_, bytes) => expect(decodeText(bytes, 'a').text).toBe(text));

  it.each([
    [
      'Latin-1',
      Buffer.concat([Buffer.from(text), Buffer.from('Zoë', 'latin1')]),
      /^input 2:3 .*0xEB.*legacy code page/,
    ],
    ['an archive', Buffer.from([0x1f, 0x8b, 8, 0, 0, 0, 0, 0]), /^input .*binary/],
    ['cut UTF-16', little('\ufeffabc').subarray(0, 7), /^input 1:3 .*cut short/],
    ['UTF-32', Buffer.from([0xff, 0xfe, 0, 0, 0x61, 0, 0, 0]), /UTF-32/],
  ])('refuses %s', (_, bytes, expected) => expect(failure(() => decodeText(bytes, 'a'))).toMatch(expected));
});
