import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { createLexer } from '../../src/lexer/modes.js';
import { Grammar } from '../../src/parser/grammar.js';
import { checkSyntax, isIncomplete, parseExpression, parseProgram, walk } from '../../src/parser/index.js';
import { errorsOf, shapeOf, show, sourceOf } from './support.js';

it("passes chevrotain's validation, which start-up skips", () => {
  expect(() => new Grammar(false)).not.toThrow();
  expect(() => createLexer(false)).not.toThrow();
});

describe('precedence', () => {
  it.each([
    ['9 - 4 - 2 * 3', '(- (- 9 4) (* 2 3))'],
    ['$a or $b and $c < $d == $e << 1 + 2', '(or $a (and $b (< $c (== $d (<< $e (+ 1 2))))))'],
    ['2 * $a =~ $b in $c', '(* 2 (=~ $a (in $b $c)))'],
    ['!$a in $b', '(in (! $a) $b)'],
    ['-$a[0].abs', '(- (Call abs (Access $a 0)))'],
    ['$a and $b == 1 ? { 2 => 3 }', '(and $a (Selector (== $b 1) (SelectorBranch 2 3)))'],
    ['$a = $b = $c -> $d <~ $e', '(Assignment $a (Assignment $b (<~ (-> $c $d) $e)))'],
  ])('%s', (text, shape) => expect(shapeOf(text)).toBe(shape));
});

describe('forms', () => {
  it.each([
    ['include web, db notice 1', '(Call include web db); (Call notice 1)'],
    ['notice { port => 80 }', '(Call notice (Hash (HashEntry <port> 80)))'],
    ['f(a => 1, b => 2, 3,)', '(Call f (Hash (HashEntry a 1) (HashEntry b 2)) 3)'],
    ['{ type => function }', '(Hash (HashEntry type function))'],
    ['type($a).type', '(Call type (Call type $a))'],
    ['$a.map |Any *$b = 1| >> Any { 2 }', '(Call map $a (Lambda (Parameter:b Any 1) Any (Block 2)))'],
    ['if 1 {} elsif 2 {} else { 3 }', '(If 1 (Block) (If 2 (Block) (Block 3)))'],
    ['case $a { 1, 2: {} /b/: {} }', '(Case $a (CaseBranch 1 2 (Block)) (CaseBranch /b/ (Block)))'],
    [
      'user { al: if => 1,; bo: * => $h; }',
      '(Resource user (ResourceBody al (Attribute:if 1)) (ResourceBody bo (AttributeSplat $h)))',
    ],
    ['class { web: }', '(Resource class (ResourceBody web))'],
    ['User { uid => 1 }', '(ResourceDefaults User (Attribute:uid 1))'],
    ['User[al] { groups +> 1 }', '(ResourceOverride (Access User al) (Attribute:groups 1))'],
    ['User <<| uid != 0 |>> { shell => sh }', '(Collector User (!= uid 0) (Attribute:shell sh))'],
    ['class web { define site {} }', '(ClassDefinition:web (Block (DefineDefinition:web::site (Block))))'],
    ['node db1.lan, /web/, default, {}', '(NodeDefinition <db1.lan> /web/ (Default) (Block))'],
    ['type Cat = Pet { a => 1 }', '(TypeAlias:Cat (Access Object (Hash (HashEntry parent Pet) (HashEntry a 1))))'],
    ["type Runtime[ruby, 'Cat'] = Cat; 7", '7'],
  ])('%s', (text, shape) => expect(shapeOf(text)).toBe(shape));

  it('marks virtual and exported resources', () => {
    const { statements } = parseProgram(sourceOf('@user { al: } @@user { bo: } user { cy: }')).body;
    expect(statements).toMatchObject([{ form: 'virtual', start: 0 }, { form: 'exported' }, { form: 'regular' }]);
  });

  it('gives every node the span of its text', () => {
    const text = ' $n = size("a${b}", [1]) ';
    const spans: string[] = [];
    walk(parseProgram(sourceOf(text)).body.statements[0], ({ start, end }) => spans.push(text.slice(start, end)) > 0);
    expect(spans).toEqual([text.trim(), '$n', 'size("a${b}", [1])', 'size', '"a${b}"', 'a', 'b', '[1]', '1']);
  });

  it('parses exactly one expression on request', () => {
    expect(show(parseExpression(sourceOf('Array[String, 1]')))).toBe('(Access Array String 1)');
    expect(() => parseExpression(sourceOf('Array String'))).toThrow('expected nothing more');
    expect(() => parseExpression(sourceOf(''))).toThrow('expected a value');
  });
});

describe('nesting', () => {
  it.each([
    ['[', ']'],
    ['f(', ')'],
    ['"${', '}"'],
    ['if $a {', '}'],
    ['$a.each |$b| {', '}'],
    ['!', ''],
  ])('%s is allowed 128 deep and no deeper', (open, close) => {
    const nested = (depth: number) => `${open.repeat(depth)}$a${close.repeat(depth)}`;
    expect(errorsOf(nested(128))).toEqual([]);
    for (const depth of [129, 5000]) {
      expect(errorsOf(nested(depth))).toMatchObject([
        { code: 'limit', message: expect.stringContaining("'nesting' limit is 128") },
      ]);
    }
  });

  it('takes the limit as an option, and survives one that is too high', () => {
    expect(errorsOf('[[[1]]]', { maxNesting: 2 })).toMatchObject([{ code: 'limit' }]);
    expect(errorsOf('['.repeat(20_000), { maxNesting: 1e6 })).toMatchObject([{ code: 'limit' }]);
  });

  it.each([' + 1', '.f', ' -> $b', ' elsif $b {}'])('does not count a chain of %j', (link) => {
    expect(errorsOf(`if $a {}${link.repeat(15_000)}`)).toEqual([]);
  });
});

describe('isIncomplete', () => {
  it.each(['[1,', 'if $a {', "'a", '"a${b', '@(T)\na', '/* a', '1 +', '$a =', '$a.', 'function f()'])('%j', (text) =>
    expect(isIncomplete(text)).toBe(true),
  );
  it.each(['', '1 + 1', '[1)', '1 2', '}', '$a = 1;'])('not %j', (text) => expect(isIncomplete(text)).toBe(false));
});

it('answers any jumble of tokens with a tree or with located syntax errors', () => {
  const pieces =
    '$a|f|T|1|0x|"|\'|${|{|}|[|]|(|)|,|;|:|=>|=|.|/|?|@|@(E)|E|\n| |\\|if|case|class|type|node|<%|<%=|%>|*|#'.split(
      '|',
    );
  const jumble = fc.array(fc.constantFrom(...pieces, '|', '<|', '|>'), { maxLength: 12 });
  const property = fc.property(jumble, fc.constantFrom('program', 'template'), (parts, kind) => {
    const text = parts.join('');
    for (const { code, range } of checkSyntax(sourceOf(text), kind)) {
      expect(code).toBe('syntax');
      expect(range?.end.offset).toBeLessThanOrEqual(text.length);
    }
  });
  fc.assert(property, { seed: 2, numRuns: 3000 });
});
