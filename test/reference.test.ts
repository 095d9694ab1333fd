import { expect, test } from 'vitest';
import { typeDocs } from '../src/functions/core/type-docs.js';
import { LIBRARIES } from '../src/functions/index.js';
import { stdlibAliases } from '../src/functions/stdlib/aliases/index.js';
import { builtinTypeNames } from '../src/types/index.js';

// The two reference pages are these tests' snapshots, so a stale page fails. `npm run docs` rewrites them.

const NOTICE = '<!-- Generated from the declarations by `npm run docs`. -->';
const fenced = (language, lines) => `\`\`\`${language}\n${lines.join('\n')}\n\`\`\``;
const page = (paragraphs) => `${paragraphs.flat(Infinity).join('\n\n')}\n`;

function functionSection({ name, aliases = [], doc, example: [code, result], signatures }) {
  const usage = Object.keys(signatures).map((parameters) => `${name}(${parameters})`);
  const otherNames = aliases.map((alias) => ` Also \`${alias}\`.`).join('');
  return [`#### ${name}`, doc + otherNames, fenced('text', usage), fenced('puppet', [`${code} # => ${result}`])];
}

test('docs/functions.md is current', async () => {
  const link = ({ name }) => `[${name}](#${name.replaceAll(':', '')})`;
  const libraries = Object.entries(LIBRARIES).map(([library, topics]) => [
    `## ${library}`,
    Object.entries(topics)
      .map(([topic, functions]) => `- **${topic}:** ${functions.map(link).join(', ')}`)
      .join('\n'),
    Object.entries(topics).map(([topic, functions]) => [`### ${topic}`, functions.map(functionSection)]),
  ]);
  const introduction =
    'In a signature, `$name?` is optional, `*$name` takes any number of arguments, and `&$name` is the lambda. ' +
    '`Callable[1, 2]` is a lambda with one or two parameters.';
  await expect(page([NOTICE, '# Functions', introduction, libraries])).toMatchFileSnapshot('../docs/functions.md');
});

test('docs/types.md is current', async () => {
  const builtIn = typeDocs().map(([topic, docs]) => [
    `## ${topic}`,
    docs.map(({ name, parameters, doc, example }) => [
      `### ${name}`,
      parameters ? `\`${name}[${parameters}]\`. ${doc}` : doc,
      fenced('puppet', [`${example} # => true`]),
    ]),
  ]);
  const aliases = stdlibAliases().map(({ name, doc, example }) => [
    `### ${name}`,
    doc,
    fenced('puppet', [`${example} =~ ${name} # => true`]),
  ]);
  const introduction =
    'Parameters are optional, from the right. `=~` tests a value, `<` and `<=` compare types, `type()` infers one, ' +
    "and calling a type converts: `Integer('42')`.";
  await expect(page([NOTICE, '# Types', introduction, builtIn, '## stdlib aliases', aliases])).toMatchFileSnapshot(
    '../docs/types.md',
  );
});

test('every built-in type is documented', () => {
  const documented = typeDocs().flatMap(([, docs]) => docs.map(({ name }) => name));
  expect(documented.sort()).toEqual(builtinTypeNames().sort());
});
