import { reserveText, spendOnText } from './budget.js';

/** Zeroed bytes, charged before they are allocated. */
export function allocateBytes(length: number): Uint8Array {
  // The budget counts two bytes for a character.
  reserveText(Math.ceil(length / 2));
  spendOnText(length);
  return new Uint8Array(length);
}

export function encodeUtf8(text: string): Uint8Array {
  reserveText(text.length * 2);
  spendOnText(text.length);
  return new TextEncoder().encode(text);
}

/** Bytes that are not UTF-8 become U+FFFD. */
export function decodeUtf8(bytes: Uint8Array): string {
  reserveText(bytes.length);
  spendOnText(bytes.length);
  return new TextDecoder('utf-8', { ignoreBOM: true }).decode(bytes);
}

/** Undefined when the bytes are not UTF-8. */
export function decodeStrictUtf8(bytes: Uint8Array): string | undefined {
  reserveText(bytes.length);
  spendOnText(bytes.length);
  try {
    return new TextDecoder('utf-8', { ignoreBOM: true, fatal: true }).decode(bytes);
  } catch (thrown) {
    if (thrown instanceof TypeError) return undefined;
    throw thrown;
  }
}

const ALPHABET = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/';
const PADDING = '='.charCodeAt(0);

/** Padded, on one line. */
export function encodeBase64(bytes: Uint8Array): string {
  const digits = allocateBytes(Math.ceil(bytes.length / 3) * 4).fill(PADDING);
  for (let from = 0, to = 0; from < bytes.length; from += 3, to += 4) {
    const group = (bytes[from] << 16) | ((bytes[from + 1] ?? 0) << 8) | (bytes[from + 2] ?? 0);
    const count = Math.min(bytes.length - from, 3) + 1;
    for (let digit = 0; digit < count; digit++) {
      digits[to + digit] = ALPHABET.charCodeAt((group >> (18 - 6 * digit)) & 63);
    }
  }
  return decodeUtf8(digits);
}

/** In lines of 60 characters, each ending in a newline, as Ruby writes it by default. */
export function encodeBase64Lines(bytes: Uint8Array): string {
  return encodeBase64(bytes).replace(/.{1,60}/g, '$&\n');
}

/** With `-` and `_` for `+` and `/`. */
export function encodeUrlBase64(bytes: Uint8Array): string {
  return encodeBase64(bytes).replaceAll('+', '-').replaceAll('/', '_');
}

/** Lenient, as Ruby is by default: other characters are skipped, and padding ends the data. */
export function decodeBase64(text: string): Uint8Array {
  const bytes = allocateBytes(Math.floor((text.length * 3) / 4));
  let [length, bits, pending] = [0, 0, 0];
  for (let index = 0; index < text.length; index++) {
    // Padding counts only after the second or third digit of a group.
    if (text[index] === '=' && (pending === 4 || pending === 2)) break;
    const digit = ALPHABET.indexOf(text[index]);
    if (digit < 0) continue;
    bits = (bits << 6) | digit;
    pending += 6;
    if (pending >= 8) bytes[length++] = bits >> (pending -= 8);
  }
  return bytes.slice(0, length);
}

/** Undefined unless the text is exactly what `encodeBase64` writes. */
export function decodeStrictBase64(text: string): Uint8Array | undefined {
  const bytes = decodeBase64(text);
  return encodeBase64(bytes) === text ? bytes : undefined;
}

/** Strict too, but it takes either alphabet, and the padding may be left out. */
export function decodeUrlBase64(text: string): Uint8Array | undefined {
  const padded = text.endsWith('=') ? text : text.padEnd(Math.ceil(text.length / 4) * 4, '=');
  return decodeStrictBase64(padded.replaceAll('-', '+').replaceAll('_', '/'));
}

/** One character for each byte, from U+0000 to U+00FF. */
export function decodeLatin1(bytes: Uint8Array): string {
  reserveText(bytes.length);
  spendOnText(bytes.length);
  const chunk = 4096;
  let text = '';
  for (let from = 0; from < bytes.length; from += chunk) {
    text += String.fromCharCode(...bytes.subarray(from, from + chunk));
  }
  return text;
}

/** UTF-8 if the bytes are that, and otherwise Latin-1, which loses nothing. */
export function bytesAsText(bytes: Uint8Array): string {
  return decodeStrictUtf8(bytes) ?? decodeLatin1(bytes);
}
