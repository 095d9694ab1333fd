import { spend } from './budget.js';
import { toInteger } from './numbers.js';
import { strip } from './text.js';
import type { Integer } from './value.js';

const QUOTED = /[\t-\r ]*(?:"([^"]+)"|'([^']+)')[\t-\r ]*/y;
const BARE = /[^."']+/y;

/**
 * The keys in a path such as `servers.0."eth0.1"`. Digits make an Integer, and quotes keep a key as it is written.
 * Undefined when a key is empty or a quote is out of place.
 */
export function splitDottedKey(path: string): (string | Integer)[] | undefined {
  const keys: (string | Integer)[] = [];
  for (let at = 0; ; at++) {
    spend(1);
    QUOTED.lastIndex = BARE.lastIndex = at;
    const found = QUOTED.exec(path) ?? BARE.exec(path);
    if (!found) return undefined;
    keys.push(found[1] ?? found[2] ?? bareKey(strip(found[0])));
    at += found[0].length;
    if (at === path.length) return keys;
    if (path[at] !== '.') return undefined;
  }
}

function bareKey(text: string): string | Integer {
  return /^[-+]?\d+$/.test(text) ? toInteger(BigInt(text)) : text;
}
