import { disposeOnAbort } from '../core/lifetime/abort.js';
import { Lifetime } from '../core/lifetime/lifetime.js';

/** Resolves as `promise` does, or with nothing after `ms` or an abort, and leaves no timer behind. */
export function wait<Value>(
  ms: number,
  signal: AbortSignal | undefined,
  promise?: Promise<Value>,
): Promise<Value | undefined> {
  return new Promise((resolve) => {
    const waiting = new Lifetime();
    const timer = ms < Infinity ? setTimeout(() => waiting.dispose(), Math.max(ms, 0)) : undefined;
    waiting.watch(({ active }) => {
      if (active) return;
      clearTimeout(timer);
      resolve(undefined);
    });
    if (signal) disposeOnAbort(waiting, signal);
    void promise?.then((value) => {
      resolve(value);
      waiting.dispose();
    });
  });
}
