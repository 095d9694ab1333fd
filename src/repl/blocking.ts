import { writeSync } from 'node:fs';
import { errorCodeOf } from '../node/files.js';

export function sleep(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}

/**
 * Writes without a stream, whose state an interrupt could leave half changed. False when nobody reads any more.
 */
export function writeNow(descriptor: number, text: string): boolean {
  const bytes = Buffer.from(text);
  for (let written = 0; written < bytes.length;) {
    try {
      written += writeSync(descriptor, bytes, written);
    } catch (error) {
      if (!['EAGAIN', 'EINTR'].includes(errorCodeOf(error))) return false;
      sleep(1);
    }
  }
  return true;
}
