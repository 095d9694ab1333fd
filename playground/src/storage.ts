// The two places where a sketch is kept: a link, and the browser's own storage.
import { FORMATS, type Sketch } from './protocol.js';

const DRAFT_KEY = 'poppet-playground-draft';
/** A short link can unpack to a great deal. */
const MAX_LINK_BYTES = 2 * 2 ** 20;

function parseSketch(json: string): Sketch {
  const { script, data, format } = JSON.parse(json) as Record<string, unknown>;
  if (typeof script !== 'string' || typeof data !== 'string') throw new Error('not a sketch');
  return { script, data, format: FORMATS.find((known) => known === format) ?? 'puppet' };
}

function limited(): TransformStream<Uint8Array, Uint8Array> {
  let size = 0;
  return new TransformStream({
    transform(chunk, controller) {
      size += chunk.length;
      if (size > MAX_LINK_BYTES) throw new Error('too large');
      controller.enqueue(chunk);
    },
  });
}

/** JSON, deflated, in base64url. Undefined for a sketch that `fromFragment` would refuse as too large. */
export async function toFragment(sketch: Sketch): Promise<string | undefined> {
  const json = new Blob([JSON.stringify(sketch)]);
  if (json.size > MAX_LINK_BYTES) return undefined;
  const packed = await new Response(json.stream().pipeThrough(new CompressionStream('deflate'))).arrayBuffer();
  const base64 = btoa(Array.from(new Uint8Array(packed), (byte) => String.fromCharCode(byte)).join(''));
  return base64.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
}

/** Undefined for a damaged fragment. The checksum of the deflate format shows up a changed character. */
export async function fromFragment(fragment: string): Promise<Sketch | undefined> {
  try {
    const packed = atob(fragment.replaceAll('-', '+').replaceAll('_', '/'));
    const stream = new Blob([Uint8Array.from(packed, (character) => character.charCodeAt(0))]).stream();
    const unpacked = stream.pipeThrough(new DecompressionStream('deflate')).pipeThrough(limited());
    return parseSketch(await new Response(unpacked).text());
  } catch {
    return undefined;
  }
}

export function loadDraft(): Sketch | undefined {
  try {
    return parseSketch(localStorage.getItem(DRAFT_KEY) ?? '');
  } catch {
    return undefined;
  }
}

export function saveDraft(sketch: Sketch): void {
  try {
    localStorage.setItem(DRAFT_KEY, JSON.stringify(sketch));
  } catch {
    // Storage is full or switched off. The page works without it.
  }
}
