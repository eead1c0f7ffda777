import {
  checkObject,
  checkSignal,
  checkTimeout,
  refuse,
} from '../../../support/arguments/checks.js';
import { listRunning } from '../../../support/errors/list.js';
import { reasonOf } from '../../../support/host/abort.js';
import { timeoutError } from '../../../support/host/host.js';
import { nextTurn } from '../../../support/host/next-turn.js';
import { anyLifetimeOf, ask, AS_GUEST } from '../../../support/host/other-copies.js';
import { disposeOnAbort } from '../abort.js';
import { Lifetime } from '../lifetime.js';
import type { Scope } from '../scope.js';

/** How long `whenIdle` waits. */
export interface IdleOptions {
  /** Milliseconds, after which it rejects with a TimeoutError that names what is still running. */
  timeout?: number | undefined;
  /** Rejects it with the signal's reason. */
  signal?: AbortSignal | undefined;
}

const UNSEEN =
  'whenIdle cannot see the work of a scope or subscription from an earlier release of callwire. Upgrade that copy, or keep what it made out of this scope.';

/**
 * Resolves when no work is under way in a draining scope or below it, work that began meanwhile included.
 *
 * @example
 * ```ts
 * const work = new Scope(app, { drain: true });
 * app.add(() => whenIdle(work, { timeout: 20_000 }));
 * ```
 */
export function whenIdle(scope: Scope, options: IdleOptions = {}): Promise<void> {
  return new Promise((resolve, reject) => {
    // Every scope is asked as another copy's would be, so that there is one way for all.
    const guest = ask(scope, AS_GUEST);
    if (guest ? !guest.scope : !anyLifetimeOf(scope)) refuse('scope', 'a Scope', scope);
    checkObject('options', options);
    const { timeout = Infinity, signal } = options;
    checkTimeout(timeout);
    checkSignal(signal);
    if (guest?.hidesWork?.() !== false) throw new TypeError(UNSEEN);
    const activity = guest.activity?.();
    if (!activity) {
      throw new TypeError(
        'whenIdle needs a scope that drains, as no other knows its work. Make it with new Scope(parent, { drain: true }).',
      );
    }

    const waiting = new Lifetime();
    let isBusy = false;
    let isChecking = false;

    function end(error?: unknown): void {
      if (!waiting.active) return;
      if (error) reject(error);
      else if (guest?.hidesWork?.()) reject(new TypeError(UNSEEN));
      else resolve();
      waiting.dispose();
    }

    // Between two listeners of an awaited dispatch nothing is busy, but only for some microtasks.
    // When a new turn of the event loop begins, there are none left.
    const stopWatching = activity.watch((busy) => {
      isBusy = busy;
      if (isBusy || isChecking) return;
      isChecking = true;
      nextTurn(() => {
        isChecking = false;
        if (!isBusy) end();
      });
    });

    const expire = (): void => {
      const message = `The scope was not idle within ${timeout} ms.`;
      end(isBusy && timeoutError(message + listRunning(activity.titles())));
    };
    const timer = timeout < Infinity ? setTimeout(expire, timeout) : undefined;

    waiting.watch(({ active }) => {
      if (active) return;
      stopWatching();
      if (timer !== undefined) clearTimeout(timer);
      // It has settled already, unless the signal has ended the wait.
      reject(signal && reasonOf(signal));
    });
    if (signal) disposeOnAbort(waiting, signal);
  });
}
