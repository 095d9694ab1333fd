import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { createEngine, toJavaScript } from '../src/index.js';
import { decodeStrictBase64, encodeBase64 } from '../src/values/bytes.js';
import { fails, gives } from './support.js';

describe('Binary', () => {
  gives([
    ["Binary('né', '%s')", 'Binary("bsOp")'],
    ["Binary('bs!Op', '%b')", 'Binary("bsOp")'],
    ["Binary('_-8', '%u')", 'Binary("/+8=")'],
    ['Binary({value => [0, 255]})', 'Binary("AP8=")'],
    ['Binary([1, 2]) + Binary([3])', 'Binary("AQID")'],
    ['Binary([1, 2, 3, 4])[1, -2]', 'Binary("AgM=")'],
    ["[3 in Binary([2, 3]), 'b' in Binary('abc', '%s'), Binary([3, 2]) in Binary([2, 3])]", '[true, true, false]'],
  ]);
});

describe('bad input', () => {
  fails(
    [
      ["Binary('abc')", 'evaluation', 'not Base64'],
      ['Binary([256])', 'type-mismatch', 'Binary'],
      ['range(1, 40).reduce(Binary([1])) |$b, $_n| { $b + $b }', 'limit', 'memory'],
    ],
    { limits: { memory: 1_000_000 } },
  );
});

test('bytes are copied from the host and back', () => {
  const bytes = Uint8Array.of(1, 2);
  const { value } = createEngine().compile('$bytes').run({ variables: { bytes } });
  bytes[0] = 9;
  toJavaScript(value)[1] = 9;
  expect(toJavaScript(value)).toEqual(Uint8Array.of(1, 2));
});

test("Base64 agrees with Node's", () => {
  const property = fc.property(fc.uint8Array(), (bytes) => {
    const text = Buffer.from(bytes).toString('base64');
    expect([encodeBase64(bytes), decodeStrictBase64(text)]).toEqual([text, bytes]);
  });
  fc.assert(property, { seed: 1 });
});
