import { Source } from '../diagnostics/source.js';
import { refuse } from './input.js';

type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be';

const SAVE_AS_UTF8 = 'save the file as UTF-8';
/** How much of a file is looked at to tell what it is. */
const SAMPLE_SIZE = 4096;

const decoders: Partial<Record<Encoding, InstanceType<typeof TextDecoder>>> = {};

/** The text of a file in UTF-8 or UTF-16, without its byte-order mark. Line ends stay as they are. */
export function decodeText(bytes: Uint8Array, name: string): Source {
  if (startsWith(bytes, [0xff, 0xfe, 0, 0]) || startsWith(bytes, [0, 0, 0xfe, 0xff])) {
    refuse(new Source('', name), 0, 0, 'the file is in UTF-32, which is not supported', SAVE_AS_UTF8);
  }
  const encoding = encodingOf(bytes);
  const source = new Source((decoders[encoding] ??= new TextDecoder(encoding)).decode(bytes), name);
  const damage = firstDamage(source.text, bytes, encoding);
  const zero = source.text.indexOf('\0');
  if (zero >= 0 || (damage && hasManyControls(source.text))) {
    const offset = zero >= 0 ? zero : (damage?.offset ?? 0);
    refuse(source, offset, offset + 1, 'the file holds binary data, not text');
  }
  if (!damage) return source;
  const { offset, byte } = damage;
  if (encoding !== 'utf-8') refuse(source, offset, offset + 1, 'the file is UTF-16, but is damaged or cut short here');
  const message = `the file is not UTF-8: the byte 0x${byte.toString(16).toUpperCase()} suggests a legacy code page, such as Windows-1252 or Latin-1`;
  return refuse(source, offset, offset + 1, message, SAVE_AS_UTF8);
}

function startsWith(bytes: Uint8Array, prefix: readonly number[], offset: number = 0): boolean {
  return prefix.every((byte, index) => bytes[offset + index] === byte);
}

const BYTE_ORDER_MARK: Readonly<Record<Encoding, readonly number[]>> = {
  'utf-8': [0xef, 0xbb, 0xbf],
  'utf-16le': [0xff, 0xfe],
  'utf-16be': [0xfe, 0xff],
};

/** Without a mark, UTF-16 shows in its ASCII characters, each of which has a zero byte on the same side. */
function encodingOf(bytes: Uint8Array): Encoding {
  if (startsWith(bytes, BYTE_ORDER_MARK['utf-16le'])) return 'utf-16le';
  if (startsWith(bytes, BYTE_ORDER_MARK['utf-16be'])) return 'utf-16be';
  if (!bytes.includes(0)) return 'utf-8';
  const units = Math.min(bytes.length, SAMPLE_SIZE) >> 1;
  let little = 0;
  let big = 0;
  for (let unit = 0; unit < units; unit++) {
    if (bytes[unit * 2 + 1] === 0 && isAsciiText(bytes[unit * 2])) little++;
    if (bytes[unit * 2] === 0 && isAsciiText(bytes[unit * 2 + 1])) big++;
  }
  if (Math.max(little, big) * 3 <= units || Math.min(little, big) * 4 > Math.max(little, big)) return 'utf-8';
  return little > big ? 'utf-16le' : 'utf-16be';
}

function isAsciiText(byte: number): boolean {
  return (byte >= 0x20 && byte < 0x7f) || byte === 0x09 || byte === 0x0a || byte === 0x0d;
}

function hasManyControls(text: string): boolean {
  const sample = text.slice(0, SAMPLE_SIZE);
  return (sample.match(/[\x01-\x08\x0e-\x1a\x1c-\x1f]/g)?.length ?? 0) * 20 > sample.length;
}

const REPLACEMENT: Readonly<Record<Encoding, readonly number[]>> = {
  'utf-8': [0xef, 0xbf, 0xbd],
  'utf-16le': [0xfd, 0xff],
  'utf-16be': [0xff, 0xfd],
};

/** The first replacement character that the decoder put in, as opposed to one that the file itself has. */
function firstDamage(
  text: string,
  bytes: Uint8Array,
  encoding: Encoding,
): { offset: number; byte: number } | undefined {
  const mark = BYTE_ORDER_MARK[encoding];
  let position = startsWith(bytes, mark) ? mark.length : 0;
  let from = 0;
  for (let offset = text.indexOf('\ufffd'); offset >= 0; offset = text.indexOf('\ufffd', offset + 1)) {
    for (; from < offset; from++) position += encoding === 'utf-8' ? utf8Size(text.charCodeAt(from)) : 2;
    if (!startsWith(bytes, REPLACEMENT[encoding], position)) return { offset, byte: bytes[position] };
  }
  return undefined;
}

/** Each half of a surrogate pair counts for two of the pair's four bytes. */
function utf8Size(unit: number): number {
  return unit < 0x80 ? 1 : unit < 0x800 || (unit >= 0xd800 && unit < 0xe000) ? 2 : 3;
}
