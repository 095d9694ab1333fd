import fc from 'fast-check';

const text = fc.oneof(
  fc.constantFrom(
    '',
    'a',
    'A',
    '1',
    '-1.5',
    '%s',
    '%d',
    '.',
    '(',
    '/',
    '__proto__',
    'é😀',
    '1.2.3',
    'a\nb',
    '{"a": 1}',
  ),
  fc.string({ maxLength: 8 }),
);

/** Plain JavaScript data, as a host would pass it. */
export const { data: plainData } = fc.letrec((tie) => ({
  data: fc.oneof(
    { maxDepth: 3 },
    fc.oneof(text, fc.integer({ min: -3, max: 12 }), fc.maxSafeInteger(), fc.boolean(), fc.constant(null)),
    fc.double({ noNaN: true, noDefaultInfinity: true }),
    fc.array(tie('data'), { maxLength: 4 }),
    fc.dictionary(text, tie('data'), { maxKeys: 4 }),
  ),
}));

/** Code for a value of each kind that plain data cannot give. */
export const RICH_VALUES = [
  'default',
  '2.0',
  '9223372036854775807',
  '/a(b)?/',
  'Integer[1, 3]',
  'String',
  "Sensitive('hunter2')",
  "{'pin' => Sensitive('hunter2')}",
  '{1 => 2, [3] => 4}',
  'Timestamp(0)',
  'Timespan(90)',
  "SemVer('1.2.3')",
  "SemVerRange('1.x')",
  "Binary('/w==')",
  "URI('http://example.com/')",
  "Deferred('upcase', ['a'])",
  "Error('oops')",
  '[1, 2].reverse_each',
  "Resource['file', '/a']",
];
