import fc from 'fast-check';
import { expect, test } from 'vitest';
import { LIBRARIES } from '../src/functions/index.js';
import { PoppetError, createEngine, inspect } from '../src/index.js';
import { builtinTypeNames } from '../src/types/index.js';
import { RICH_VALUES, plainData } from './arbitrary.js';

const engine = createEngine({ limits: { steps: 100_000, memory: 2 ** 22 } });
const functionNames = Object.values(LIBRARIES).flatMap((topics) =>
  Object.values(topics)
    .flat()
    .map(({ name }) => name),
);

const argument = fc.oneof(
  { arbitrary: plainData.map((data) => ({ data })), weight: 3 },
  fc.constantFrom(...RICH_VALUES).map((code) => ({ code })),
);
const lambda = fc.constantFrom('', '', '', '|$a| { $a }', '|$a, $b| { $b }', '|*$all| { 1 }');

/** Calls with arbitrary arguments. The call must end cleanly, and leave its arguments as they were. */
function survives(callee) {
  fc.assert(
    fc.property(fc.array(argument, { maxLength: 4, size: 'max' }), lambda, (args, block) => {
      const input = args.map(({ data }) => data);
      const list = args.map(({ code }, index) => code ?? `$input[${index}]`).join(', ');
      const code = `$args = [${list}]; $before = "\${$args}"; $result = ${callee}(*$args) ${block}; [$before, "\${$args}"]`;
      try {
        const [before, after] = engine.compile(code).run({ variables: { input } }).value;
        expect(after).toBe(before);
      } catch (error) {
        if (!(error instanceof PoppetError) || error.code === 'internal') throw error;
        expect(error.message).not.toContain('hunter2');
      }
    }),
    { seed: 1, numRuns: Number(process.env.RUNS ?? 60) },
  );
}

test.each(functionNames.filter((name) => name !== 'import'))('%s() survives any arguments', survives);
test.each(builtinTypeNames())('%s.new survives any arguments', (name) => survives(`${name}.new`));

test('any text gives a value or a PoppetError', () => {
  const words =
    `$a $b $1 = == =~ + - * / % << < ! ? => , ; : . | ( ) [ ] { } ' " \${ @(E) \n E # 1 2.5 /a/ a if else unless case
    default undef in and function type class node define each map reduce Integer Struct Array File -> <| |> @`.split(
      ' ',
    );
  const soup = fc.array(fc.constantFrom(...words), { maxLength: 12 }).map((picked) => picked.join(' '));
  fc.assert(
    fc.property(fc.oneof(soup, fc.string({ unit: 'binary' })), (text) => {
      try {
        engine.evaluate(text, { a: [1, { b: 2 }], b: 'text' });
      } catch (error) {
        expect(error).toBeInstanceOf(PoppetError);
        expect(error.code).not.toBe('internal');
        expect(error.format()).toMatch(/^<script>:\d+:\d+: /);
      }
    }),
    { seed: 1, numRuns: 3000 },
  );
});

test('inspect of plain data reads back equal', () => {
  // Puppet's notation itself cannot be read back for these. See docs/compatibility.md.
  const isReadable = (data) => !/\\\\|\de\+|\d{16}/.test(JSON.stringify(data).replace(/\.\d+/g, ''));
  fc.assert(
    fc.property(plainData.filter(isReadable), (data) => {
      const { value } = engine.compile('$data').run({ variables: { data } });
      expect(inspect(engine.compile(inspect(value)).run().value)).toBe(inspect(value));
      expect(engine.evaluate(inspect(value))).toEqual(engine.evaluate('$data', { data }));
    }),
    { seed: 1, numRuns: 500 },
  );
});
