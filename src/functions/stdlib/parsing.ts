import { PoppetError, raise } from '../../diagnostics/error.js';
import { Source } from '../../diagnostics/source.js';
import type { FunctionDeclaration } from '../../evaluator/function.js';
import { readHocon } from '../../formats/hocon.js';
import { readJson } from '../../formats/json.js';
import { readYaml } from '../../formats/yaml.js';
import { Hash } from '../../values/hash.js';
import { describe } from '../../values/print.js';
import { isList, isTruthy, type Value } from '../../values/value.js';
import { oldArgument } from './old-arguments.js';

/** Only bad input leads to the fallback: a limit or a refusal is never hidden. */
function readOr(fallback: Value | undefined, read: () => Value): Value {
  try {
    return read();
  } catch (thrown) {
    if (fallback !== undefined && thrown instanceof PoppetError && thrown.code === 'input') return fallback;
    throw thrown;
  }
}

/** In stdlib's older readers the default also replaces undef and false, and a default of false catches nothing. */
export function dataOrDefault(given: Value | undefined, read: () => Value): Value {
  const fallback = given === undefined ? null : oldArgument(given);
  const data = readOr(isTruthy(fallback) ? fallback : undefined, read);
  return isTruthy(data) ? data : fallback;
}

function parsing(format: string, read: (source: Source) => Value): FunctionDeclaration['signatures'] {
  return {
    'Any $text, Any $default?, Any *$ignored': ([given, fallback]: [Value, Value?]) =>
      dataOrDefault(fallback, () => {
        const text = oldArgument(given);
        if (typeof text !== 'string') raise('input', `expected a String of ${format}, got ${describe(text)}`);
        return read(new Source(text, `<${format}>`));
      }),
  };
}

function readPson(text: string): Value {
  const data = readJson(new Source(text, '<PSON>'));
  return isList(data) || data instanceof Hash ? data : raise('input', 'PSON must hold an array or an object');
}

export const parsingFunctions: FunctionDeclaration[] = [
  {
    name: 'parsejson',
    doc: 'The data in a JSON text. The default stands in for a broken text, and for `null` and `false`.',
    example: ['parsejson(\'{"ratio": 1.0, "tags": [null]}\')', "{'ratio' => 1.0, 'tags' => [undef]}"],
    signatures: parsing('JSON', readJson),
  },
  {
    name: 'parseyaml',
    doc: 'The data in a YAML 1.1 text, with its aliases and merge keys. The default stands in for a broken or empty text, and for `false`.',
    example: ["parseyaml('{enabled: yes, mode: 0644}')", "{'enabled' => true, 'mode' => 420}"],
    signatures: parsing('YAML', readYaml),
  },
  {
    name: 'parsepson',
    doc: "The array or hash in a text of PSON, Puppet's old dialect of JSON. The default stands in for a broken text.",
    example: ["parsepson('[1, 2', [])", '[]'],
    signatures: {
      'String[1] $text, Any $default?': ([text, fallback]: [string, Value?]) => readOr(fallback, () => readPson(text)),
    },
  },
  {
    name: 'parsehocon',
    aliases: ['stdlib::parsehocon'],
    doc: 'The hash in a HOCON text. The default stands in for a broken text. Substitutions do not see environment variables, and `include` is not supported.',
    example: [
      'parsehocon(\'db.port = 5432, url = "db:"${db.port}\')',
      "{'db' => {'port' => 5432}, 'url' => 'db:5432'}",
    ],
    signatures: {
      'String $text, Any $default?': ([text, fallback]: [string, Value?]) =>
        readOr(fallback, () => readHocon(new Source(text, '<HOCON>'))),
    },
  },
];
