import { raise } from '../../diagnostics/error.js';
import { Binary } from '../../values/binary.js';
import { decodeBase64, decodeStrictBase64, decodeUrlBase64, encodeUtf8 } from '../../values/bytes.js';
import type { Hash } from '../../values/hash.js';
import { preview } from '../../values/print.js';
import type { Constructors } from './constructor.js';

const DECODERS = {
  '%B': decodeStrictBase64,
  '%b': decodeBase64,
  '%u': decodeUrlBase64,
  '%s': encodeUtf8,
  '%r': encodeUtf8,
};

type Format = keyof typeof DECODERS;

function fromText([text, format]: [string, (Format | null)?]): Binary {
  const hint = "the format '%b' reads Base64 leniently, and '%s' takes the text itself";
  return new Binary(DECODERS[format ?? '%B'](text) ?? raise('evaluation', `${preview(text)} is not Base64`, { hint }));
}

function fromBytes([bytes]: [readonly number[]]): Binary {
  return new Binary(Uint8Array.from(bytes));
}

const FORMAT = "Optional[Enum['%B', '%b', '%u', '%s', '%r']]";

export const binaryConstructors: Constructors = {
  Binary: {
    [`String $text, ${FORMAT} $format?`]: fromText,
    'Array[Integer[0, 255]] $bytes': fromBytes,
    [`Struct[{value => String, format => ${FORMAT}}] $text`]: ([hash]: [Hash]) =>
      fromText([hash.get('value'), hash.get('format')] as [string, Format?]),
    'Struct[{value => Array[Integer[0, 255]]}] $bytes': ([hash]: [Hash]) => fromBytes(hash.values as [number[]]),
  },
};
