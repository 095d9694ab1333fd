import { hashBytes, listBytes, type Budget } from './budget.js';
import { Hash } from './hash.js';
import { RichValue, isList, type Value } from './value.js';

/** Less garbage than this is not worth a walk. */
const WORTH_MEASURING = 2048;

/**
 * Gives back the memory that a call used on the way. Values are immutable, so of all that was built since the two
 * marks were taken, only what `result` holds can be live. A short string may keep a long one alive, so texts are given
 * back only when the result cannot hold any.
 */
export function release(budget: Budget, collectionsMark: number, textsMark: number, result: Value): void {
  if (budget.keepsEverything) return;
  if (typeof result !== 'object' || result === null) {
    budget.collections = collectionsMark;
    if (typeof result !== 'string') budget.texts = textsMark;
  } else if (budget.collections - collectionsMark > WORTH_MEASURING) {
    budget.collections = collectionsMark + collectionBytes(result, budget.collections - collectionsMark);
  }
}

/** The bytes of the collections in a value, or `most` if that is less or they cannot be seen. */
function collectionBytes(root: Value, most: number): number {
  let bytes = 0;
  const pending = [root];
  for (let value = pending.pop(); value !== undefined; value = pending.pop()) {
    if (value instanceof RichValue) return most;
    const parts = isList(value) ? [value] : value instanceof Hash ? value.storage() : [];
    if (parts === undefined) return most;
    if (parts.length > 0) bytes += (isList(value) ? listBytes : hashBytes)(parts[0].length);
    if (bytes >= most) return most;
    for (const part of parts) for (const item of part) if (typeof item === 'object' && item) pending.push(item);
  }
  return bytes;
}
