import type { PriorityOptions } from '../../core/dispatch/types.js';
import type { WellKnown } from '../../core/lifetime/subscription.js';
import { checkObject, refuse } from '../../support/arguments/checks.js';
import { isObject } from '../../support/arguments/kinds.js';
import { relay } from '../../support/functions/relay.js';
import type { SignalView } from '../types.js';
import { checkSignalView, whenEnded } from './signals.js';

/** Who reads an observable. */
export interface Observer<Value> {
  next?: ((value: Value) => void) | undefined;
  /** Never called: a signal has no errors to give. */
  error?: ((error: unknown) => void) | undefined;
  complete?: (() => void) | undefined;
}

/** A source of values that can be subscribed to. */
export interface Subscribable<Value> {
  subscribe(observer: Observer<Value> | ((value: Value) => void)): { unsubscribe(): void };
}

/** What the `from` of RxJS, and of libraries like it, takes. */
export type InteropObservable<Value> = Subscribable<Value> &
  Record<WellKnown<'observable'>, () => Subscribable<Value>>;

/**
 * A signal as an observable of each emit's arguments. It completes on a `clear`, or when the scope
 * or signal of `options` ends.
 *
 * @example
 * ```ts
 * from(toObservable(hit)).subscribe(([damage]) => console.log(damage));
 * ```
 */
export function toObservable<Args extends unknown[]>(
  source: SignalView<Args>,
  options: PriorityOptions = {},
): InteropObservable<Args> {
  checkSignalView(source);
  checkObject('options', options);
  const itself = (): Subscribable<Args> => observable;
  const observable = {
    subscribe(given: Observer<Args> | ((value: Args) => void)): { unsubscribe(): void } {
      if (!isObject(given)) refuse('observer', 'an object or a function', given);
      return observe(source, typeof given === 'function' ? { next: given } : given, options);
    },
    // Libraries look under the symbol if something has defined it, and else under the string.
    '@@observable': itself,
    [Reflect.get(Symbol, 'observable') ?? '@@observable']: itself,
  };
  return observable as InteropObservable<Args>;
}

function observe<Args extends unknown[]>(
  source: SignalView<Args>,
  observer: Observer<Args>,
  options: PriorityOptions,
): { unsubscribe(): void } {
  let unsubscribed = false;
  const subscription = source.on(
    relay('toObservable', (...args: Args) => void observer.next?.(args)),
    options,
  );
  whenEnded(subscription, () => unsubscribed || observer.complete?.());
  return {
    unsubscribe() {
      unsubscribed = true;
      subscription.dispose();
    },
  };
}
