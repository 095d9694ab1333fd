import { reserveEntries, spend, spendOnText } from '../../values/budget.js';
import { Float, RichValue, type List } from '../../values/value.js';
import type { Run } from '../run.js';

/** An index costs several scans to build, so it pays only for a long list that is asked again and again. */
const FEWEST_INDEXED = 64;
const SCANS_BEFORE_INDEX = 8;

interface MemberIndex {
  scans: number;
  /** How much of the list it covers. An accumulator grows in place, and only at its end. */
  size: number;
  /** Undefined once the list is known to hold something that may match by rules of its own, such as a Regexp. */
  members: Set<string | number> | undefined;
}

function memberIndexes(): WeakMap<List, MemberIndex> {
  return new WeakMap();
}

function folded(text: string): string {
  spendOnText(text.length);
  return text.replace(/[A-Z]+/g, (capitals) => capitals.toLowerCase());
}

/** What `item in list` gives, or undefined when the list has to be scanned. */
export function isInIndex(item: string | number, list: List, run: Run): boolean | undefined {
  if (list.length < FEWEST_INDEXED) return undefined;
  const indexes = run.state(memberIndexes);
  let index = indexes.get(list);
  if (!index) indexes.set(list, (index = { scans: 0, size: 0, members: new Set() }));
  if (++index.scans <= SCANS_BEFORE_INDEX || !index.members) return undefined;
  spend(list.length - index.size);
  reserveEntries(list.length - index.size);
  for (; index.size < list.length; index.size++) {
    const member = list[index.size];
    if (typeof member === 'string') index.members.add(folded(member));
    else if (typeof member === 'number') index.members.add(member);
    else if (member instanceof Float) index.members.add(member.value);
    else if (member instanceof RichValue) return (index.members = undefined);
  }
  return index.members.has(typeof item === 'string' ? folded(item) : item);
}
