import type { Entry } from '../core/dispatch/list/entry.js';
import type { Callback } from '../core/dispatch/list/types.js';
import { entryFor, entryLifetime } from '../core/dispatch/listener.js';
import { checkFunction } from '../support/arguments/checks.js';
import { checkOwnerOptions } from '../support/arguments/misplaced.js';
import { relay } from '../support/functions/relay.js';
import { reasonOf } from '../support/host/abort.js';
import { ClearedError } from './errors.js';
import type { NextOptions } from './types.js';

/** Puts a listener on the list that is to be read. */
export type Subscribe = (entry: Entry) => void;

/** What a `next` or a stream does with the listener that it waits by. */
export interface Reader<Args> {
  readonly label: 'next' | 'stream';
  /** An emit has passed the filter. It may come before `waitFor` has returned. */
  onEmit(args: Args, entry: Entry): void;
  /** The listener has ended: by an abort, because the filter threw, or else with no failure. */
  onEnd(failure: { error: unknown; isAbort?: true } | undefined): void;
}

export function waitFor<Args extends unknown[]>(
  subscribe: Subscribe,
  options: NextOptions<Args>,
  reader: Reader<Args>,
): Entry {
  checkOwnerOptions(options);
  const { priority, scope, signal, filter } = options;
  if (filter !== undefined) checkFunction('filter', filter);
  let failure: { error: unknown } | undefined;

  function hear(...args: Args): void {
    try {
      if (filter && !(filter as Callback)(...args)) return;
    } catch (error) {
      failure = { error };
      return entry.end();
    }
    if (entry.ownFn) reader.onEmit(args, entry);
  }

  const entry = entryFor(relay(reader.label, hear), { priority, scope, signal });
  subscribe(entry);
  entryLifetime(entry).watch(({ active }) => {
    if (active) return;
    reader.onEnd(
      failure ?? (signal?.aborted ? { error: reasonOf(signal), isAbort: true } : undefined),
    );
  });
  return entry;
}

/** Promises the arguments of the next emit. */
export function next<Args extends unknown[]>(
  subscribe: Subscribe,
  options: NextOptions<Args> = {},
): Promise<Args> {
  return new Promise((resolve, reject) => {
    let heard = false;
    waitFor(subscribe, options, {
      label: 'next',
      onEmit(args, entry) {
        heard = true;
        resolve(args);
        entry.end();
      },
      onEnd(failure) {
        if (heard) return;
        reject(failure ? failure.error : new ClearedError('Cleared before the next emit.'));
      },
    });
  });
}
