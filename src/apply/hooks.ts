/** The result of a hook that is not awaited. A promise would pass for "valid" or "in sync", whatever it came to. */
export function immediate<T>(hook: string, result: T): T {
  if (!(result instanceof Promise)) return result;
  result.catch(() => undefined);
  throw new Error(`${hook} cannot be asynchronous`);
}
