import { describe, expect, test } from 'vitest';
import { DEFAULT_LIMITS, guarded } from '../src/values/budget.js';
import { Regexp } from '../src/values/regexp.js';
import { nativeAllowance } from '../src/values/regexp/cost.js';
import { boundedSearch } from '../src/values/regexp/matcher.js';
import { parsePattern } from '../src/values/regexp/parser.js';
import { compileProgram } from '../src/values/regexp/program.js';
import { capturesNatively } from '../src/values/regexp/to-javascript.js';
import { patternSource } from './regexp-patterns.js';

const r = String.raw;
const groups = (source: string, text: string) => Regexp.from(source).exec(text)?.groups.slice() ?? null;
const failsWith = (code: string, task: () => unknown) => expect(task).toThrow(expect.objectContaining({ code }));

describe("Ruby's meaning", () => {
  test.each([
    ['^b$', 'a\nb\nc', ['b']],
    [r`\n^`, 'a\n', null],
    [r`a\Z`, 'a\n', ['a']],
    [r`a\z`, 'a\n', null],
    ['a.b', 'a\rb', ['a\rb']],
    ['(?m)a.b', 'a\nb', ['a\nb']],
    ['(?x) a + # note\n b', 'aab', ['aab']],
    ['a(?i)b|c', 'aC', ['aC']],
    ['(?i:é)É', 'ÉÉ', ['ÉÉ']],
    ['(?i)[^k]', 'K', null],
    [r`\w+`, 'été', ['t']],
    [r`\bt`, 'été', null],
    ['[[:alpha:]]+', 'été', ['été']],
    [r`\p{greek}\P{L}`, 'aλ1', ['λ1']],
    ['[a-f&&[^b-e]]+', 'bfa', ['fa']],
    [r`\h+\R`, 'xf0\r\n', ['f0\r\n']],
    [r`\X`, 'e\u0301x', ['e\u0301']],
    [r`\xc3\xa9\u{61 62}+`, 'éabb', ['éabb']],
    ['^.$', '😀', ['😀']],
    ['a{,2}{x', 'aaa{x', ['aa{x']],
    ['a{2}?b', 'b', ['b']],
    ['a++a', 'aaa', null],
    ['(?>a|ab)c', 'abc', null],
    [r`a\Kb`, 'ab', ['b']],
    [r`(a)?\1b`, 'b', null],
    [r`(?i)(a)\1`, 'aA', ['aA', 'a']],
    [r`(.)(?<x>.)\k<x>`, 'abb', ['abb', 'b']],
    ['(<)?a(?(1)>|!)', '<a!', ['a!', undefined]],
    [r`(?<p>\((?:[^()]|\g<p>)*\))`, '((a)(b)', ['(a)', '(a)']],
    ['(?:(a)|b)*', 'ab', ['ab', 'a']],
    ['(a*)*', 'b', ['', '']],
    ['(?<=a|bc)d', 'bcd', ['d']],
  ])('/%s/ on %j', (source, text, expected) => expect(groups(source, text)).toEqual(expected));

  test.each([
    '(',
    'a)',
    '[a',
    '[]',
    '*a',
    '[b-a]',
    r`[\w-a]`,
    'a{2,1}',
    '\\',
    r`\2(a)`,
    r`\k<n>(?<n>a)`,
    r`\p{Nope}`,
    '(?<=a+)',
    r`\xff`,
  ])('/%s/ is refused', (source) => failsWith('evaluation', () => Regexp.from(source)));

  test.each([
    ['(b)(x)?', 'abc', r`[\0\1\2\&\\\q]`, r`a[bbb\\q]c`],
    ['b', 'abc', "\\'\\`$&", 'aca$&c'],
    ['(?<n>b)', 'abc', r`\k<n>\1`, 'abc'],
    ['b*', 'ab😀', '-', '-a--😀-'],
    [r`\Ga`, 'aaba', '-', '--ba'],
  ])('replacing /%s/ in %j with %j', (source, text, replacement, expected) => {
    expect(Regexp.from(source).replace(text, replacement, true)).toBe(expected);
  });

  test.each([
    [',', ',a,,b,,', 0, ['', 'a', '', 'b']],
    [',', 'a,,', -1, ['a', '', '']],
    ['(,)|(;)', 'a,b;c', 2, ['a', ',', 'b;c']],
    ['', 'a😀', 0, ['a', '😀']],
    [',', '', -1, []],
    [r`\d\K`, '12a3', 0, ['1', '2', 'a3']],
  ])('splitting on /%s/: %j, limit %i', (source, text, limit, expected) => {
    expect(Regexp.from(source).split(text, limit)).toEqual(expected);
  });

  test('escaping, flags and printing', () => {
    expect(Regexp.escape('a.b -\n/[é]')).toBe(r`a\.b\ \-\n/\[é\]`);
    expect(Regexp.from('a/b').toString()).toBe(r`/a\/b/`);
    expect(Regexp.from('a # note', 'ix').test('A')).toBe(true);
    failsWith('evaluation', () => Regexp.from('a)(b', 'i'));
  });
});

