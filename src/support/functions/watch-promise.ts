/** What a call has thrown, or its promise has rejected with. It is boxed, as that may be undefined. */
export interface Failure {
  readonly error: unknown;
}

/**
 * Calls `settled` when the promise has, and gives a promise to pass on in its place. Watching a promise
 * marks it as handled, and a rejection of the new one is not.
 */
export function watchPromise(
  promise: PromiseLike<unknown>,
  settled: (failure?: Failure) => void,
): Promise<unknown> {
  return Promise.resolve(promise).then(
    (value) => {
      settled();
      return value;
    },
    (error) => {
      settled({ error });
      throw error;
    },
  );
}
