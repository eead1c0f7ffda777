export function isObject(value: unknown): value is object {
  return (typeof value === 'object' && value !== null) || typeof value === 'function';
}

export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as PromiseLike<unknown> | undefined)?.then === 'function';
}

/** For a promise that is refused. The refusal is the one error, and a later rejection must not end the process as well. */
export function disown(promise: PromiseLike<unknown>): void {
  promise.then(undefined, () => {});
}
