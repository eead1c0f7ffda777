/** Hermes before V1 has no such symbol. It is read at each use, as a polyfill may load after us. */
export function hasAsyncIterators(): boolean {
  return Symbol.asyncIterator !== undefined;
}

/** Gives an object the method that `for await` looks for, which under Babel may be named by a string. */
export function asyncIterable<Target extends object, Iterator extends AsyncIterator<unknown>>(
  target: Target,
  iterate: () => Iterator,
): Target & { [Symbol.asyncIterator](): Iterator } {
  const key = hasAsyncIterators() ? Symbol.asyncIterator : '@@asyncIterator';
  return Object.assign(target, { [key]: iterate }) as never;
}
