import { checkFunction, checkObject } from '../arguments/checks';
import { Listener } from '../dispatch/listener';
import type { Callback } from '../dispatch/types';
import { ClearedError } from './errors';
import type { NextOptions } from './types';

/** Puts a listener on the list that is to be read. */
export type Subscribe = (listener: Listener) => void;

/** What a `next` or a stream does with the listener that it waits by. */
export interface Reader<Args> {
  /** An emit has passed the filter. It may come before `waitFor` has returned. */
  onEmit(args: Args, listener: Listener): void;
  /** The listener has ended: by an abort, because the filter threw, or else with no failure. */
  onEnd(failure: { error: unknown; isAbort?: true } | undefined): void;
}

export function waitFor<Args extends unknown[]>(
  subscribe: Subscribe,
  options: NextOptions<Args>,
  reader: Reader<Args>,
): Listener {
  checkObject('options', options);
  const { priority, scope, signal, filter } = options;
  if (filter !== undefined) checkFunction('filter', filter);
  let failure: { error: unknown } | undefined;

  function hear(...args: Args): void {
    try {
      if (filter && !(filter as Callback)(...args)) return;
    } catch (error) {
      failure = { error };
      return listener.end();
    }
    if (!listener.ended) reader.onEmit(args, listener);
  }

  const listener = new Listener(hear, { priority, scope, signal });
  subscribe(listener);
  listener.internalLifetime().watch(({ active }) => {
    if (active) return;
    reader.onEnd(
      failure ?? (signal?.aborted ? { error: signal.reason, isAbort: true } : undefined),
    );
  });
  return listener;
}

/** Promises the arguments of the next emit. */
export function next<Args extends unknown[]>(
  subscribe: Subscribe,
  options: NextOptions<Args> = {},
): Promise<Args> {
  return new Promise((resolve, reject) => {
    let heard = false;
    waitFor(subscribe, options, {
      onEmit(args, listener) {
        heard = true;
        resolve(args);
        listener.end();
      },
      onEnd(failure) {
        if (heard) return;
        reject(failure ? failure.error : new ClearedError('Cleared before the next emit.'));
      },
    });
  });
}
