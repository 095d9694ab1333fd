export interface Encoding {
  decode(bytes: Buffer): string;
  encode(text: string): Buffer;
}

/** Bytes that are not valid text must not be written back as something else. */
function strict(label: string, encode: (text: string) => Buffer): Encoding {
  const decoder = new TextDecoder(label, { fatal: true, ignoreBOM: true });
  const decode = (bytes: Buffer): string => {
    try {
      return decoder.decode(bytes);
    } catch {
      throw new Error(`the file is not valid ${label}; give its encoding`);
    }
  };
  return { decode, encode };
}

function singleByte(name: string, characters: readonly string[]): Encoding {
  const codes = new Map(characters.map((character, code) => [character, code]));
  const codeOf = (character: string): number => {
    const code = codes.get(character);
    if (code === undefined) throw new Error(`'${character}' cannot be written in ${name}`);
    return code;
  };
  return {
    decode: (bytes) => Array.from(bytes, (code) => characters[code]).join(''),
    encode: (text) => Buffer.from(Array.from(text, codeOf)),
  };
}

/** UTF-8, UTF-16 or an encoding with one byte for each character. It throws for any other. */
export function encodingNamed(name: string): Encoding {
  const bytes = Array.from({ length: 256 }, (_, code) => Buffer.of(code));
  // TextDecoder takes these names for windows-1252.
  if (/^(iso-?8859-1|latin-?1|ascii-8bit|binary)$/i.test(name))
    return singleByte(
      name,
      bytes.map((byte) => byte.toString('latin1')),
    );
  const refuse = (): never => {
    throw new Error(`expects UTF-8, UTF-16LE, UTF-16BE or a single-byte encoding, got '${name}'`);
  };
  let decoder: InstanceType<typeof TextDecoder>;
  try {
    decoder = new TextDecoder(name);
  } catch {
    return refuse();
  }
  const { encoding } = decoder;
  if (encoding === 'utf-8') return strict(encoding, (text) => Buffer.from(text));
  if (encoding === 'utf-16le') return strict(encoding, (text) => Buffer.from(text, 'utf16le'));
  if (encoding === 'utf-16be') return strict(encoding, (text) => Buffer.from(text, 'utf16le').swap16());
  if (!/^(iso-8859|windows|koi8|ibm866|macintosh)/.test(encoding)) refuse();
  // A byte with no character gets one from a private area, so that it survives.
  return singleByte(
    name,
    bytes.map((byte) => decoder.decode(byte).replace('\ufffd', String.fromCharCode(0xe000 + byte[0]))),
  );
}
