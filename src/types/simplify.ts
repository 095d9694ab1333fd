import { descend, spend } from '../values/budget.js';
import { ArrayType, TupleType } from './arrays.js';
import { ANY, UNDEF } from './basic.js';
import { CallableType } from './callable.js';
import { HashType, StructMember, StructType } from './hashes.js';
import { IterableType, IteratorType } from './iterable.js';
import { FloatType, IntegerType } from './numbers.js';
import { EnumType, PatternType } from './strings.js';
import type { Type } from './type.js';
import { NotUndefType, OptionalType, VariantType } from './unions.js';
import { SensitiveType, TypeType } from './wrappers.js';

/**
 * The form that Puppet gives an alias's definition: it has the same instances, but needless `Optional` and `NotUndef`
 * are gone, and a Variant's enums, patterns and touching ranges are merged. Other aliases are left as they are.
 */
export function simplify(type: Type, depth: number = 0): Type {
  const innerDepth = descend(depth, 0);
  const part = (inner: Type): Type => simplify(inner, innerDepth);
  const tuple = ({ types, size }: TupleType): TupleType => new TupleType(types.map(part), size);
  if (type instanceof VariantType) return type.members.length > 0 ? union(type.members.map(part)) : type;
  if (type instanceof OptionalType) return type.inner ? withUndef(part(type.inner)) : type;
  if (type instanceof NotUndefType) return withoutUndef(part(type.inner));
  if (type instanceof ArrayType) return new ArrayType(part(type.element), type.size);
  if (type instanceof TupleType) return tuple(type);
  if (type instanceof HashType) return new HashType(part(type.key), part(type.value), type.size);
  if (type instanceof StructType) {
    return new StructType(type.members.map((it) => new StructMember(it.key, part(it.type), it.declaredOptional)));
  }
  if (type instanceof TypeType) return new TypeType(type.inner && part(type.inner));
  if (type instanceof SensitiveType) return new SensitiveType(part(type.inner));
  if (type instanceof IterableType) return new IterableType(type.element && part(type.element));
  if (type instanceof IteratorType) return new IteratorType(type.element && part(type.element));
  if (type instanceof CallableType && type.takes) {
    return new CallableType(tuple(type.takes), type.block && part(type.block), part(type.returns));
  }
  return type;
}

function withUndef(type: Type): Type {
  const inner = type instanceof NotUndefType ? type.inner : type;
  return inner.isInstance(null) ? inner : new OptionalType(inner);
}

function withoutUndef(type: Type): Type {
  const inner = type instanceof OptionalType ? (type.inner ?? type) : type;
  return inner === ANY || inner.isInstance(null) ? new NotUndefType(inner) : inner;
}

function union(types: readonly Type[]): Type {
  const present = types.flatMap((type) =>
    type instanceof OptionalType ? (type.inner ?? []) : type === UNDEF ? [] : type,
  );
  if (present.length === 0) return UNDEF;
  const flat = VariantType.of(present);
  const merged = flat instanceof VariantType ? mergeMembers(flat) : flat;
  return types.some((type) => type === UNDEF || type instanceof OptionalType) ? withUndef(merged) : merged;
}

function mergeMembers(variant: VariantType): Type {
  let { members } = variant;
  function merge<T extends Type>(is: (type: Type) => type is T, join: (found: T[], rest: Type[]) => Type[]): void {
    const found = members.filter(is);
    if (found.length < 2) return;
    const rest = members.filter((member) => !is(member));
    members = join(found, rest);
  }
  for (const ignoresCase of [false, true]) {
    merge(
      (type): type is EnumType =>
        type instanceof EnumType && type.values.length > 0 && type.ignoresCase === ignoresCase,
      (enums, rest) => [
        ...rest,
        new EnumType(
          enums.flatMap(({ values }) => values),
          ignoresCase,
        ),
      ],
    );
  }
  merge(
    (type): type is PatternType => type instanceof PatternType && type.patterns.length > 0,
    (found, rest) => [...rest, new PatternType(found.flatMap(({ patterns }) => patterns))],
  );
  merge(
    (type) => type instanceof IntegerType,
    (ranges, rest) => [...mergeRanges(ranges), ...rest],
  );
  merge(
    (type) => type instanceof FloatType,
    (ranges, rest) => [...mergeRanges(ranges), ...rest],
  );
  return members.length < variant.members.length ? VariantType.of(members) : variant;
}

type Range = IntegerType | FloatType;

function reaches(lower: Range, upper: Range): boolean {
  if (lower.max >= upper.min) return true;
  return lower instanceof IntegerType && BigInt(lower.max) + 1n === BigInt(upper.min);
}

function mergeRanges(ranges: Range[]): Range[] {
  const merged: Range[] = [];
  for (let last = ranges.pop(); last; last = ranges.pop()) {
    const range = last;
    spend(ranges.length);
    const index = ranges.findIndex((other) => reaches(range, other) && reaches(other, range));
    if (index < 0) merged.push(range);
    else ranges.push(range.widen(ranges.splice(index, 1)[0]) ?? range);
  }
  return merged;
}
