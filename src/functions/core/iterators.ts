import { raise } from '../../diagnostics/error.js';
import { counted } from '../../diagnostics/wording.js';
import type { Call, FunctionDeclaration } from '../../evaluator/function.js';
import { breakable } from '../../evaluator/signals.js';
import { IntegerType, Type, ValueIterator, elementTypeOf } from '../../types/index.js';
import { reserveList, spend } from '../../values/budget.js';
import { Hash } from '../../values/hash.js';
import { toInteger } from '../../values/numbers.js';
import { isInteger, type Integer, type List, type Value } from '../../values/value.js';
import { collect, elementsOf, listOf } from './loops.js';
import { treeEach } from './tree-each.js';

/** Evenly spaced integers. Reversing them or stepping over them takes no time, however many there are. */
class Progression extends ValueIterator {
  constructor(
    private readonly first: bigint,
    private readonly stride: bigint,
    private readonly count: bigint,
    element: Type,
  ) {
    super(function* () {
      for (let index = 0n; index < count; index++) {
        spend(1);
        yield toInteger(first + index * stride);
      }
    }, element);
  }

  static of(items: Value): Progression | undefined {
    if (items instanceof Progression) return items;
    if (isInteger(items)) return new Progression(0n, 1n, BigInt(items), elementTypeOf(items));
    const type = items instanceof Type ? items.resolved : undefined;
    if (!(type instanceof IntegerType)) return undefined;
    return new Progression(BigInt(type.min), 1n, BigInt(type.max) - BigInt(type.min) + 1n, type);
  }

  reversed(): Progression {
    return new Progression(this.first + (this.count - 1n) * this.stride, -this.stride, this.count, this.elementType);
  }

  every(step: bigint): Progression {
    return new Progression(this.first, this.stride * step, (this.count + step - 1n) / step, this.elementType);
  }
}

function derived(items: Value, start: () => Iterable<Value>): ValueIterator {
  return new ValueIterator(start, () => elementTypeOf(items));
}

function* backwards(list: List): Iterable<Value> {
  for (let index = list.length - 1; index >= 0; index--) {
    spend(1);
    yield list[index];
  }
}

function* everyNth(items: Value, step: number): Iterable<Value> {
  let index = 0;
  for (const item of elementsOf(items)) {
    spend(1);
    if (index++ % step === 0) yield item;
  }
}

/** The iterator itself, or undef after the call's lambda has had each element. */
function handOver(iterator: ValueIterator, call: Call): Value {
  if (!call.hasBlock) return iterator;
  breakable(() => {
    for (const item of iterator) call.block.call1(item);
  });
  return null;
}

function* slices(items: Value, size: number): Iterable<Value[]> {
  let slice: Value[] = [];
  for (const item of elementsOf(items)) {
    collect(slice, item);
    if (slice.length < size) continue;
    reserveList(size);
    yield slice;
    slice = [];
  }
  if (slice.length > 0) yield slice;
}

function padded(part: List, length: number, filler: Value): List {
  reserveList(length);
  return Array.from({ length }, (_, index) => (index < part.length ? part[index] : filler));
}

function slice([items, sliceSize]: [Value, Integer], call: Call): Value {
  const size = Number(sliceSize);
  if (!call.hasBlock) return Array.from(slices(items, size));
  const { block } = call;
  const parameters = block.minArguments === block.maxArguments ? block.maxArguments : size;
  if (parameters !== 1 && parameters !== size) {
    raise('type-mismatch', `slice() needs a lambda with one parameter, or one for each of ${counted(size, 'element')}`);
  }
  const filler = items instanceof Hash ? [] : null;
  breakable(() => {
    for (const part of slices(items, size)) {
      if (parameters === 1) block.call1(part);
      else block.call(padded(part, Math.min(size, block.maxArguments), filler));
    }
  });
  return items;
}

export const iteratorFunctions: FunctionDeclaration[] = [
  {
    name: 'reverse_each',
    doc: 'An Iterator over the elements from last to first. With a lambda, it calls that for each of them and gives undef.',
    example: ['[1, 2, 3].reverse_each.map |$n| { $n * 10 }', '[30, 20, 10]'],
    signatures: {
      'Iterable $items, Callable[1, 1] &$block?': ([items]: [Value], call) =>
        handOver(Progression.of(items)?.reversed() ?? derived(items, () => backwards(listOf(items))), call),
    },
  },
  {
    name: 'step',
    doc: 'An Iterator over the first element and every nth after it. With a lambda, it calls that for each of them and gives undef.',
    example: ['Integer[0, 10].step(5).map |$n| { $n }', '[0, 5, 10]'],
    signatures: {
      'Iterable $items, Integer[1] $step, Callable[1, 1] &$block?': ([items, step]: [Value, Integer], call) =>
        handOver(
          Progression.of(items)?.every(BigInt(step)) ?? derived(items, () => everyNth(items, Number(step))),
          call,
        ),
    },
  },
  {
    name: 'slice',
    doc: 'Cuts the elements into arrays of one size. With a lambda, it calls that for each slice, whole or spread over its parameters, and returns what it was given.',
    example: ['[1, 2, 3].slice(2)', '[[1, 2], [3]]'],
    signatures: { 'Iterable $items, Integer[1] $size, Callable &$block?': slice },
  },
  treeEach,
];
