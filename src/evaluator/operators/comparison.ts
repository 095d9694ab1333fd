import { raise } from '../../diagnostics/error.js';
import type { OrderingOperator } from '../../parser/ast.js';
import { Type } from '../../types/index.js';
import { descend, spend, spendOnText } from '../../values/budget.js';
import { compare, equals } from '../../values/equality.js';
import { Hash } from '../../values/hash.js';
import { describe } from '../../values/print.js';
import { Regexp } from '../../values/regexp.js';
import { SemVerRange } from '../../values/semver-range.js';
import { SemVer } from '../../values/semver.js';
import { equalIgnoringCase } from '../../values/text.js';
import { DEFAULT, RichValue, isList, type Value } from '../../values/value.js';
import type { Frame } from '../frame.js';
import { isInIndex } from './member-index.js';

/** `< <= > >=`. Between types they ask which takes in which. */
export function isOrdered(operator: OrderingOperator, left: Value, right: Value): boolean {
  const ascends = operator[0] === '<';
  const orEqual = operator.length === 2;
  if (left instanceof Type) {
    if (!(right instanceof Type)) return false;
    const [lower, upper] = ascends ? [left, right] : [right, left];
    return upper.isAssignableFrom(lower) && (orEqual || !left.equals(right));
  }
  const order = compare(left, right);
  if (order === undefined) raise('type-mismatch', `cannot compare ${describe(left)} with ${describe(right)}`);
  return order === 0 ? orEqual : ascends ? order < 0 : order > 0;
}

/** A successful match sets `$0`, `$1`, …; a failed one leaves them. */
export function matchesRegexp(text: string, regexp: Regexp, frame: Frame): boolean {
  if (!frame.unit.readsMatches) return regexp.test(text);
  const match = regexp.exec(text);
  if (match) frame.match = match.groups;
  return match !== null;
}

/** `=~` */
export function isMatch(subject: Value, pattern: Value, frame: Frame): boolean {
  if (pattern instanceof Type) return pattern.isInstance(subject);
  const regexp = typeof pattern === 'string' ? Regexp.from(pattern) : pattern;
  if (regexp instanceof Regexp) {
    if (typeof subject === 'string') return matchesRegexp(subject, regexp, frame);
    raise('type-mismatch', `only a String can match a regular expression, got ${describe(subject)}`);
  }
  if (pattern instanceof SemVerRange) return pattern.contains(subject);
  return raise('type-mismatch', `a match needs a regular expression or a type, got ${describe(pattern)}`);
}

/** `in` */
export function isIn(item: Value, container: Value, frame: Frame): boolean {
  if (typeof container === 'string') {
    if (item instanceof Regexp) return matchesRegexp(container, item, frame);
    spendOnText(container.length);
    return typeof item === 'string' && container.toLowerCase().includes(item.toLowerCase());
  }
  if (container instanceof RichValue) return container.contains?.(item) ?? false;
  const isPattern = item instanceof Regexp || item instanceof Type;
  if (container instanceof Hash && !isPattern && container.has(item)) return true;
  const candidates = container instanceof Hash ? container.keysToSearch : container;
  if (!isList(candidates)) return false;
  if (typeof item === 'string' || typeof item === 'number') {
    const found = isInIndex(item, candidates, frame.run);
    if (found !== undefined) return found;
  }
  // To a String or a SemVer, the elements are the patterns.
  const isSubject = typeof item === 'string' || item instanceof SemVer;
  for (let index = 0; index < candidates.length; index++) {
    const candidate = candidates[index];
    let found: boolean;
    if (typeof item === 'string' && typeof candidate === 'string') found = equalIgnoringCase(item, candidate);
    else if (isSubject && candidate instanceof RichValue) found = matchesOption(item, candidate, frame);
    else found = isPattern ? matchesOption(candidate, item, frame) : equals(item, candidate);
    if (found) {
      spend(index);
      return true;
    }
  }
  spend(candidates.length);
  return false;
}

/** Whether an option of a `case` or a selector fits the subject. */
export function matchesOption(subject: Value, option: Value, frame: Frame, depth: number = 0): boolean {
  if (option === DEFAULT) return true;
  if (option instanceof Regexp) return typeof subject === 'string' && matchesRegexp(subject, option, frame);
  if (option instanceof RichValue && option.matches) return option.matches(subject);
  if (isList(option)) {
    if (!isList(subject) || subject.length !== option.length) return false;
    const inner = descend(depth, option.length);
    return option.every((part, index) => matchesOption(subject[index], part, frame, inner));
  }
  if (option instanceof Hash) {
    if (!(subject instanceof Hash)) return false;
    const inner = descend(depth, option.size);
    const { keys, values } = option;
    return keys.every((key, index) => matchesOption(subject.get(key) ?? null, values[index], frame, inner));
  }
  return equals(subject, option);
}
