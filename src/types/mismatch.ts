import { raise } from '../diagnostics/error.js';
import { didYouMean } from '../diagnostics/suggest.js';
import { counted } from '../diagnostics/wording.js';
import { descend, spend } from '../values/budget.js';
import { Hash } from '../values/hash.js';
import { describe, describePath, preview } from '../values/print.js';
import { textLength } from '../values/text.js';
import { isList, type List, type Value } from '../values/value.js';
import { ArrayType, TupleType } from './arrays.js';
import { TypeReference } from './basic.js';
import { HashType, StructType } from './hashes.js';
import type { Size } from './size.js';
import { EnumType, StringType } from './strings.js';
import { TypePrinter, type Type } from './type.js';
import { alternativesOf } from './unions.js';

/** One fault in a value. */
export interface Mismatch {
  /** The keys and indexes that lead to the fault. */
  readonly path: List;
  /** What is wrong there, without the path: `expects Integer, got String '80'`. */
  readonly message: string;
}

interface Fault extends Mismatch {
  /** The unknown type that the value could not match, if that is the cause. */
  readonly unresolved?: TypeReference | undefined;
}

const MOST_MISMATCHES = 20;
const MOST_SHOWN = 10;
const LONGEST_TYPE = 120;

/** A type for a message: aliases stay names, and a long one is cut short. */
export function describeType(type: Type): string {
  const text = new TypePrinter('names').print(type);
  return text.length > LONGEST_TYPE ? `${text.slice(0, LONGEST_TYPE).trimEnd()}…` : text;
}

/** The types that could match the value, with aliases and unions taken apart. */
function candidatesOf(type: Type): Type[] {
  const reached = new Set([type.resolved]);
  for (const next of reached) alternativesOf(next)?.forEach((alternative) => reached.add(alternative.resolved));
  spend(reached.size);
  return [...reached].filter((candidate) => !alternativesOf(candidate));
}

function describeSize({ min, max }: Size, noun: string, plural?: string): string {
  if (min === max) return counted(min, noun, plural);
  if (max === Infinity) return `at least ${counted(min, noun, plural)}`;
  return `${min === 0 ? 'at most' : `${min} to`} ${counted(max, noun, plural)}`;
}

function suggest(word: Value, candidates: readonly string[]): string {
  if (typeof word !== 'string') return '';
  spend(candidates.length);
  const hint = didYouMean(word, candidates, preview);
  return hint ? ` (${hint})` : '';
}

/** Collects the faults of a value, up to a limit. */
class Search {
  readonly faults: Fault[] = [];

  constructor(private readonly most: number) {}

  private get isFull(): boolean {
    return this.faults.length >= this.most;
  }

  check(type: Type, value: Value, path: List): void {
    if (this.isFull || type.isInstance(value)) return;
    descend(path.length, 0);
    const candidates = candidatesOf(type);
    const nearest = nearestFaults(candidates, value, path, this.most);
    if (nearest) nearest.forEach((fault) => this.add(fault));
    else this.add(plainFault(type, candidates, value, path));
  }

  /** Looks for faults inside a collection, if the type is for that kind of collection. */
  checkInside(type: Type, value: Value, path: List): void {
    if (isList(value) && (type instanceof ArrayType || type instanceof TupleType)) this.checkList(type, value, path);
    else if (value instanceof Hash && type instanceof HashType) this.checkHash(type, value, path);
    else if (value instanceof Hash && type instanceof StructType) this.checkStruct(type, value, path);
  }

  private add(fault: Fault): void {
    if (!this.isFull) this.faults.push(fault);
  }

  private checkList(type: ArrayType | TupleType, list: List, path: List): void {
    if (!type.allowsLength(list.length)) {
      this.add({ path, message: `expects ${describeSize(type, 'element')}, got ${list.length}` });
    }
    const length = Math.min(list.length, type.max);
    spend(length);
    for (let index = 0; index < length && !this.isFull; index++) {
      this.check(type instanceof ArrayType ? type.element : type.typeAt(index), list[index], [...path, index]);
    }
  }

