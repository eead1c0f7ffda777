import type { Callback } from '../../core/dispatch/list/types.js';
import type { ListenerOptions, ListenerSubscription } from '../../core/dispatch/types.js';
import type { Subscription } from '../../core/lifetime/subscription.js';
import { checkFunction, refuse } from '../../support/arguments/checks.js';
import { isObject } from '../../support/arguments/kinds.js';
import { logError } from '../../support/host/host.js';
import type { SignalListener, SignalView } from '../types.js';
import { checkSignalView, whenEnded } from './signals.js';

// It holds each subscription weakly, as that leads to other listeners, which may hold the owner.
let registry: FinalizationRegistry<WeakRef<Subscription>> | undefined;

/**
 * Subscribes on behalf of `owner` without keeping it alive, and ends once that has been collected.
 * The listener gets the owner first, and must not close over it.
 *
 * @example
 * ```ts
 * onWeak(hit, panel, (panel, damage) => panel.flash(damage));
 * ```
 */
export function onWeak<Owner extends object, Args extends unknown[], Result = void>(
  source: SignalView<Args, Result>,
  owner: Owner,
  listener: NoInfer<SignalListener<[owner: Owner, ...args: Args], Result>>,
  options?: ListenerOptions,
): ListenerSubscription {
  checkSignalView(source);
  if (!isObject(owner)) refuse('owner', 'an object', owner);
  checkFunction('listener', listener);
  const reference = new WeakRef(owner);
  const subscription = subscribe(
    source as SignalView<unknown[]>,
    reference,
    listener as Callback,
    options,
  );
  // Without a registry, the subscription ends at the first emit that finds the owner gone.
  if (typeof FinalizationRegistry === 'function') {
    (registry ??= new FinalizationRegistry(end)).register(
      owner,
      new WeakRef(subscription),
      reference,
    );
    whenEnded(subscription, unregistering(reference));
  }
  return subscription;
}

// These closures are made apart from `onWeak`, so that no engine can let them share its `owner`.

function subscribe(
  source: SignalView<unknown[]>,
  reference: WeakRef<object>,
  listener: Callback,
  options: ListenerOptions | undefined,
): ListenerSubscription {
  const call: Callback = (...args) => {
    const owner = reference.deref();
    return owner ? listener(owner, ...args) : subscription.dispose();
  };
  // Traces and timeouts go by the name.
  Object.defineProperty(call, 'name', { value: listener.name });
  const subscription: ListenerSubscription = source.on(call, options);
  return subscription;
}

function unregistering(token: object): () => void {
  return () => registry?.unregister(token);
}

function end(subscription: WeakRef<Subscription>): void {
  try {
    subscription.deref()?.dispose();
  } catch (error) {
    logError(error);
  }
}
