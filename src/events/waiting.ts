import { checkObject } from '../arguments/checks';
import { Listener } from '../dispatch/listener';
import type { PriorityOptions } from '../dispatch/types';
import { ClearedError } from './errors';

/** Puts a listener on the list that is to be read. */
export type Subscribe = (listener: Listener) => void;

/** The listener behind a `next` or a stream. `onEnd` hears of its end, by whatever route. */
export function waitFor<Args extends unknown[]>(
  options: PriorityOptions,
  onEmit: (...args: Args) => void,
  onEnd: (aborted: AbortSignal | undefined) => void,
): Listener {
  checkObject('options', options);
  const { priority, scope, signal } = options;
  const listener = new Listener(onEmit, { priority, scope, signal });
  listener.internalLifetime().watch(({ active }) => {
    if (!active) onEnd(signal?.aborted ? signal : undefined);
  });
  return listener;
}

/** Promises the arguments of the next emit. */
export function next<Args extends unknown[]>(
  subscribe: Subscribe,
  options: PriorityOptions = {},
): Promise<Args> {
  return new Promise((resolve, reject) => {
    let heard = false;
    const listener = waitFor<Args>(
      options,
      (...args) => {
        heard = true;
        resolve(args);
        listener.end();
      },
      (aborted) => {
        if (heard) return;
        reject(aborted ? aborted.reason : new ClearedError('Cleared before the next emit.'));
      },
    );
    subscribe(listener);
  });
}