describe('JavaScript patterns', () => {
  const texts = [
    '',
    'a',
    'A',
    'aa',
    'a\n',
    'b\na',
    'a\rb',
    'a\nb',
    'é',
    'éa',
    '\u00a0',
    '&',
    '[',
    'a{,2}',
    '😀',
    'a/b',
  ];
  test.each([
    /^a$/,
    /^a$/im,
    /a.b/,
    /a.b/s,
    /\s/,
    /\ba/,
    /[&&[]/,
    /[^]/,
    /a{2}?/,
    /a{,2}/,
    /\xe9/,
    /\ud83d\ude00/,
    /\p{Lu}/u,
    /a/y,
    /a\/b/,
  ])('%s keeps its meaning', (pattern) => {
    const converted = Regexp.fromJavaScript(pattern);
    expect(texts.filter((text) => converted.test(text))).toEqual(texts.filter((text) => text.search(pattern) >= 0));
    expect(converted.toJavaScript()).toEqual(pattern);
  });

  test('names, backreferences and atomic groups carry over, and what cannot is refused', () => {
    expect(
      Regexp.from(r`a++(?<n>b)\k<n>`)
        .toJavaScript()
        .exec('aabb')?.groups?.n,
    ).toBe('b');
    failsWith('unsupported', () => Regexp.from(r`a\Kb`).toJavaScript());
  });
});

test('the native engine and the bounded matcher agree', () => {
  const random = patternSource(2024, false);
  for (let round = 0; round < 400; round++) {
    const source = random.pattern();
    const pattern = parsePattern(source);
    const [program, native] = [compileProgram(pattern), Regexp.from(source).toJavaScript()];
    for (const text of [random.text(), random.text(), random.text()]) {
      const [ours, theirs] = [boundedSearch(program, text, 0), native.exec(text)];
      const label = JSON.stringify([source, text]);
      expect(ours?.index, label).toBe(theirs?.index);
      if (capturesNatively(pattern.root)) expect(ours?.groups, label).toEqual(theirs?.slice());
    }
  }
}, 60_000);

describe('budgets', () => {
  const longestNative = (source: string) => nativeAllowance(compileProgram(parsePattern(source)), 1e6, 1e6).longest;
  const limited = <T>(task: () => T) => guarded({ ...DEFAULT_LIMITS, steps: 2_000_000, time: Infinity }, task);

  test.each([
    r`\A(?:[a-z\d](?:[a-z\d-]*[a-z\d])?\.)*[a-z]+\z`,
    r`^(\d{1,3}\.){3}\d{1,3}$`,
    r`\A(/[^/]+)+/?\z`,
    r`\A[\w.+-]+@[\w-]+(\.[\w-]+)+\z`,
    r`\w+`,
  ])('/%s/ is native on long texts', (source) => expect(longestNative(source)).toBeGreaterThan(1e6));

  test.each([
    ['(a+)+$', 30],
    ['(?=(a|aa)*b)', 40],
    ['.*.*.*.*.*x', 100],
    [r`\s+$`, 10_000],
    ['(|)'.repeat(40) + 'x', 0],
    [`(?<=${'(?:a|a)'.repeat(40)})x`, 0],
  ])('/%s/ leaves the native engine before %i characters', (source, length) => {
    expect(longestNative(source)).toBeLessThan(length);
  });

  test.each(['(a+)+$', '(a|aa)*b', '(a*)*b', '.*.*.*.*.*x', 'a+$'])('/%s/ gets its answer', (source) => {
    expect(limited(() => Regexp.from(source).test(`${'a'.repeat(20_000)}!`))).toBe(false);
  });

  test.each<[string, () => unknown]>([
    ['backtracking with a backreference', () => Regexp.from(r`(a+)+\1$`).test(`${'a'.repeat(60)}!`)],
    ['deep nesting', () => Regexp.from('('.repeat(10_000))],
    ['huge counts', () => Regexp.from('((a{9999}){9999}){9999}').test('a')],
    ['a huge replacement', () => Regexp.from('').replace('a'.repeat(100_000), "\\'", true)],
  ])('%s meets a limit', (_, task) => failsWith('limit', () => limited(task)));
});
