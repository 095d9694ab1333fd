import { raise } from '../../diagnostics/error.js';
import type { FunctionDeclaration } from '../../evaluator/function.js';
import { writeJson } from '../../formats/json.js';
import { PYTHON, RUBY, writeLiteral } from '../../formats/literal-writer.js';
import { writeToml } from '../../formats/toml-writer.js';
import { writeYaml } from '../../formats/yaml.js';
import {
  bytesAsText,
  decodeBase64,
  decodeStrictBase64,
  decodeUrlBase64,
  encodeBase64,
  encodeBase64Lines,
  encodeUrlBase64,
  encodeUtf8,
} from '../../values/bytes.js';
import { Hash } from '../../values/hash.js';
import { describe } from '../../values/print.js';
import { isInteger, isList, isTruthy, type List, type Value } from '../../values/value.js';
import { rewrapping } from './rewrapping.js';

const RUBY_MAX_NESTING = 100;

function integerOption(options: Hash, name: string): number | undefined {
  const value = options.get(name) ?? null;
  if (value === null) return undefined;
  return isInteger(value)
    ? Number(value)
    : raise('type-mismatch', `the option ${name} expects an Integer, got ${describe(value)}`);
}

const JSON_OPTIONS = `Struct[{${['indent', 'space', 'space_before', 'object_nl', 'array_nl'].map((name) => `${name} => Optional[String]`).join(', ')}, allow_nan => Optional[Boolean], max_nesting => Optional[Integer[-1]]}]`;

function prettyJson([data, skipUndef, options = Hash.EMPTY]: [List | Hash, (boolean | null)?, Hash?]): Value {
  const text = (name: string): string | undefined => options.get(name)?.toString();
  const layout = {
    pretty: true,
    indent: text('indent'),
    space: text('space'),
    spaceBefore: text('space_before'),
    objectNewline: text('object_nl'),
    arrayNewline: text('array_nl'),
    allowNan: options.get('allow_nan') === true,
    maxNesting: integerOption(options, 'max_nesting') ?? RUBY_MAX_NESTING,
  };
  return rewrapping(skipUndef ? withoutUndef(data) : data, (plain) => `${writeJson(plain, layout)}\n`);
}

function withoutUndef(data: List | Hash): Value {
  return isList(data) ? data.filter((item) => item !== null) : data.filter((_, item) => item !== null);
}

function yaml([data, options = Hash.EMPTY]: [Value, Hash?]): Value {
  const layout = {
    indentation: integerOption(options, 'indentation'),
    lineWidth: integerOption(options, 'line_width'),
    header: isTruthy(options.get('header') ?? false),
    canonical: isTruthy(options.get('canonical') ?? false),
  };
  return rewrapping(data, (plain) => writeYaml(plain, layout));
}

const BASE64_METHODS = {
  default: { encode: encodeBase64Lines, decode: decodeBase64 },
  strict: { encode: encodeBase64, decode: decodeStrictBase64 },
  urlsafe: { encode: encodeUrlBase64, decode: decodeUrlBase64 },
};

function base64([action, text, method = 'default']: [string, string | null, (keyof typeof BASE64_METHODS)?]): string {
  const { encode, decode } = BASE64_METHODS[method];
  if (action === 'encode') return encode(encodeUtf8(text ?? ''));
  return bytesAsText(decode(text ?? '') ?? raise('evaluation', `the text is not ${method} Base64`));
}

export const serializingFunctions: FunctionDeclaration[] = [
  {
    name: 'to_json',
    aliases: ['stdlib::to_json'],
    doc: 'A value as JSON on one line. If it holds a Sensitive value, the secret is written out and the result is Sensitive, as with every `to_…` format.',
    example: ["to_json({'ports' => [80, undef]})", '\'{"ports":[80,null]}\''],
    signatures: {
      'Any $data': ([data]: [Value]) => rewrapping(data, (plain) => writeJson(plain, { maxNesting: RUBY_MAX_NESTING })),
    },
  },
  {
    name: 'to_json_pretty',
    aliases: ['stdlib::to_json_pretty'],
    doc: 'An array or hash as indented JSON, with a final newline. `$skip_undef` drops undef from the outermost level.',
    example: ['to_json_pretty([80, undef], true)', '"[\\n  80\\n]\\n"'],
    signatures: {
      [`Variant[Hash, Array] $data, Optional[Boolean] $skip_undef?, ${JSON_OPTIONS} $options?`]: prettyJson,
    },
  },
  {
    name: 'to_yaml',
    aliases: ['stdlib::to_yaml'],
    doc: 'A value as a YAML document. The options are `indentation`, `line_width`, `header` and `canonical`.',
    example: ["to_yaml({'answers' => ['no', false]})", '"---\\nanswers:\\n- \'no\'\\n- false\\n"'],
    signatures: { 'Any $data, Hash $options?': yaml },
  },
  {
    name: 'to_toml',
    aliases: ['stdlib::to_toml'],
    doc: 'A hash as TOML, with its keys sorted.',
    example: ["to_toml({'server' => {'port' => 80}})", '"[server]\\nport = 80\\n"'],
    signatures: { 'Hash $data': ([data]: [Hash]) => rewrapping(data, writeToml) },
  },
  {
    name: 'to_python',
    aliases: ['stdlib::to_python'],
    doc: 'A value as a Python literal.',
    example: ["to_python({'debug' => [true, undef]})", '\'{"debug": [True, None]}\''],
    signatures: { 'Any $data': ([data]: [Value]) => rewrapping(data, (plain) => writeLiteral(plain, PYTHON)) },
  },
  {
    name: 'to_ruby',
    aliases: ['stdlib::to_ruby'],
    doc: 'A value as a Ruby literal.',
    example: ["to_ruby({'debug' => [true, undef]})", '\'{"debug" => [true, nil]}\''],
    signatures: { 'Any $data': ([data]: [Value]) => rewrapping(data, (plain) => writeLiteral(plain, RUBY)) },
  },
  {
    name: 'base64',
    doc: 'Encodes or decodes Base64. The `default` method writes lines of 60 characters and skips what it cannot read; `strict` and `urlsafe` do neither.',
    example: ["base64('encode', 'poppet', 'strict')", "'cG9wcGV0'"],
    signatures: {
      "Enum['encode', 'decode'] $action, Optional[String] $text, Enum['default', 'strict', 'urlsafe'] $method?, Any *$ignored":
        base64,
    },
  },
];
