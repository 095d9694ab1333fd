export const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];

export const geometricMean = (numbers) =>
  numbers.reduce((product, number) => product * number, 1) ** (1 / numbers.length);

export function milliseconds(task) {
  const start = performance.now();
  task();
  return performance.now() - start;
}

/** The median of `count` runs, after as many to warm up. `prepare` makes each run's input, off the clock. */
export function warm(count, prepare, task) {
  const times = [];
  for (let run = 0; run < count * 2; run++) {
    const input = prepare();
    times.push(milliseconds(() => task(input)));
  }
  return median(times.slice(count));
}
