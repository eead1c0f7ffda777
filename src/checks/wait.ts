import { disposeOnAbort } from '../core/lifetime/abort.js';
import { Lifetime } from '../core/lifetime/lifetime.js';

/**
 * Resolves as `promise` does, or with nothing after `ms` or an abort, and leaves no timer behind.
 * While it waits, `waits` holds a lifetime whose end has the same effect as an abort.
 */
export function wait<Value>(
  ms: number,
  signal: AbortSignal | undefined,
  promise?: Promise<Value>,
  waits?: Set<Lifetime>,
): Promise<Value | undefined> {
  return new Promise((resolve) => {
    const waiting = new Lifetime();
    const timer = ms < Infinity ? setTimeout(() => waiting.dispose(), Math.max(ms, 0)) : undefined;
    waits?.add(waiting);
    waiting.watch(({ active }) => {
      if (active) return;
      waits?.delete(waiting);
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