  private checkHash(type: HashType, { keys, values }: Hash, path: List): void {
    if (!type.allowsLength(keys.length)) {
      this.add({ path, message: `expects ${describeSize(type, 'entry', 'entries')}, got ${keys.length}` });
    }
    spend(keys.length);
    for (let index = 0; index < keys.length && !this.isFull; index++) {
      const key = keys[index];
      if (!type.key.isInstance(key)) this.add(plainFault(type.key, candidatesOf(type.key), key, path, 'keys of type '));
      this.check(type.value, values[index], [...path, key]);
    }
  }

  private checkStruct(type: StructType, hash: Hash, path: List): void {
    const { keys, values } = hash;
    spend(keys.length + type.members.length);
    const absent = type.members.filter(({ key }) => !hash.has(key));
    const absentKeys = absent.map(({ key }) => key);
    for (let index = 0; index < keys.length && !this.isFull; index++) {
      const key = keys[index];
      const member = type.memberFor(key);
      if (member) this.check(member.type, values[index], [...path, key]);
      else this.add({ path, message: `has the unexpected key ${preview(key)}${suggest(key, absentKeys)}` });
    }
    for (const member of absent) {
      if (!member.isOptional) this.add({ path, message: `is missing the key ${preview(member.key)}` });
    }
  }
}

/**
 * The faults inside a collection by the candidate that it comes nearest to. A fault close to the top, such as a wrong
 * tag in a Struct, weighs more than one further down.
 */
function nearestFaults(candidates: readonly Type[], value: Value, path: List, most: number): Fault[] | undefined {
  let nearest: Fault[] | undefined;
  let least = Infinity;
  for (const candidate of candidates) {
    const search = new Search(most);
    search.checkInside(candidate, value, path);
    const { faults } = search;
    const weight = faults.reduce((sum, fault) => sum + 1 / (1 + fault.path.length - path.length), 0);
    const distance = weight + wrongTags(candidate, value) * MOST_MISMATCHES;
    if (faults.length > 0 && distance < least) [nearest, least] = [faults, distance];
  }
  return nearest;
}

/** A Struct member that allows one string only says which member of a Variant was meant. */
function wrongTags(type: Type, value: Value): number {
  if (!(type instanceof StructType) || !(value instanceof Hash)) return 0;
  return type.members.filter(({ key, type: { resolved } }) => {
    const isTag = resolved instanceof EnumType && resolved.values.length === 1;
    return isTag && value.has(key) && !resolved.isInstance(value.get(key) ?? null);
  }).length;
}

function plainFault(type: Type, candidates: readonly Type[], value: Value, path: List, role: string = ''): Fault {
  const choices = candidates.flatMap((candidate) => (candidate instanceof EnumType ? candidate.values : []));
  const isWrongLength = typeof value === 'string' && value !== '' && candidates.some((it) => it instanceof StringType);
  const detail = isWrongLength ? ` (${counted(textLength(value), 'character')})` : suggest(value, choices);
  return {
    path,
    message: `expects ${role}${describeType(type)}, got ${describe(value)}${detail}`,
    unresolved: candidates.find((candidate) => candidate instanceof TypeReference),
  };
}

/**
 * The first faults that keep a value from being an instance of a type, or none if it is one.
 * It raises `unknown-type` if the cause is a name in the type that means nothing.
 */
export function findMismatches(type: Type, value: Value, most: number = MOST_MISMATCHES): Mismatch[] {
  const search = new Search(most);
  search.check(type, value, []);
  return search.faults.map(({ path, message, unresolved }) => unresolved?.complain?.() ?? { path, message });
}

/** `['vhosts'][3]['port'] expects Stdlib::Port, got String '80'` */
export function describeMismatch({ path, message }: Mismatch): string {
  return path.length === 0 ? message : `${describePath(path)} ${message}`;
}

/** Raises `type-mismatch` unless the value fits. `subject` starts the message: `parameter $port`. */
export function assertInstance(type: Type, value: Value, subject: string): void {
  if (type.isInstance(value)) return;
  const mismatches = findMismatches(type, value);
  if (mismatches.length === 1) {
    const [only] = mismatches;
    raise('type-mismatch', `${subject} ${only.path.length > 0 ? 'at ' : ''}${describeMismatch(only)}`);
  }
  const lines = mismatches.slice(0, MOST_SHOWN).map((mismatch) => `\n  ${describeMismatch(mismatch)}`);
  const rest = mismatches.length > MOST_SHOWN ? '\n  and more' : '';
  raise('type-mismatch', `${subject} does not match ${describeType(type)}:${lines.join('')}${rest}`);
}
