import { createHash } from 'node:crypto';
import { createReadStream, readFileSync } from 'node:fs';
import { createTwoFilesPatch } from 'diff';
import { decodeStrictUtf8 } from '../../values/bytes.js';

/** What a file holds or should hold. That of a file on disk stays there, so it may be of any size. */
export interface Content {
  /** The bytes, or the path of a file that has them. */
  readonly origin: Uint8Array | string;
  readonly size: number;
  readonly digest: string;
}

const LARGEST_DIFFED = 2 ** 23;
/** A diff of two large and quite different files could take minutes. */
const DIFF_MILLISECONDS = 5000;

export function contentOfBytes(bytes: Uint8Array): Content {
  return { origin: bytes, size: bytes.length, digest: createHash('sha256').update(bytes).digest('hex') };
}

export async function contentOfFile(path: string): Promise<Content> {
  const hash = createHash('sha256');
  let size = 0;
  for await (const chunk of chunksOf(path)) {
    hash.update(chunk);
    size += chunk.length;
  }
  return { origin: path, size, digest: hash.digest('hex') };
}

export async function* chunksOf(origin: Content['origin']): AsyncIterable<Uint8Array> {
  yield* typeof origin === 'string' ? createReadStream(origin) : [origin];
}

function textOf({ origin }: Content): string | undefined {
  const bytes = typeof origin === 'string' ? readFileSync(origin) : origin;
  return bytes.includes(0) ? undefined : decodeStrictUtf8(bytes);
}

export function diffOf(path: string, is: Content, should: Content): string {
  const tooMuch = 'Too much differs to show\n';
  if (Math.max(is.size, should.size) > LARGEST_DIFFED) return tooMuch;
  const [before, after] = [is, should].map(textOf);
  if (before === undefined || after === undefined) return 'Binary content differs\n';
  const patch = createTwoFilesPatch(path, path, before, after, undefined, undefined, {
    context: 3,
    timeout: DIFF_MILLISECONDS,
  });
  return patch?.slice(patch.indexOf('--- ')) ?? tooMuch;
}
